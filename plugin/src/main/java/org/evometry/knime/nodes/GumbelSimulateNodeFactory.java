package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class GumbelSimulateNodeFactory extends AnalysisNodeFactory {
    public GumbelSimulateNodeFactory() {
        super("gumbel-simulate");
    }
}
