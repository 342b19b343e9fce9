package org.evometry.prf;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.evometry.numerics.Work;

/** The variance and autocorrelation of equally long chains, with their differences in mean counted as correlation. */
final class Autocorrelation {
    /** Chains that mix well need only a few lags, which are cheaper to sum than to transform. */
    private static final int DIRECT_LAGS = 128;

    private final double[][] chains;
    private final Work work;
    private final int length;
    private final double[] means;
    private final double within;
    private final double pooled;
    private double[] transformed = new double[0];

    Autocorrelation(double[][] chains, Work work) {
        this.chains = chains;
        this.work = work;
        length = chains[0].length;
        means = new double[chains.length];
        for (int c = 0; c < chains.length; c++) {
            means[c] = StatUtils.mean(chains[c]);
        }
        double variance = covariance(0);
        within = variance * length / (length - 1);
        pooled = variance + StatUtils.variance(means);
    }

    /** sqrt(((N - 1) W / N + B / N) / W). */
    double scaleReduction() {
        return chains.length < 2 ? Double.NaN : Math.sqrt(pooled / within);
    }

    /** Sums pairs of autocorrelations while they are positive, and makes them fall: Geyer's monotone sequence. */
    double effectiveSize() {
        double draws = (double) chains.length * length;
        double even = 1;
        double pair = even + correlation(1);
        double smallest = pair;
        double sum = 0;
        for (int lag = 2; lag < length - 3 && pair > 0; lag += 2) {
            smallest = Math.min(smallest, pair);
            sum += smallest;
            even = correlation(lag);
            pair = even + correlation(lag + 1);
        }
        return draws / Math.max(2 * sum - 1 + Math.max(even, 0), 1 / Math.log10(draws));
    }

    private double correlation(int lag) {
        if (lag >= DIRECT_LAGS && transformed.length == 0) {
            transformed = allCovariances();
        }
        return 1 - (within - (lag < DIRECT_LAGS ? covariance(lag) : transformed[lag])) / pooled;
    }

    private double covariance(int lag) {
        work.checkCancelled();
        double sum = 0;
        for (int c = 0; c < chains.length; c++) {
            double[] chain = chains[c];
            double mean = means[c];
            for (int i = lag; i < length; i++) {
                sum += (chain[i] - mean) * (chain[i - lag] - mean);
            }
        }
        return sum / chains.length / length;
    }

    private double[] allCovariances() {
        int padded = 4 * Integer.highestOneBit(length - 1);
        double[][] power = new double[2][padded];
        for (int c = 0; c < chains.length; c++) {
            work.checkCancelled();
            double[][] parts = new double[2][padded];
            for (int i = 0; i < length; i++) {
                parts[0][i] = chains[c][i] - means[c];
            }
            FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int i = 0; i < padded; i++) {
                power[0][i] += (parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i]) / chains.length / length;
            }
        }
        FastFourierTransformer.transformInPlace(power, DftNormalization.STANDARD, TransformType.INVERSE);
        return power[0];
    }
}
