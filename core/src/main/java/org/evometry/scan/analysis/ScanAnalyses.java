package org.evometry.scan.analysis;

import java.util.List;
import org.evometry.analysis.Analysis;

/** The selection scan analyses. */
public final class ScanAnalyses {
    private ScanAnalyses() {}

    public static List<Analysis> all() {
        return List.of(
                new GenotypesAnalysis(),
                new ScanAnalysis(),
                new FStatisticsAnalysis(),
                new PowerAnalysis(),
                new SimulateAnalysis());
    }
}
