package org.evometry.prf;

/**
 * The expected spectrum at theta = 1 under genic selection in a population of constant size:
 *
 * <pre>
 * F_i = n / (i (n - i)) * G_i,   G_i = (1 - M(n - i, n, -2 gamma)) / (1 - exp(-2 gamma))
 * </pre>
 *
 * where M is Kummer's function. That form cancels near zero and overflows far from it, so G is built instead from the
 * ratios r_j = M(j + 1, n + 1, a) / M(j, n + 1, a) with a = 2 |gamma|, in O(n) steps that only add positive terms.
 */
public final class ExpectedSpectrum {
    /** Beyond this size of gamma, no spectrum differs in shape from its limit. */
    private static final double LARGEST_GAMMA = 1e100;

    private ExpectedSpectrum() {}

    /**
     * The natural logarithms of F_1 to F_(n-1), at indices 0 to n - 2. Logarithms are returned because F underflows
     * under strong negative selection.
     *
     * @throws IllegalArgumentException if the sample size is out of range, or gamma is NaN or minus infinity
     */
    public static double[] logValues(int sampleSize, double gamma) {
        if (sampleSize < 2 || sampleSize > Spectrum.MAX_SAMPLE_SIZE || !(gamma >= -LARGEST_GAMMA)) {
            throw new IllegalArgumentException(
                    "No expected spectrum for a sample of " + sampleSize + " at gamma " + gamma);
        }
        int n = sampleSize;
        double[] r = ratios(n, 2 * Math.min(Math.abs(gamma), LARGEST_GAMMA));
        double[] q = new double[n + 1];
        q[1] = 1;
        for (int j = 1; j < n; j++) {
            q[j + 1] = 1 + q[j] / r[j];
        }
        double[] logs = new double[n - 1];
        if (gamma < 0) {
            double product = 1;
            long rescaled = 0;
            for (int i = 1; i < n; i++) {
                product /= r[n - i];
                if (product < 0x1p-400) {
                    product *= 0x1p400;
                    rescaled += 400;
                }
                logs[i - 1] = Math.log(n / ((double) i * (n - i)) * q[n - i] / q[n] * product) - rescaled * Math.log(2);
            }
        } else {
            double term = 1;
            double sum = 1;
            for (int i = n - 1; i >= 1; i--) {
                logs[i - 1] = Math.log(n / ((double) i * (n - i)) * sum / q[n]);
                term = term < 1e-30 ? 0 : term / r[i];
                sum += term;
            }
        }
        return logs;
    }

    /** The recurrence is stable upwards above j = (n + 1 - a) / 2 and downwards below it, so it starts there. */
    private static double[] ratios(int n, double a) {
        double b = n + 1.0;
        int start = (int) Math.max(1, Math.min(n - 1, Math.floor((b - a) / 2)));
        double[] r = new double[n];
        r[start] = a > 2.0 * n + 60 ? a - n + 1 : ratioBySeries(start, b, a);
        for (int j = start + 1; j < n; j++) {
            r[j] = (2.0 * j - b + a + (b - j) / r[j - 1]) / j;
        }
        for (int j = start; j >= 2; j--) {
            r[j - 1] = (b - j) / (b - 2.0 * j - a + j * r[j]);
        }
        return r;
    }

    private static double ratioBySeries(int c, double b, double a) {
        double term = 1;
        double sum = 1;
        double weighted = 0;
        for (int k = 1; term >= 1e-20 * sum; k++) {
            term *= a * (c + k - 1) / ((b + k - 1) * k);
            sum += term;
            weighted += k * term;
            if (sum > 1e200) {
                term *= 1e-200;
                sum *= 1e-200;
                weighted *= 1e-200;
            }
        }
        return 1 + weighted / (c * sum);
    }
}
