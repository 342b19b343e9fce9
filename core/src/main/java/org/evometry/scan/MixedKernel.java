package org.evometry.scan;

/** {@link MixedModel#test} turned sideways: each step is one short loop over the loci of a tile. */
final class MixedKernel implements Kernel {
    /** Stands in for a variance of zero within lines, so that an empty line has weight 0 and not NaN. */
    private static final double TINY = 1e-40;

    private final MixedModel model;
    private final Tile tile;
    private final int treatments;

    // What depends on the line sizes and the grouping alone.
    private final double[][] inverseCalled;
    private final double[] lineFromU;
    private final double[] crossTerm;
    private final double[] residualFromR;
    private final double[] leastWithin;
    private final double[] inverseDf;
    private final double[] individuals;
    private int[] order;
    private boolean stale;

    private final double[] totalDose;
    private final double[] sumOfSquares;
    private final double[][] mean;
    private final double[][] weight;
    private final double[] u;
    private final double[] r;
    private final double[] line;
    private final double[] within;
    private final double[] first;
    private final double[] second;
    private final double[] third;

    MixedKernel(MixedModel model, Tile tile) {
        this.model = model;
        this.tile = tile;
        treatments = tile.design.treatmentCount();
        order = tile.identity;
        int capacity = tile.capacity;
        inverseCalled = new double[treatments][capacity];
        mean = new double[treatments][capacity];
        weight = new double[treatments][capacity];
        lineFromU = new double[capacity];
        crossTerm = new double[capacity];
        residualFromR = new double[capacity];
        leastWithin = new double[capacity];
        inverseDf = new double[capacity];
        individuals = new double[capacity];
        totalDose = new double[capacity];
        sumOfSquares = new double[capacity];
        u = new double[capacity];
        r = new double[capacity];
        line = new double[capacity];
        within = new double[capacity];
        first = new double[capacity];
        second = new double[capacity];
        third = new double[capacity];
    }

    @Override
    public void loaded() {
        stale = true;
        Rows.sum(tile.sizes, tile.identity, 0, tile.identity.length, individuals, tile.size);
        Rows.sum(tile.doses, tile.identity, 0, tile.identity.length, totalDose, tile.size);
        for (int l = 0; l < tile.size; l++) {
            sumOfSquares[l] = totalDose[l] - 0.25 * tile.heterozygotes[l];
        }
    }

    @Override
    public void dealt() {
        stale |= !tile.allCalled;
    }

    @Override
    public void group(int[] newOrder) {
        if (stale || newOrder != order) {
            order = newOrder;
            invertEquations();
            stale = false;
        }
    }

    @Override
    public void statistics(double[] vbar, double[] f) {
        int size = tile.size;
        estimateComponents(size);
        double[] totalWeight = first;
        double[] grandMean = second;
        Rows.clear(totalWeight, size);
        Rows.clear(grandMean, size);
        for (int t = 0; t < treatments; t++) {
            Rows.clear(weight[t], size);
            Rows.clear(mean[t], size);
            for (int slot = tile.treatmentStart[t]; slot < tile.treatmentStart[t + 1]; slot++) {
                addLine(tile.sizes[order[slot]], tile.doses[order[slot]], line, within, weight[t], mean[t], size);
            }
            Rows.add(weight[t], totalWeight, size);
            Rows.add(mean[t], grandMean, size);
        }
        divide(grandMean, totalWeight, size);
        Rows.clear(f, size);
        for (int t = 0; t < treatments; t++) {
            divide(mean[t], weight[t], size);
            addSpread(weight[t], mean[t], grandMean, f, size);
        }
        Rows.multiply(f, inverseDf, f, size);
        for (int l = 0; l < size; l++) {
            if (line[l] + within[l] < MixedModel.ZERO && !Double.isNaN(f[l])) {
                double spread = sumOfSquares[l] - totalDose[l] * totalDose[l] / individuals[l];
                f[l] = spread > 1e-6 ? Double.POSITIVE_INFINITY : 0;
            }
        }
    }

    private void estimateComponents(int size) {
        double[] dose = first;
        double[] frequency = second;
        Rows.clear(u, size);
        System.arraycopy(sumOfSquares, 0, r, 0, size);
        for (int t = 0; t < treatments; t++) {
            Rows.sum(tile.doses, order, tile.treatmentStart[t], tile.treatmentStart[t + 1], dose, size);
            Rows.multiply(dose, inverseCalled[t], frequency, size);
            subtractProduct(dose, frequency, r, size);
            for (int slot = tile.treatmentStart[t]; slot < tile.treatmentStart[t + 1]; slot++) {
                addDeviation(tile.doses[order[slot]], tile.sizes[order[slot]], frequency, u, size);
            }
        }
        solve(lineFromU, u, crossTerm, r, line, size);
        solve(residualFromR, r, crossTerm, u, within, size);
        for (int l = 0; l < size; l++) {
            line[l] = Math.max(line[l], 0);
        }
        for (int l = 0; l < size; l++) {
            within[l] = Math.max(within[l], leastWithin[l]);
        }
    }

    /** Inverts [A B; B D] at each locus, and marks the loci that cannot be tested. */
    private void invertEquations() {
        int size = tile.size;
        double[] a = u;
        double[] b = r;
        double[] lines = line;
        double[] present = within;
        for (double[] row : new double[][] {a, b, lines, present}) {
            Rows.clear(row, size);
        }
        for (int t = 0; t < treatments; t++) {
            Rows.sum(tile.sizes, order, tile.treatmentStart[t], tile.treatmentStart[t + 1], first, size);
            Rows.countPositive(first, present, size);
            Rows.invert(first, inverseCalled[t], size);
            Rows.clear(second, size);
            Rows.clear(third, size);
            for (int slot = tile.treatmentStart[t]; slot < tile.treatmentStart[t + 1]; slot++) {
                addPowers(tile.sizes[order[slot]], second, third, size);
                Rows.countPositive(tile.sizes[order[slot]], lines, size);
            }
            double[] inverse = inverseCalled[t];
            for (int l = 0; l < size; l++) {
                double meanSize = second[l] * inverse[l];
                a[l] += second[l] - 2 * third[l] * inverse[l] + meanSize * meanSize;
                b[l] += first[l] - meanSize;
            }
        }
        for (int l = 0; l < size; l++) {
            double d = model.residualTrace(individuals[l], present[l]);
            double inverse = 1 / (a[l] * d - b[l] * b[l]);
            lineFromU[l] = d * inverse;
            crossTerm[l] = b[l] * inverse;
            residualFromR[l] = a[l] * inverse;
            leastWithin[l] = TINY + model.errorVariance(tile.heterozygotes[l], individuals[l], present[l]) / 2;
            boolean replicated = present[l] >= 2 && lines[l] > present[l] && individuals[l] > lines[l];
            inverseDf[l] = replicated ? 1 / (present[l] - 1) : Double.NaN;
        }
    }

    private static void addPowers(double[] n, double[] squares, double[] cubes, int size) {
        for (int l = 0; l < size; l++) {
            double square = n[l] * n[l];
            double cube = square * n[l];
            squares[l] += square;
            cubes[l] += cube;
        }
    }

    private static void subtractProduct(double[] left, double[] right, double[] total, int size) {
        for (int l = 0; l < size; l++) {
            total[l] -= left[l] * right[l];
        }
    }

    private static void addDeviation(double[] dose, double[] n, double[] frequency, double[] total, int size) {
        for (int l = 0; l < size; l++) {
            double deviation = dose[l] - n[l] * frequency[l];
            total[l] += deviation * deviation;
        }
    }

    private static void solve(double[] own, double[] x, double[] cross, double[] y, double[] component, int size) {
        for (int l = 0; l < size; l++) {
            component[l] = own[l] * x[l] - cross[l] * y[l];
        }
    }

    private static void addLine(
            double[] n, double[] dose, double[] line, double[] within, double[] weight, double[] total, int size) {
        for (int l = 0; l < size; l++) {
            double called = n[l];
            double perIndividual = 1 / (line[l] * called + within[l]);
            weight[l] += perIndividual * called;
            total[l] += perIndividual * dose[l];
        }
    }

    private static void divide(double[] total, double[] weight, int size) {
        for (int l = 0; l < size; l++) {
            total[l] /= weight[l] + TINY;
        }
    }

    private static void addSpread(double[] weight, double[] mean, double[] grandMean, double[] total, int size) {
        for (int l = 0; l < size; l++) {
            double deviation = mean[l] - grandMean[l];
            total[l] += weight[l] * deviation * deviation;
        }
    }
}
