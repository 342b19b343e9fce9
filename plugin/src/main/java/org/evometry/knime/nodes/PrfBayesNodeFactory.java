package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class PrfBayesNodeFactory extends AnalysisNodeFactory {
    public PrfBayesNodeFactory() {
        super("prf-bayes");
    }
}
