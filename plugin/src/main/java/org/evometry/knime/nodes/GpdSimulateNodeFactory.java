package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class GpdSimulateNodeFactory extends AnalysisNodeFactory {
    public GpdSimulateNodeFactory() {
        super("gpd-simulate");
    }
}
