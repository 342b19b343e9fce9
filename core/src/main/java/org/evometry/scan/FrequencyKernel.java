package org.evometry.scan;

/**
 * {@link FrequencyTest} turned sideways. The total sum of squares does not depend on how lines are grouped, so a
 * grouping costs one sum of centred angles per treatment.
 */
final class FrequencyKernel implements Kernel {
    /** A sum of squares within treatments below this share of the total is what subtraction leaves of zero. */
    private static final double CANCELLED = 1e-13;

    /** Each locus's variance within treatments for the current grouping, NaN where it cannot be tested. */
    final double[] variances;

    private final FrequencyTest test;
    private final Tile tile;
    private final double[][] weights;
    private final double[][] centred;
    private final double[] lines;
    private final double[] total;
    private final double[] between;
    private final double[] present;
    private final double[] sum;
    private final double[] weight;

    /** Whether every line has weight 1 at every locus of the tile. */
    private boolean even;

    FrequencyKernel(FrequencyTest test, Tile tile) {
        this.test = test;
        this.tile = tile;
        weights = new double[tile.identity.length][tile.capacity];
        centred = new double[tile.identity.length][tile.capacity];
        variances = new double[tile.capacity];
        lines = new double[tile.capacity];
        total = new double[tile.capacity];
        between = new double[tile.capacity];
        present = new double[tile.capacity];
        sum = new double[tile.capacity];
        weight = new double[tile.capacity];
    }

    @Override
    public void loaded() {
        weigh();
        centre();
    }

    @Override
    public void dealt() {
        tile.transform();
        if (!tile.allCalled) {
            weigh();
        }
        centre();
    }

    @Override
    public void group(int[] order) {
        int size = tile.size;
        int treatments = tile.design.treatmentCount();
        Rows.clear(between, size);
        Rows.clear(present, size);
        for (int t = 0; t < treatments; t++) {
            int from = tile.treatmentStart[t];
            int to = tile.treatmentStart[t + 1];
            Rows.sum(centred, order, from, to, sum, size);
            if (even) {
                addSquare(sum, 1.0 / (to - from), between, size);
            } else {
                Rows.sum(weights, order, from, to, weight, size);
                Rows.countPositive(weight, present, size);
                Rows.invert(weight, weight, size);
                Rows.multiply(weight, sum, weight, size);
                Rows.addProduct(weight, sum, between, size);
            }
        }
        if (even) {
            toMeanSquares(1.0 / (treatments - 1), 1.0 / (order.length - treatments), size);
        } else {
            for (int l = 0; l < size; l++) {
                boolean testable = present[l] >= 2 && lines[l] > present[l];
                variances[l] = testable ? within(l) / (lines[l] - present[l]) : Double.NaN;
                between[l] /= present[l] - 1;
            }
        }
    }

    @Override
    public void statistics(double[] vbar, double[] f) {
        int size = tile.size;
        double omega = test.omega();
        double own = 1 - omega;
        for (int l = 0; l < size; l++) {
            f[l] = between[l] / (own * variances[l] + omega * vbar[l]);
        }
        for (int l = 0; l < size; l++) {
            if (total[l] < FrequencyTest.ZERO && !Double.isNaN(variances[l])) {
                f[l] = 0;
            }
        }
    }

    private void toMeanSquares(double perDf1, double perDf2, int size) {
        for (int l = 0; l < size; l++) {
            variances[l] = within(l) * perDf2;
        }
        for (int l = 0; l < size; l++) {
            between[l] *= perDf1;
        }
    }

    private double within(int l) {
        double within = total[l] - between[l];
        return within < CANCELLED * total[l] + FrequencyTest.ZERO ? 0 : within;
    }

    /** Sets the weights, which average 1 over the lines with data. */
    private void weigh() {
        int size = tile.size;
        Rows.clear(lines, size);
        for (int j = 0; j < weights.length; j++) {
            Rows.clear(weights[j], size);
            Rows.countPositive(tile.sizes[j], weights[j], size);
            Rows.add(weights[j], lines, size);
        }
        even = !test.weighted();
        for (int l = 0; l < size; l++) {
            even &= lines[l] == weights.length;
        }
        if (test.weighted()) {
            Rows.sum(tile.sizes, tile.identity, 0, weights.length, weight, size);
            Rows.invert(weight, weight, size);
            Rows.multiply(weight, lines, weight, size);
            for (int j = 0; j < weights.length; j++) {
                Rows.multiply(tile.sizes[j], weight, weights[j], size);
            }
        }
    }

    private void centre() {
        int size = tile.size;
        double[] mean = sum;
        Rows.clear(mean, size);
        Rows.clear(total, size);
        for (int j = 0; j < weights.length; j++) {
            Rows.addProduct(weights[j], tile.angles[j], mean, size);
        }
        for (int l = 0; l < size; l++) {
            mean[l] /= lines[l];
        }
        for (int j = 0; j < weights.length; j++) {
            centreLine(tile.angles[j], weights[j], mean, centred[j], total, size);
        }
    }

    private static void centreLine(
            double[] angle, double[] weight, double[] mean, double[] centred, double[] total, int size) {
        for (int l = 0; l < size; l++) {
            double deviation = angle[l] - mean[l];
            double weighted = weight[l] * deviation;
            centred[l] = weighted;
            total[l] += weighted * deviation;
        }
    }

    private static void addSquare(double[] row, double factor, double[] total, int size) {
        for (int l = 0; l < size; l++) {
            total[l] += row[l] * row[l] * factor;
        }
    }
}
