package org.evometry.prf;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A smooth log density on evenly spaced points, trimmed to where it matters and refined until the trapezoid rule
 * integrates it. The spacing is a power of two and the points are its multiples, so lattices share their points.
 */
final class Lattice {
    /** Enough for sums over the points. */
    static final double FOR_INTEGRALS = 1;

    /** Enough for interpolation between the points. */
    static final double FOR_QUANTILES = 0.3;

    private static final double DEPTH = 32;
    private static final double COARSEST = 0.25;
    private static final int FEWEST_POINTS = 9;
    private static final int MOST_POINTS = 1 << 16;

    private double start;
    private double step;
    private double[] logs;
    private double top;

    private Lattice(double start, double step, double[] logs) {
        this.start = start;
        this.step = step;
        this.logs = logs;
    }

    /**
     * Covers a log density that is negligible outside a range. On a Gaussian whose second difference is d, the
     * trapezoid rule errs by about exp(-2 pi^2 / d); the spacing is halved until that error, with d divided by {@code
     * fineness} and weighted by the density, is within the tolerance.
     */
    static Lattice cover(DoubleUnaryOperator logDensity, double from, double to, double fineness, double tolerance) {
        double step = Math.min(COARSEST, Math.scalb(1.0, Math.getExponent(Math.max(to - from, 1e-12) / 16)));
        double start = Math.floor(from / step) * step;
        double[] logs = new double[Math.max(FEWEST_POINTS, (int) Math.ceil((to - start) / step) + 1)];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = logDensity.applyAsDouble(start + i * step);
        }
        Lattice lattice = new Lattice(start, step, logs);
        lattice.trim();
        while (lattice.size() < MOST_POINTS && lattice.step > 1e-14 && !lattice.resolves(fineness, tolerance)) {
            lattice.halve(logDensity);
            lattice.trim();
        }
        return lattice;
    }

    int size() {
        return logs.length;
    }

    double step() {
        return step;
    }

    double position(double index) {
        return start + index * step;
    }

    /** The log density at the points, less its highest value. */
    double[] relativeLogs() {
        double[] relative = new double[logs.length];
        for (int i = 0; i < logs.length; i++) {
            relative[i] = logs[i] - top;
        }
        return relative;
    }

    /** Writes the probability of each point, and returns the logarithm of the integral. */
    double normalise(double[] weights) {
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            weights[i] = Math.exp(logs[i] - top);
            sum += weights[i];
        }
        for (int i = 0; i < logs.length; i++) {
            weights[i] /= sum;
        }
        return top + Math.log(sum * step);
    }

    private double secondDifference(int i) {
        int middle = Math.max(1, Math.min(logs.length - 2, i));
        return logs[middle - 1] - 2 * logs[middle] + logs[middle + 1];
    }

    /** How high the log density may rise within half a step of a point, relative to the highest point. */
    private double ceiling(int i) {
        boolean peak = (i == 0 || logs[i] >= logs[i - 1]) && (i == logs.length - 1 || logs[i] >= logs[i + 1]);
        return logs[i] - top + (peak ? Math.abs(secondDifference(i)) / 4 : 0);
    }

    private void trim() {
        top = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            top = Math.max(top, log);
        }
        int first = 0;
        int last = logs.length - 1;
        while (ceiling(first) < -DEPTH) {
            first++;
        }
        while (ceiling(last) < -DEPTH) {
            last--;
        }
        do {
            first = Math.max(0, first - 1);
            last = Math.min(logs.length - 1, last + 1);
        } while (last - first + 1 < FEWEST_POINTS);
        start += first * step;
        logs = Arrays.copyOfRange(logs, first, last + 1);
    }

    private boolean resolves(double fineness, double tolerance) {
        double logTolerance = Math.log(tolerance);
        for (int i = 0; i < logs.length; i++) {
            double logError = -2 * Math.PI * Math.PI * fineness / Math.abs(secondDifference(i));
            if (Math.min(0, ceiling(i)) + logError > logTolerance) {
                return false;
            }
        }
        return true;
    }

    private void halve(DoubleUnaryOperator logDensity) {
        double[] finer = new double[2 * logs.length - 1];
        step /= 2;
        for (int i = 0; i < finer.length; i++) {
            finer[i] = i % 2 == 0 ? logs[i / 2] : logDensity.applyAsDouble(position(i));
        }
        logs = finer;
    }
}
