package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class GenotypesNodeFactory extends AnalysisNodeFactory {
    public GenotypesNodeFactory() {
        super("genotypes");
    }
}
