package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class GpdFitNodeFactory extends AnalysisNodeFactory {
    public GpdFitNodeFactory() {
        super("gpd-fit");
    }
}
