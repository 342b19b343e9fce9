package org.evometry.prf.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * With theta left free, a hierarchical fit assumes that the number of sites at a locus says nothing about its gamma.
 * Where it does, loci with many sites pull mu towards themselves, by an amount that more loci do not reduce.
 */
final class SiteDependence {
    static final String WARNING = "Gamma is related to the number of sites at a locus. Mu therefore leans towards the"
            + " loci with many sites, by an amount that its interval leaves out. If theta is similar across loci, say so"
            + " with --theta-shape and --theta-rate.";

    /** With fewer loci, the bias is usually small beside the width of the interval. */
    private static final int FEWEST_LOCI = 50;

    private SiteDependence() {}

    /** A score test, at three standard errors, for a trend of the empirical-Bayes gamma in ln S. */
    static boolean matters(Prepared prepared, IntToDoubleFunction shrunkenGamma) {
        List<NamedLocus> loci = prepared.loci();
        int[] used = IntStream.range(0, loci.size())
                .filter(j -> loci.get(j).spectrum().segregatingSites() > 0)
                .toArray();
        if (used.length < FEWEST_LOCI || prepared.model().hasThetaPrior()) {
            return false;
        }
        double[] gammas = centred(Arrays.stream(used).mapToDouble(shrunkenGamma).toArray());
        double[] logSites = centred(Arrays.stream(used)
                .mapToDouble(j -> Math.log1p(loci.get(j).spectrum().segregatingSites()))
                .toArray());
        double score = 0;
        double variance = 0;
        for (int i = 0; i < used.length; i++) {
            score += gammas[i] * logSites[i];
            variance += Math.pow(gammas[i] * logSites[i], 2);
        }
        return score * score > 9 * variance;
    }

    /** Equal values give exact zeros. */
    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).map(v -> v - values[0]).average().orElseThrow();
        return Arrays.stream(values).map(v -> v - values[0] - mean).toArray();
    }
}
