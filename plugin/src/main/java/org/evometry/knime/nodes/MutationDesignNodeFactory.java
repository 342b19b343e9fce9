package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class MutationDesignNodeFactory extends AnalysisNodeFactory {
    public MutationDesignNodeFactory() {
        super("mutation-design");
    }
}
