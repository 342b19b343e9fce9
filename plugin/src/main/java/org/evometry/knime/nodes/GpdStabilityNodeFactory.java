package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class GpdStabilityNodeFactory extends AnalysisNodeFactory {
    public GpdStabilityNodeFactory() {
        super("gpd-stability");
    }
}
