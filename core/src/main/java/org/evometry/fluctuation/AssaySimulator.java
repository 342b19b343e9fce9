package org.evometry.fluctuation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.LogNormalSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/**
 * Simulates assays clone by clone. A culture gets a final count, a Poisson number of mutations in proportion to it, and
 * for each a clone of exponential age; plating then thins the mutants. As in the estimators' model, a clone is not
 * limited by the size of its culture.
 *
 * @param mutations the mean number in a culture of the mean final count
 * @param lognormalLifetimes whether cells divide after the lognormal times measured by Kelly and Rahn (1932), in place
 *     of those of {@code clones}
 * @param censorAt a count of this or more is recorded as "this or more"
 */
public record AssaySimulator(
        double mutations,
        double meanFinalCount,
        double cv,
        FinalCounts finalCounts,
        CloneModel clones,
        boolean lognormalLifetimes,
        long censorAt) {
    public static final double MAX_MUTATIONS = 1e6;

    /** With lognormal lifetimes a clone is grown cell by cell, up to this size. */
    private static final int LARGEST_TREE = 1_000_000;
    // A fit to Kelly and Rahn's division times, scaled to a growth rate of 1 (Mazoyer and others, 2017).
    private static final double LOG_LIFETIME_MEAN = -0.3795851;
    private static final double LOG_LIFETIME_SD = 0.3016223;
    private static final double MOST_CELLS = 4e18;

    /** Checks the ranges, and refuses cell death with lognormal lifetimes. */
    public AssaySimulator {
        Checks.between("The number of mutations", mutations, 0, MAX_MUTATIONS);
        Checks.finalCount(meanFinalCount);
        Checks.cv(cv);
        Checks.between("The censoring limit", (double) censorAt, 1, (double) Assay.MAX_MUTANTS);
        if (lognormalLifetimes && clones.death() > 0) {
            throw new IllegalArgumentException("Cell death cannot be combined with lognormal division times");
        }
    }

    /** Cultures of exactly 1e9 cells, with the {@link CloneModel#standard() standard} clones. */
    public static AssaySimulator of(double mutations) {
        return new AssaySimulator(
                mutations, 1e9, 0, FinalCounts.LOGNORMAL, CloneModel.standard(), false, Assay.MAX_MUTANTS);
    }

    public AssaySimulator withFinalCounts(FinalCounts distribution, double mean, double variation) {
        return new AssaySimulator(mutations, mean, variation, distribution, clones, lognormalLifetimes, censorAt);
    }

    public AssaySimulator withClones(CloneModel value) {
        return new AssaySimulator(mutations, meanFinalCount, cv, finalCounts, value, lognormalLifetimes, censorAt);
    }

    public AssaySimulator withLognormalLifetimes() {
        return new AssaySimulator(mutations, meanFinalCount, cv, finalCounts, clones, true, censorAt);
    }

    public AssaySimulator withCensoringAt(long count) {
        return new AssaySimulator(mutations, meanFinalCount, cv, finalCounts, clones, lognormalLifetimes, count);
    }

    /** An assay that knows its plated fraction and the final count of every culture. */
    public Assay simulate(int cultures, Seed seed, Work work) {
        UniformRandomProvider random = seed.generator();
        long[] mutants = new long[cultures];
        boolean[] censored = new boolean[cultures];
        double[] counts = new double[cultures];
        // With this many cells the plate is certain to pass the limit, so growth can stop.
        double enough = Math.min(MOST_CELLS, (2.0 * censorAt + 200) / clones.platedFraction());
        Tree tree = new Tree(random, work);
        for (int i = 0; i < cultures; i++) {
            work.checkCancelled();
            double drawn = Math.rint(meanFinalCount * finalCounts.relativeSize(cv, random));
            counts[i] = Math.max(1, Math.min(Assay.MAX_FINAL_COUNT, drawn));
            double stop = lognormalLifetimes ? Math.min(enough, LARGEST_TREE) : enough;
            double cells = 0;
            for (long left = Draws.poisson(mutations * counts[i] / meanFinalCount, random);
                    left > 0 && cells < stop;
                    left--) {
                double age = -Math.log(1 - random.nextDouble()) / clones.rho();
                cells += lognormalLifetimes ? tree.grow(age, stop - cells) : cloneSize(age, random);
                if ((left & 0xFFFF) == 0) {
                    work.checkCancelled();
                }
            }
            long whole = (long) Math.min(cells, Math.ceil(stop));
            long colonies =
                    clones.platedFraction() == 1 ? whole : Draws.binomial(whole, clones.platedFraction(), random);
            censored[i] = colonies >= censorAt || (cells >= stop && colonies > 0);
            mutants[i] = Math.min(colonies, censorAt);
        }
        return Assay.of(mutants)
                .withCensored(censored)
                .withFinalCounts(counts)
                .withPlatedFraction(clones.platedFraction());
    }

    /** Age is in units of the mutants' net growth rate. A birth-and-death clone is extinct, or else geometric. */
    private double cloneSize(double age, UniformRandomProvider random) {
        if (clones.division() == Division.CONSTANT) {
            return Math.pow(2, Math.floor(age / Math.log(2)));
        }
        double extinction = clones.death() / (1 - clones.death());
        double inverseGrowth = Math.exp(-Math.min(age, 600));
        double alive = (1 - extinction) / (1 - extinction * inverseGrowth);
        if (extinction > 0 && random.nextDouble() >= alive) {
            return 0;
        }
        return 1 + Math.floor(Math.log(1 - random.nextDouble()) / Math.log1p(-Math.min(1, alive * inverseGrowth)));
    }

    /** A clone with lognormal lifetimes, grown depth first. */
    private static final class Tree {
        private final ContinuousSampler lifetime;
        private final Work work;
        /** For each cell still to be followed, the time left after its birth. */
        private double[] pending = new double[64];

        Tree(UniformRandomProvider random, Work work) {
            lifetime = LogNormalSampler.of(
                    ZigguratSampler.NormalizedGaussian.of(random), LOG_LIFETIME_MEAN, LOG_LIFETIME_SD);
            this.work = work;
        }

        /** The number of cells after this time, or a number of at least {@code stop}. */
        double grow(double age, double stop) {
            int size = 0;
            pending[size++] = age;
            int cells = 1;
            while (size > 0 && cells < stop) {
                double left = pending[--size] - lifetime.sample();
                if (left > 0) {
                    pending = size + 2 > pending.length ? Arrays.copyOf(pending, 2 * pending.length) : pending;
                    pending[size++] = left;
                    pending[size++] = left;
                    if ((++cells & 0xFFFF) == 0) {
                        work.checkCancelled();
                    }
                }
            }
            return cells;
        }
    }
}
