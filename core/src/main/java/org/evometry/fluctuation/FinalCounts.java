package org.evometry.fluctuation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The distribution of the final count between parallel cultures. */
public enum FinalCounts {
    /** The choice of Ycart and Veziris. */
    LOGNORMAL,
    /** What the P0G and MLG methods assume. */
    GAMMA;

    private static final double NEGLIGIBLE_CV = 1e-12;

    /**
     * What the P0 method finds in an infinite sample: -ln E[exp(-mutations N / mean)], over the final count N.
     *
     * @param cv the coefficient of variation of N
     */
    double apparentMutations(double mutations, double cv) {
        if (Checks.cv(cv) < NEGLIGIBLE_CV) {
            return mutations;
        }
        if (this == GAMMA) {
            return Math.log1p(mutations * cv * cv) / (cv * cv);
        }
        double sigma = Math.sqrt(Math.log1p(cv * cv));
        double step = 0.05;
        double zero = 0;
        for (int i = -760; i <= 200; i++) {
            double x = i * step;
            zero += Math.exp(-x * x / 2 - mutations * Math.exp(sigma * (x - sigma / 2)));
        }
        return -Math.log(zero * step / Math.sqrt(2 * Math.PI));
    }

    /** A final count divided by its mean. */
    double relativeSize(double cv, UniformRandomProvider random) {
        if (cv < NEGLIGIBLE_CV) {
            return 1;
        }
        if (this == GAMMA) {
            return Draws.gamma(1 / (cv * cv), random) * cv * cv;
        }
        double sigma = Math.sqrt(Math.log1p(cv * cv));
        return Math.exp(sigma * (ZigguratSampler.NormalizedGaussian.of(random).sample() - sigma / 2));
    }
}
