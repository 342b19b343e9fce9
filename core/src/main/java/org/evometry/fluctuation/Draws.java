package org.evometry.fluctuation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** Single random draws whose parameters change every time. */
final class Draws {
    private static final double LARGEST_POISSON_MEAN = 1e9;

    private Draws() {}

    static long poisson(double mean, UniformRandomProvider random) {
        return mean > 0
                ? PoissonSampler.of(random, Math.min(mean, LARGEST_POISSON_MEAN))
                        .sample()
                : 0;
    }

    static double gamma(double shape, UniformRandomProvider random) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1).sample();
    }

    /** Exact for any number of trials: the median of that many uniforms is a beta variable, and settles half of them. */
    static long binomial(long trials, double probability, UniformRandomProvider random) {
        long successes = 0;
        long left = trials;
        double p = probability;
        while (left > 32) {
            long rank = left / 2 + 1;
            double lower = gamma((double) rank, random);
            double median = lower / (lower + gamma((double) (left + 1 - rank), random));
            if (median < p) {
                successes += rank;
                left -= rank;
                p = (p - median) / (1 - median);
            } else {
                left = rank - 1;
                p /= median;
            }
        }
        for (; left > 0; left--) {
            successes += random.nextDouble() < p ? 1 : 0;
        }
        return successes;
    }
}
