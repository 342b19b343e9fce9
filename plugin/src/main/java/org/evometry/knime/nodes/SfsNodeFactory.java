package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class SfsNodeFactory extends AnalysisNodeFactory {
    public SfsNodeFactory() {
        super("sfs");
    }
}
