package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class MutationAccuracyNodeFactory extends AnalysisNodeFactory {
    public MutationAccuracyNodeFactory() {
        super("mutation-accuracy");
    }
}
