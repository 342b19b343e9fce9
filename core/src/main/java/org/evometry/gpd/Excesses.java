package org.evometry.gpd;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;
import org.evometry.numerics.NoEstimateException;

/** The amounts by which fitness values exceed a threshold: the data that the generalized Pareto law describes. */
public final class Excesses {
    /** Values this close, relative to their size, differ by rounding alone, as two equal means of replicates can. */
    private static final double ROUNDING = 1e-15;

    private final double threshold;
    private final double[] values;
    private final int ties;

    private Excesses(double[] fitness, double threshold, int expectedAtThreshold) {
        this.threshold = threshold;
        double[] positive = new double[fitness.length];
        int count = 0;
        int zeros = 0;
        for (double value : fitness) {
            double excess = excessOf(value);
            if (excess == Double.POSITIVE_INFINITY) {
                throw new NoEstimateException("the differences between the values are too large to represent");
            } else if (excess > 0) {
                positive[count++] = excess;
            } else if (excess == 0) {
                zeros++;
            }
        }
        values = Arrays.copyOf(positive, count);
        ties = zeros - expectedAtThreshold;
    }

    /** Subtracts the smallest value from the others, and drops it with any that tie with it. */
    public static Excesses shift(double[] fitness) {
        return shiftTop(fitness, Integer.MAX_VALUE);
    }

    /** Shifts the {@code top} largest values, or all of them if there are fewer. */
    public static Excesses shiftTop(double[] fitness, int top) {
        if (top < 2) {
            throw new IllegalArgumentException("A shift needs the top 2 values or more, not " + top);
        }
        if (checked(fitness).length == 0) {
            throw new NoEstimateException("there are no values");
        }
        double[] kept = top < fitness.length ? highest(fitness, top) : fitness;
        return new Excesses(kept, Arrays.stream(kept).min().orElseThrow(), 1);
    }

    /** The {@code count} highest values, or all if there are fewer, in no particular order. It takes linear time. */
    public static double[] highest(double[] fitness, int count) {
        double[] values = fitness.clone();
        if (count >= values.length) {
            return values;
        }
        double least = new KthSelector().select(values, null, values.length - count);
        double[] kept = Arrays.stream(values).filter(value -> value > least).toArray();
        double[] padded = Arrays.copyOf(kept, count);
        Arrays.fill(padded, kept.length, count, least);
        return padded;
    }

    /** Keeps the values strictly above a known threshold, such as the wild type's fitness, and subtracts it. */
    public static Excesses over(double[] fitness, double threshold) {
        if (!Double.isFinite(threshold)) {
            throw new IllegalArgumentException("The threshold must be finite, not " + threshold);
        }
        return new Excesses(checked(fitness), threshold, 0);
    }

    public double threshold() {
        return threshold;
    }

    /** The number of positive excesses. */
    public int size() {
        return values.length;
    }

    /** The positive excesses, in rising order. */
    public double[] values() {
        return Arrays.stream(values).sorted().toArray();
    }

    /** How many values were dropped for equalling the threshold, apart from the one that a shift always drops. */
    public int ties() {
        return ties;
    }

    /** The excess of one fitness value, which is kept only if this is positive. */
    public double excessOf(double fitness) {
        double excess = fitness - threshold;
        return Math.abs(excess) <= ROUNDING * Math.abs(threshold) ? 0 : excess;
    }

    private static double[] checked(double[] fitness) {
        for (double value : fitness) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("Fitness values must be finite, not " + value);
            }
        }
        return fitness;
    }
}
