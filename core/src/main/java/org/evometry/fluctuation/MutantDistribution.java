package org.evometry.fluctuation;

import java.util.stream.LongStream;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;

/**
 * The distribution of the number of mutant colonies from one culture: a Poisson number of clones, each following a
 * {@link CloneModel}. The methods throw {@link NoEstimateException} for a count that they cannot reach: one above a
 * million in the bulk of the distribution or, with constant division times, anywhere.
 *
 * @param mutations the mean number of mutations in a culture
 * @param cv the coefficient of variation of the final count, which follows a gamma distribution; 0 if it is constant
 */
public record MutantDistribution(double mutations, CloneModel clones, double cv) {
    /** Checks the ranges. */
    public MutantDistribution {
        Checks.between("The number of mutations", mutations, Double.MIN_NORMAL, CountFit.MAX_MUTATIONS);
        Checks.cv(cv);
    }

    /** The Lea–Coulson distribution. */
    public static MutantDistribution of(double mutations) {
        return new MutantDistribution(mutations, CloneModel.standard(), 0);
    }

    public double logProbability(long count) {
        return log(count, false);
    }

    public double probability(long count) {
        return Math.exp(log(count, false));
    }

    /** The probability of this count or more, computed so that it keeps its accuracy when it is tiny. */
    public double atLeast(long count) {
        return Math.exp(log(count, true));
    }

    /** The chances of 0, 1, ... up to {@code largest}, followed by that of any higher count. */
    Chance[] cells(int largest, Work work) {
        boolean[] orMore = new boolean[largest + 2];
        orMore[largest + 1] = true;
        return law(work).chances(LongStream.rangeClosed(0, largest + 1L).toArray(), orMore);
    }

    private double log(long count, boolean orMore) {
        if (count < 0) {
            return orMore ? 0 : Double.NEGATIVE_INFINITY;
        }
        double log = law(Work.serial())
                .chances(new long[] {count}, new boolean[] {orMore})[0]
                .log();
        if (Double.isNaN(log)) {
            throw new NoEstimateException("a count of " + count + " is too large to compute under this model");
        }
        return log;
    }

    private CountLaw law(Work work) {
        return new CountLaw(clones.law(), mutations, cv, work);
    }
}
