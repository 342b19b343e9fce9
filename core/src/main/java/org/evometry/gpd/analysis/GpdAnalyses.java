package org.evometry.gpd.analysis;

import java.util.List;
import org.evometry.analysis.Analysis;

/** The generalized Pareto analyses. */
public final class GpdAnalyses {
    private GpdAnalyses() {}

    public static List<Analysis> all() {
        return List.of(
                new ShiftAnalysis(),
                new GpdFitAnalysis(),
                new GpdTestAnalysis(),
                new GpdErrorTestAnalysis(),
                new GpdStabilityAnalysis(),
                new GpdPowerAnalysis(),
                new GpdSimulateAnalysis());
    }
}
