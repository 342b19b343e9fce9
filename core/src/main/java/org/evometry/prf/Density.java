package org.evometry.prf;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A distribution given by its log density at evenly spaced values of a coordinate, interpolated between them. */
final class Density implements Distribution {
    private static final Stencil STENCIL = new Stencil(8);
    private static final double GAUSS_NODE = Math.sqrt(0.6) / 2;
    private static final double FLOOR = -80;
    private static final int HPD_SCAN = 8;

    private final double[] logs;
    private final DoubleUnaryOperator valueAt;
    private final double[] cumulative;

    /**
     * Takes at least eight log densities, the highest near zero, and the rising function from a fractional index to the
     * quantity.
     */
    Density(double[] logs, DoubleUnaryOperator valueAt) {
        this.logs = Arrays.stream(logs).map(log -> Math.max(log, FLOOR)).toArray();
        this.valueAt = valueAt;
        cumulative = new double[logs.length];
        for (int i = 1; i < logs.length; i++) {
            cumulative[i] = cumulative[i - 1] + mass(i - 1, 1);
        }
    }

    @Override
    public double mean() {
        return average(value -> value);
    }

    @Override
    public double sd() {
        double mean = mean();
        return Math.sqrt(average(value -> (value - mean) * (value - mean)));
    }

    @Override
    public double quantile(double probability) {
        return valueAt.applyAsDouble(index(probability));
    }

    /** Scans the mass left below the interval, then equates the densities at its two ends. */
    @Override
    public Interval hpd(double probability) {
        double stride = (1 - probability) / HPD_SCAN;
        int best = 0;
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= HPD_SCAN; i++) {
            double width = quantile(i * stride + probability) - quantile(i * stride);
            if (width < shortest) {
                shortest = width;
                best = i;
            }
        }
        DoubleUnaryOperator imbalance = below -> logDensityOfValue(below) - logDensityOfValue(below + probability);
        double below = best * stride;
        double here = imbalance.applyAsDouble(below);
        double other = Math.max(0, Math.min(HPD_SCAN, here > 0 ? best - 1 : best + 1)) * stride;
        if (here * imbalance.applyAsDouble(other) < 0) {
            below = Profile.root(imbalance, below, other, 1e-9);
        }
        double floor = valueAt.applyAsDouble(Double.NEGATIVE_INFINITY);
        return new Interval(below < 1e-8 && floor == 0 ? 0 : quantile(below), quantile(below + probability));
    }

    /** The log density at a fractional index. Where the density dives, the polynomial is kept from overshooting. */
    double logAt(double index) {
        int cell = Math.min(logs.length - 2, (int) index);
        return Math.min(STENCIL.interpolate(logs, index), Math.max(logs[cell], logs[cell + 1]) + 0.5);
    }

    private double logDensityOfValue(double probability) {
        double index = index(probability);
        return logAt(index) - Math.log(valueAt.applyAsDouble(index + 1e-3) - valueAt.applyAsDouble(index - 1e-3));
    }

    private double average(DoubleUnaryOperator function) {
        double total = 0;
        double sum = 0;
        for (int i = 0; i < logs.length; i++) {
            double weight = logs[i] > FLOOR ? Math.exp(logs[i]) : 0;
            total += weight;
            sum += weight * function.applyAsDouble(valueAt.applyAsDouble(i));
        }
        return sum / total;
    }

    /** Three-point Gauss-Legendre quadrature over the first part of a cell. */
    private double mass(int cell, double part) {
        double middle = cell + part / 2;
        double sides = Math.exp(logAt(middle - GAUSS_NODE * part)) + Math.exp(logAt(middle + GAUSS_NODE * part));
        return part * (5 * sides + 8 * Math.exp(logAt(middle))) / 18;
    }

    private double index(double probability) {
        if (probability <= 0 || probability >= 1) {
            return probability <= 0 ? 0 : logs.length - 1;
        }
        double target = probability * cumulative[logs.length - 1];
        int found = Arrays.binarySearch(cumulative, target);
        if (found >= 0) {
            return found;
        }
        int cell = -found - 2;
        double wanted = target - cumulative[cell];
        double part = wanted / (cumulative[cell + 1] - cumulative[cell]);
        for (int i = 0; i < 30; i++) {
            double change = (wanted - mass(cell, part)) / Math.exp(logAt(cell + part));
            part = Math.max(part / 2, Math.min((1 + part) / 2, part + change));
            if (Math.abs(change) < 1e-5) {
                break;
            }
        }
        return cell + part;
    }
}
