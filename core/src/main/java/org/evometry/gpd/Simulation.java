package org.evometry.gpd;

import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/** Draws a statistic many times, in parallel blocks that each have their own random stream and scratch space. */
final class Simulation {
    static final int MAX_REPLICATES = 10_000_000;

    private static final int VALUES_PER_BLOCK = 10_000;
    private static final double LEAST_EXCESS = 1e-100;

    private Simulation() {}

    /**
     * Runs the replicates.
     *
     * @param cost the values fitted in one replicate, which sets the block size
     * @param statistic makes a source of replicates from a random stream
     */
    static double[] run(
            int replicates, int cost, Seed seed, Work work, Function<UniformRandomProvider, DoubleSupplier> statistic) {
        double[] results = new double[replicates];
        work.blocks(replicates, Math.max(1, VALUES_PER_BLOCK / cost), (block, from, to) -> {
            DoubleSupplier source = statistic.apply(seed.child(block).generator());
            for (int i = from; i < to; i++) {
                results[i] = source.getAsDouble();
            }
        });
        return results;
    }

    /** The likelihood-ratio statistics of generalized Pareto samples. They do not depend on the scale. */
    static double[] statistics(int size, double kappa, int replicates, Seed seed, Work work) {
        return run(replicates, size, seed, work, random -> {
            ContinuousSampler sampler = new Gpd(kappa, 1).sampler(random);
            double[] sample = new double[size];
            Profile profile = new Profile(size);
            return () -> profile.fit(fill(sample, sampler));
        });
    }

    /** Fills a sample, keeping it positive even if a draw rounds to zero. */
    static double[] fill(double[] sample, ContinuousSampler sampler) {
        for (int i = 0; i < sample.length; i++) {
            double value = sampler.sample();
            sample[i] = value > LEAST_EXCESS ? value : LEAST_EXCESS;
        }
        return sample;
    }

    static int checkReplicates(int replicates) {
        return checkRange("The number of replicates", replicates, 1, MAX_REPLICATES);
    }

    static int checkSize(int size) {
        return checkRange("The sample size", size, GpdFit.MIN_SIZE, GpdFit.MAX_SIZE);
    }

    static int checkRange(String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(what + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }

    static double checkProbability(String what, double value) {
        if (!(value > 0 && value < 1)) {
            throw new IllegalArgumentException(what + " must lie between 0 and 1, not " + value);
        }
        return value;
    }
}
