package org.evometry.prf.analysis;

import java.util.List;
import org.evometry.analysis.Analysis;

/** The Poisson random field analyses. */
public final class PrfAnalyses {
    private PrfAnalyses() {}

    public static List<Analysis> all() {
        return List.of(
                new SfsAnalysis(),
                new PrfFitAnalysis(),
                new PrfEmAnalysis(),
                new PrfBayesAnalysis(),
                new PrfSimulateAnalysis());
    }
}
