package org.evometry.gumbel.analysis;

import java.util.List;
import org.evometry.analysis.Analysis;

/** The Gumbel analyses. */
public final class GumbelAnalyses {
    static final String CITATION =
            "Eddy SR (1997). Maximum likelihood fitting of extreme value distributions." + " Technical note.";

    private GumbelAnalyses() {}

    public static List<Analysis> all() {
        return List.of(new FitAnalysis(), new SignificanceAnalysis(), new AccuracyAnalysis(), new SimulateAnalysis());
    }
}
