package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class GumbelFitNodeFactory extends AnalysisNodeFactory {
    public GumbelFitNodeFactory() {
        super("gumbel-fit");
    }
}
