package org.evometry.prf;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.evometry.numerics.NoEstimateException;

/**
 * The mean and variance of separate estimates of gamma, for comparison with a hierarchical fit. The variance includes
 * the error of each estimate, so it overstates the spread of gamma.
 */
public record NaiveSummary(int loci, double mean, double variance) {
    /**
     * Summarises the estimates that are finite.
     *
     * @throws NoEstimateException if fewer than two are
     */
    public static NaiveSummary of(double[] estimates) {
        double[] finite =
                Arrays.stream(estimates).filter(Double::isFinite).sorted().toArray();
        if (finite.length < 2) {
            throw new NoEstimateException("fewer than two loci have a finite estimate");
        }
        return new NaiveSummary(finite.length, StatUtils.mean(finite), StatUtils.variance(finite));
    }

    /** Student's interval for the mean. */
    public Interval interval(double confidence) {
        double t = new TDistribution(loci - 1).inverseCumulativeProbability((1 + confidence) / 2);
        double half = t * Math.sqrt(variance / loci);
        return new Interval(mean - half, mean + half);
    }
}
