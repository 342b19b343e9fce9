package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class GumbelAccuracyNodeFactory extends AnalysisNodeFactory {
    public GumbelAccuracyNodeFactory() {
        super("gumbel-accuracy");
    }
}
