package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class GpdErrorTestNodeFactory extends AnalysisNodeFactory {
    public GpdErrorTestNodeFactory() {
        super("gpd-error-test");
    }
}
