package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class MutationRateNodeFactory extends AnalysisNodeFactory {
    public MutationRateNodeFactory() {
        super("mutation-rate");
    }
}
