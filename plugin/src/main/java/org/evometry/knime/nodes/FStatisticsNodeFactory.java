package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class FStatisticsNodeFactory extends AnalysisNodeFactory {
    public FStatisticsNodeFactory() {
        super("f-statistics");
    }
}
