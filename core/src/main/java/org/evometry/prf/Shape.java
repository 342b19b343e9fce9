package org.evometry.prf;

import java.util.List;

/** The expected spectrum as it is observed: misidentified, then folded, then scaled to a reference and masked. */
final class Shape {
    /** What loci must have in common to share a shape. */
    record Key(int sampleSize, boolean folded, List<Integer> masked) {
        static Key of(Spectrum spectrum) {
            return new Key(spectrum.sampleSize(), spectrum.folded(), spectrum.masked());
        }
    }

    private final Key key;
    private final double misidentification;
    private final double[] logScale;

    Shape(Key key, SpectrumModel model) {
        this.key = key;
        misidentification = model.misidentification();
        logScale = new double[key.folded() ? key.sampleSize() / 2 : key.sampleSize() - 1];
        key.masked().forEach(count -> logScale[count - 1] = Double.NEGATIVE_INFINITY);
        model.neutral().ifPresent(this::scaleTo);
    }

    /** The number of counts, masked or not. */
    int size() {
        return logScale.length;
    }

    /** The number of counts that are observed. With fewer than two, a spectrum has no shape to speak of. */
    int observedCounts() {
        return logScale.length - key.masked().size();
    }

    /** Writes ln(F_i / T) at index i - 1, and returns ln T, where T is the sum of the observed F_i. */
    double logShares(double gamma, double[] shares) {
        observe(gamma, shares);
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < logScale.length; i++) {
            shares[i] += logScale[i];
            largest = Math.max(largest, shares[i]);
        }
        if (observedCounts() == 0) {
            return 0;
        }
        double sum = 0;
        for (int i = 0; i < logScale.length; i++) {
            shares[i] -= largest;
            sum += shares[i] > -50 ? Math.exp(shares[i]) : 0;
        }
        double logSum = Math.log(sum);
        for (int i = 0; i < logScale.length; i++) {
            shares[i] -= logSum;
        }
        return largest + logSum;
    }

    private void observe(double gamma, double[] logs) {
        int n = key.sampleSize();
        double[] truth = ExpectedSpectrum.logValues(n, gamma);
        double logRight = Math.log1p(-misidentification);
        double logWrong = Math.log(misidentification);
        for (int i = 1; i <= logScale.length; i++) {
            double own = truth[i - 1];
            if (2 * i == n || !(key.folded() || misidentification > 0)) {
                logs[i - 1] = own;
            } else if (key.folded()) {
                logs[i - 1] = logSum(own, truth[n - i - 1]);
            } else {
                logs[i - 1] = logSum(logRight + own, logWrong + truth[n - i - 1]);
            }
        }
    }

    /** Sets d_i = (y_i / F_i(0)) / (y_1 / F_1(0)), with the lowest observed count in place of 1 if that is masked. */
    private void scaleTo(Spectrum pooled) {
        if (pooled.sampleSize() != key.sampleSize()) {
            throw new IllegalArgumentException("the neutral reference has a sample size of " + pooled.sampleSize()
                    + ", but a locus has " + key.sampleSize());
        }
        if (pooled.folded() && !key.folded()) {
            throw new IllegalArgumentException("the neutral reference is folded, but a locus is not");
        }
        Spectrum neutral = key.folded() ? pooled.fold() : pooled;
        double[] expected = new double[logScale.length];
        observe(0, expected);
        double first = Double.NaN;
        for (int i = 0; i < logScale.length; i++) {
            if (logScale[i] == 0) {
                if (neutral.sites(i + 1) == 0) {
                    throw new IllegalArgumentException("the neutral reference has no sites at a count of " + (i + 1));
                }
                double logRatio = Math.log(neutral.sites(i + 1)) - expected[i];
                first = Double.isNaN(first) ? logRatio : first;
                logScale[i] = logRatio - first;
            }
        }
    }

    private static double logSum(double a, double b) {
        double gap = Math.abs(a - b);
        return Math.max(a, b) + (gap > 40 ? 0 : Math.log1p(Math.exp(-gap)));
    }
}
