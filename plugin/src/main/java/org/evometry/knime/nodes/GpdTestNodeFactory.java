package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class GpdTestNodeFactory extends AnalysisNodeFactory {
    public GpdTestNodeFactory() {
        super("gpd-test");
    }
}
