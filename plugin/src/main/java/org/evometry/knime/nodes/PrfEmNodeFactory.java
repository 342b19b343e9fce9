package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class PrfEmNodeFactory extends AnalysisNodeFactory {
    public PrfEmNodeFactory() {
        super("prf-em");
    }
}
