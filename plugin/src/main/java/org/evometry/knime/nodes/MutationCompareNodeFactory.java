package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class MutationCompareNodeFactory extends AnalysisNodeFactory {
    public MutationCompareNodeFactory() {
        super("mutation-compare");
    }
}
