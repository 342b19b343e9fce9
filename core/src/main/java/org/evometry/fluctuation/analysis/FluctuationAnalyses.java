package org.evometry.fluctuation.analysis;

import java.util.List;
import org.evometry.analysis.Analysis;

/** The fluctuation assay analyses. */
public final class FluctuationAnalyses {
    private FluctuationAnalyses() {}

    public static List<Analysis> all() {
        return List.of(
                new MutationRateAnalysis(),
                new MutationCompareAnalysis(),
                new MutationDesignAnalysis(),
                new MutationAccuracyAnalysis(),
                new MutationSimulateAnalysis());
    }
}
