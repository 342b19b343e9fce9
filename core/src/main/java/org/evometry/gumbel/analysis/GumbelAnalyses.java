package org.evometry.gumbel.analysis;

import java.util.List;
import org.evometry.analysis.Analysis;

/** The Gumbel analyses. */
public final class GumbelAnalyses {
    private GumbelAnalyses() {}

    public static List<Analysis> all() {
        return List.of();
    }
}
