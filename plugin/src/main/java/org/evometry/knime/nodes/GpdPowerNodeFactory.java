package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class GpdPowerNodeFactory extends AnalysisNodeFactory {
    public GpdPowerNodeFactory() {
        super("gpd-power");
    }
}
