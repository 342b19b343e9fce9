package org.evometry.scan.analysis;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.evometry.scan.Design;

/**
 * Each treatment's mean line frequency at the current locus, and its variance between lines over the genome. Permuting
 * lines assumes that this variance is alike in all treatments.
 */
final class LineSpread {
    /** In simulations the error was controlled at a ratio of 1.6, and four times too large at 2.6. */
    private static final double DOUBTFUL_RATIO = 1.75;

    /** With fewer degrees of freedom, chance alone gives such ratios. */
    private static final int LEAST_DF = 500;

    private final Design design;
    private final int[] linesIn;
    private final double[] means;
    private final double[] sumsOfSquares;
    private final long[] df;

    LineSpread(Design design) {
        this.design = design;
        linesIn = design.treatmentSizes();
        means = new double[linesIn.length];
        sumsOfSquares = new double[linesIn.length];
        df = new long[linesIn.length];
    }

    /** Moves to a locus; NaN marks a line without data. */
    void add(double[] frequencies, boolean polymorphic) {
        int line = 0;
        for (int t = 0; t < linesIn.length; t++) {
            int count = 0;
            double sum = 0;
            double squares = 0;
            for (int end = line + linesIn[t]; line < end; line++) {
                if (!Double.isNaN(frequencies[line])) {
                    count++;
                    sum += frequencies[line];
                    squares += frequencies[line] * frequencies[line];
                }
            }
            means[t] = sum / count;
            if (polymorphic && count > 1) {
                sumsOfSquares[t] += Math.max(0, squares - sum * means[t]);
                df[t] += count - 1;
            }
        }
    }

    /** The difference between two treatments at the current locus, free of rounding noise. */
    double difference(int compared, int baseline) {
        double difference = means[compared] - means[baseline];
        return Math.abs(difference) < 1e-14 ? 0 : difference;
    }

    Optional<String> warning() {
        double[] variances = new double[df.length];
        Arrays.setAll(variances, t -> df[t] < LEAST_DF ? Double.NaN : sumsOfSquares[t] / (double) df[t]);
        int most = -1;
        int least = -1;
        for (int t = 0; t < variances.length; t++) {
            if (!Double.isNaN(variances[t])) {
                most = most < 0 || variances[t] > variances[most] ? t : most;
                least = least < 0 || variances[t] < variances[least] ? t : least;
            }
        }
        if (most < 0 || variances[most] <= DOUBTFUL_RATIO * variances[least]) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "Allele frequencies vary more between the lines of %s (variance %.2g) than between those of %s (%.2g),"
                        + " as when one treatment drifts faster or is sampled more thinly. Such lines are not"
                        + " exchangeable, so p_adjusted and q_value may be too small: in simulations with no selection,"
                        + " 21%% of genomes had a call at a ratio of 2.6. Treat the calls as candidates.",
                design.treatments().get(most),
                variances[most],
                design.treatments().get(least),
                variances[least]));
    }
}
