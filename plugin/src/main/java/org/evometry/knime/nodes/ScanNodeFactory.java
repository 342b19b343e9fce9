package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class ScanNodeFactory extends AnalysisNodeFactory {
    public ScanNodeFactory() {
        super("scan");
    }
}
