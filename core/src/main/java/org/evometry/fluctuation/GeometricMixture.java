package org.evometry.fluctuation;

import java.util.Arrays;

/**
 * The clone law for exponential division times as a mixture of geometric laws, p(k) = sum of w[j] r[j]^(k - 1). It is
 * the trapezoid rule, in x = ln(v / r), for the integral of g rho u^rho r^(k - 1) over v = 1 - r from 0 to 1, where u =
 * E v / (r + E v). See {@link ExponentialClones} for g and E.
 */
final class GeometricMixture {
    private static final double NEGLIGIBLE = 1e-19;

    private final double[] ratio;
    private final double[] weight;
    private final double[] weightSlope;

    /** A mixture with a relative error below 1e-11 for k up to {@code largest}. */
    GeometricMixture(double rho, double survival, double spread, int largest) {
        double step = Math.min(0.25, 0.6 / Math.sqrt(rho + 1));
        double from = -Math.log(largest + spread) - 4 - 30 / (rho + 1);
        double to = 32 + Math.log((1 + rho) / Math.min(spread, 1));
        int nodes = (int) ((to - from) / step) + 1;
        ratio = new double[nodes];
        weight = new double[nodes];
        weightSlope = new double[nodes];
        for (int j = 0; j < nodes; j++) {
            double odds = Math.exp(from + j * step);
            double r = 1 / (1 + odds);
            double logU = Math.log(spread * odds / (1 + spread * odds));
            ratio[j] = r;
            weight[j] = survival * step * rho * Math.exp(rho * logU) * odds * r * r;
            weightSlope[j] = weight[j] * (1 / rho + logU);
        }
    }

    CloneTable table(int largest) {
        double[] probability = new double[largest + 1];
        double[] slope = new double[largest + 1];
        double[] power = new double[ratio.length];
        Arrays.fill(power, 1);
        int active = ratio.length;
        for (int k = 1; k <= largest; k++) {
            probability[k] = Convolution.dot(weight, 0, power, 0, active);
            slope[k] = Convolution.dot(weightSlope, 0, power, 0, active);
            // The last nodes decay fastest, so one that has become negligible stays so.
            while (active > 0 && weight[active - 1] * power[active - 1] <= NEGLIGIBLE * probability[k]) {
                active--;
            }
            for (int j = 0; j < active; j++) {
                power[j] *= ratio[j];
            }
        }
        return new CloneTable(probability, slope, false);
    }

    /** Sums that cost the same at every step, because each geometric law needs only two running totals. */
    Convolution convolution() {
        return new Running();
    }

    private final class Running implements Convolution {
        private final double[] sums = new double[ratio.length];
        private final double[] weightedSums = new double[ratio.length];

        @Override
        public void append(double term) {
            double[] r = ratio;
            double[] a = sums;
            double[] b = weightedSums;
            for (int j = 0; j < r.length; j++) {
                double sum = term + r[j] * a[j];
                a[j] = sum;
                b[j] = sum + r[j] * b[j];
            }
        }

        @Override
        public double plain() {
            return Convolution.dot(weight, 0, sums, 0, sums.length);
        }

        @Override
        public double weighted() {
            return Convolution.dot(weight, 0, weightedSums, 0, sums.length);
        }

        @Override
        public double slope() {
            return Convolution.dot(weightSlope, 0, sums, 0, sums.length);
        }

        @Override
        public void rescale(double factor) {
            for (int j = 0; j < sums.length; j++) {
                sums[j] *= factor;
                weightedSums[j] *= factor;
            }
        }
    }

    /** p(1). */
    double single() {
        double sum = 0;
        for (double w : weight) {
            sum += w;
        }
        return sum;
    }

    double singleSlope() {
        double sum = 0;
        for (double w : weightSlope) {
            sum += w;
        }
        return sum;
    }
}
