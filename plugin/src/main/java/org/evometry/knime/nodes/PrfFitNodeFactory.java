package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class PrfFitNodeFactory extends AnalysisNodeFactory {
    public PrfFitNodeFactory() {
        super("prf-fit");
    }
}
