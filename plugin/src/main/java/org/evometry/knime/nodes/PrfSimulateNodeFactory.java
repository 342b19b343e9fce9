package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class PrfSimulateNodeFactory extends AnalysisNodeFactory {
    public PrfSimulateNodeFactory() {
        super("prf-simulate");
    }
}
