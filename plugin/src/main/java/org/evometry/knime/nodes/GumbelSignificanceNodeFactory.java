package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class GumbelSignificanceNodeFactory extends AnalysisNodeFactory {
    public GumbelSignificanceNodeFactory() {
        super("gumbel-significance");
    }
}
