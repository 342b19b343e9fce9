package org.evometry.fluctuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/**
 * A parametric-bootstrap test of fit. Under the fitted model each count covers a stretch of the probability scale, from
 * P(fewer) to P(no more), and a censored count covers the rest up to 1. Spread evenly over their stretches, the cultures
 * should fill the scale evenly; the statistic is the Anderson–Darling distance from that.
 */
final class GoodnessOfFit {
    private static final int GRID = 64;
    private static final int BLOCK = 10;
    private static final int LEAST_EXCEEDANCES = 20;
    /** The test would take minutes if one evaluation of the likelihood had more steps of recursion than this. */
    private static final long MOST_STEPS = 100_000;

    private final MutationRate options;
    /** Counts are censored here, in the assay and in the replicates alike. */
    private final int limit;

    private final List<Stratum> strata;
    private final double mutations;
    private final double rho;
    private final double observed;

    GoodnessOfFit(Assay assay, MutationRate options, Work work) {
        this.options = options;
        if (assay.cultures() < 3) {
            throw new NoEstimateException("there are fewer than three cultures");
        }
        Division division = options.clones().division();
        List<Stratum> whole =
                Stratum.of(assay, options.method(), division, work).strata();
        long median = Stratum.quantile(whole, 0.5);
        long lowest = 8 * median + 256;
        for (Stratum stratum : whole) {
            for (int i = 0; i < stratum.counts().length; i++) {
                lowest = stratum.orMore()[i] ? Math.min(lowest, stratum.counts()[i]) : lowest;
            }
        }
        long largestMedian = division == Division.CONSTANT ? 500 : MOST_STEPS / 4;
        if (median > largestMedian || (median + 1) * whole.size() > MOST_STEPS) {
            throw new NoEstimateException("the assay is too large to resample");
        }
        if (lowest < 2 || Stratum.quantile(whole, 1) == 0) {
            throw new NoEstimateException(lowest < 2 ? "a count is censored at 1" : "no culture has mutants");
        }
        limit = (int) lowest;
        strata = Stratum.of(assay.censoredAt(limit), options.method(), division, work)
                .strata();
        CloneLaws laws = new CloneLaws(options.clones());
        CountFit fit = new CountFit(strata, laws, options, work);
        mutations = fit.mutations();
        rho = fit.rho();
        observed = distance(strata, fit, laws, work);
    }

    /**
     * Besag and Clifford's (1991) sequential p-value: once h replicates lie as far out as the assay, after l in all, it
     * is h / l. With h a tenth of the replicates, only p-values above 0.1 end early.
     */
    double pValue(int replicates, Seed seed, Work work) {
        double[][] clones = cumulativeClones(work);
        int enough = Math.max(LEAST_EXCEEDANCES, replicates / 10 + 1);
        int used = 0;
        int asFar = 0;
        for (int done = 0; done < replicates; ) {
            int blocks = Math.max(work.threads(), (enough - asFar + BLOCK - 1) / BLOCK);
            int count = (int) Math.min(replicates - done, (long) blocks * BLOCK);
            for (double distance : refits(clones, done / BLOCK, count, seed, work.part((double) count / replicates))) {
                used += Double.isNaN(distance) ? 0 : 1;
                if (distance >= observed * (1 - 1e-6) && ++asFar == enough) {
                    return (double) asFar / used;
                }
            }
            done += count;
        }
        return (asFar + 1.0) / (used + 1.0);
    }

    private double[] refits(double[][] clones, int firstBlock, int count, Seed seed, Work work) {
        double[] distances = new double[count];
        work.blocks(count, BLOCK, (block, from, to) -> {
            UniformRandomProvider random = seed.child((long) firstBlock + block).generator();
            CloneLaws laws = new CloneLaws(options.clones());
            for (int i = from; i < to; i++) {
                distances[i] = refit(draw(clones, random, work), laws, work);
            }
        });
        return distances;
    }

    /** NaN for a replicate that could not have been tested, such as one without mutants. */
    private double refit(List<Stratum> replicate, CloneLaws laws, Work work) {
        if (replicate.stream().allMatch(stratum -> stratum.zeros() == stratum.total())) {
            return Double.NaN;
        }
        try {
            return distance(replicate, new CountFit(replicate, laws, options, work), laws, work);
        } catch (NoEstimateException e) {
            return Double.NaN;
        }
    }

    /** For each stratum, the running sums of p(k) for k below the limit, and then L for all larger clones. */
    private double[][] cumulativeClones(Work work) {
        double[][] cumulative = new double[strata.size()][];
        for (int i = 0; i < cumulative.length; i++) {
            work.checkCancelled();
            double plated = strata.get(i).plated();
            if (i > 0 && plated == strata.get(i - 1).plated()) {
                cumulative[i] = cumulative[i - 1];
                continue;
            }
            CloneLaw law =
                    options.clones().withRho(rho).withPlatedFraction(plated).law();
            CloneTable table = law.table(limit);
            double[] sums = new double[limit + 1];
            for (int k = 1; k < limit; k++) {
                sums[k] = sums[k - 1] + table.probability(k);
            }
            sums[limit] = Math.max(law.visible(), sums[limit - 1]);
            cumulative[i] = sums;
        }
        return cumulative;
    }

    private List<Stratum> draw(double[][] clones, UniformRandomProvider random, Work work) {
        List<Stratum> replicate = new ArrayList<>(strata.size());
        for (int i = 0; i < clones.length; i++) {
            Stratum stratum = strata.get(i);
            double visible = clones[i][limit];
            long[] keys = new long[stratum.total()];
            for (int culture = 0; culture < keys.length; culture++) {
                if ((culture & 255) == 255) {
                    work.checkCancelled();
                }
                double size = stratum.size() * FinalCounts.GAMMA.relativeSize(stratum.cv(), random);
                long count = 0;
                for (long left = Draws.poisson(mutations * size * visible, random); left > 0 && count < limit; left--) {
                    int found = Arrays.binarySearch(clones[i], random.nextDouble() * visible);
                    count += Math.max(1, found < 0 ? -found - 1 : found);
                }
                keys[culture] = Stratum.key(Math.min(count, limit), count >= limit);
            }
            replicate.add(Stratum.tally(stratum.plated(), stratum.size(), stratum.cv(), keys));
        }
        return replicate;
    }

    private static double distance(List<Stratum> strata, CountFit fit, CloneLaws laws, Work work) {
        double[] below = new double[GRID];
        int cultures = 0;
        for (Stratum stratum : strata) {
            CountLaw law = new CountLaw(
                    laws.at(fit.rho(), stratum.plated()), fit.mutations() * stratum.size(), stratum.cv(), work);
            Chance[] own = law.chances(stratum.counts(), stratum.orMore());
            Chance[] tails = law.chances(stratum.counts(), allTrue(own.length));
            for (int i = 0; i < own.length; i++) {
                double from = -Math.expm1(tails[i].log());
                double width = Math.exp(own[i].log());
                for (int g = 0; g < GRID; g++) {
                    double passed = (g + 0.5) / GRID - from;
                    below[g] += passed <= 0 ? 0 : stratum.cultures()[i] * Math.min(1, passed / width);
                }
            }
            cultures += stratum.total();
        }
        double sum = 0;
        for (int g = 0; g < GRID; g++) {
            double u = (g + 0.5) / GRID;
            double gap = below[g] / cultures - u;
            sum += gap * gap / (u * (1 - u));
        }
        return sum * cultures / GRID;
    }

    static double[] expectedAtLeast(Assay assay, MutationRate options, long[] counts, Work work) {
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] < (i == 0 ? 0 : counts[i - 1])) {
                throw new IllegalArgumentException("The counts must ascend from 0 or more");
            }
        }
        AssayFit fit = new AssayFit(assay, options, work);
        double mutations = Math.max(fit.fit().mutations(), Double.MIN_NORMAL);
        CloneLaws laws = new CloneLaws(options.clones());
        double[] shares = new double[counts.length];
        for (Stratum stratum : fit.strata()) {
            Chance[] tails = new CountLaw(
                            laws.at(fit.rho(), stratum.plated()), mutations * stratum.size(), stratum.cv(), work)
                    .chances(counts, allTrue(counts.length));
            for (int i = 0; i < shares.length; i++) {
                shares[i] += Math.exp(tails[i].log()) * stratum.total() / assay.cultures();
            }
        }
        return shares;
    }

    private static boolean[] allTrue(int length) {
        boolean[] values = new boolean[length];
        Arrays.fill(values, true);
        return values;
    }
}
