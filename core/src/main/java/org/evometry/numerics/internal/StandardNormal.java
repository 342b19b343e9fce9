package org.evometry.numerics.internal;

import org.apache.commons.math3.special.Erf;

/** The standard normal distribution and its square, chi-square with one degree of freedom, as tests use them. */
public final class StandardNormal {
    private StandardNormal() {}

    public static double quantile(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }

    /** The z of a two-sided interval. */
    public static double z(double confidence) {
        return Math.sqrt(2) * Erf.erfInv(confidence);
    }

    /** How far a log-likelihood falls at the limits of an interval: half the chi-square quantile. */
    public static double likelihoodDrop(double confidence) {
        if (!(confidence > 0 && confidence < 1)) {
            throw new IllegalArgumentException("The confidence must be between 0 and 1, not " + confidence);
        }
        double root = Erf.erfInv(confidence);
        return root * root;
    }

    /** The probability that chi-square exceeds the statistic, computed directly so that it is exact far out. */
    public static double chiSquareTail(double statistic) {
        return statistic <= 0 ? 1 : Erf.erfc(Math.sqrt(statistic / 2));
    }
}
