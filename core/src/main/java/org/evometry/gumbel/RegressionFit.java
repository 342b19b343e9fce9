package org.evometry.gumbel;

import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/**
 * The least-squares line through ln(-ln(share of scores below x)) = -lambda (x - mu), at every bin edge inside the
 * histogram. It is far less accurate than {@link MaximumLikelihood}, and is here for comparison.
 */
public final class RegressionFit {
    /** Simulated histograms extend to where this many scores are expected beyond them. */
    private static final double NEGLIGIBLE_COUNT = 1e-4;

    private RegressionFit() {}

    /** Throws {@link NoEstimateException} unless three bins are occupied, within {@link Histogram#MAX_BINS} bins. */
    public static Gumbel fit(Histogram histogram) {
        histogram.requireSpread();
        if (histogram.size() < 3) {
            throw new NoEstimateException("the regression needs at least 3 occupied bins, found 2");
        }
        long first = histogram.bin(0);
        requireSpan(first, histogram.bin(histogram.size() - 1));
        SimpleRegression line = new SimpleRegression();
        double cumulative = 0;
        for (int i = 0; i < histogram.size() - 1; i++) {
            cumulative += histogram.count(i);
            double y = Math.log(-Math.log(cumulative / histogram.total()));
            for (long bin = histogram.bin(i); bin < histogram.bin(i + 1); bin++) {
                line.addData((double) (bin + 1 - first), y);
            }
        }
        double lambda = -line.getSlope();
        if (!(lambda > 0)) {
            throw new NoEstimateException("the regression line has no slope");
        }
        return histogram.bins().toScores(new Gumbel(first + line.getIntercept() / lambda, lambda));
    }

    /**
     * Standard errors from refitting histograms simulated from the fit. The line's own are far too small, because its
     * points are cumulative, and resampling the data would miss the extreme scores that move it most.
     */
    public static StandardErrors standardErrors(Histogram histogram, int replicates, Seed seed, Work work) {
        Gumbel fit = fit(histogram);
        Bins bins = histogram.bins();
        long first = bins.binOf(fit.quantile(NEGLIGIBLE_COUNT / histogram.total()));
        long last = bins.binOf(fit.tailQuantile(NEGLIGIBLE_COUNT / histogram.total()));
        requireSpan(first, last);
        long[] numbers = new long[(int) (last - first + 1)];
        double[] expected = new double[numbers.length];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = first + i;
            expected[i] = histogram.total() * fit.probability(bins.lowerEdge(first + i), bins.lowerEdge(first + i + 1));
        }
        return HistogramBootstrap.standardErrors(
                new Histogram(bins, numbers, expected), (simulated, share) -> fit(simulated), replicates, seed, work);
    }

    private static void requireSpan(long first, long last) {
        if (last - first >= Histogram.MAX_BINS) {
            throw new NoEstimateException("the regression spans more than 100,000 bins; use wider ones");
        }
    }
}
