package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class MutationSimulateNodeFactory extends AnalysisNodeFactory {
    public MutationSimulateNodeFactory() {
        super("mutation-simulate");
    }
}
