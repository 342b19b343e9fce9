package org.evometry.gumbel;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Doubles;
import org.jspecify.annotations.Nullable;

/**
 * Finite scores in any order, each with the number of times that it occurred. An array can be large, so {@link #of}
 * does not copy it: do not change it afterwards.
 */
public final class Scores {
    /** Totals up to here are exact in a double. */
    public static final double MAX_TOTAL = 1e15;

    private static final int QUANTILE_BUCKETS = 1024;
    private static final int SCORES_PER_CHECK = 1 << 16;

    private final IntToDoubleFunction values;
    private final @Nullable IntToDoubleFunction counts;
    private final int size;
    private final double total;
    private final double min;
    private final double max;

    /** Gathers scores one at a time. It needs no large array, so it takes half the memory of collecting one. */
    public static final class Builder {
        private final Doubles values = new Doubles();
        private final Doubles counts = new Doubles();
        private final Extent extent = new Extent();

        private Builder() {}

        /** Adds a score that occurred {@code count} times, on the terms of {@link Scores#counted}. */
        public void add(double score, double count) {
            if (checked(count) == 0) {
                return;
            }
            extent.add(score, count);
            if (count != 1 || counts.size() > 0) {
                while (counts.size() < values.size()) {
                    counts.add(1);
                }
                counts.add(count);
            }
            values.add(score);
        }

        /** The scores added so far. */
        public Scores build() {
            return new Scores(values::get, counts.size() == 0 ? null : counts::get, values.size(), extent);
        }
    }

    private static final class Extent {
        private double total;
        private double min = Double.POSITIVE_INFINITY;
        private double max = Double.NEGATIVE_INFINITY;

        void add(double value, double count) {
            if (!(value >= min && value <= max)) {
                if (!Double.isFinite(value)) {
                    throw new IllegalArgumentException("Scores must be finite, but one is " + value);
                }
                min = Math.min(min, value);
                max = Math.max(max, value);
            }
            total += count;
        }
    }

    private Scores(IntToDoubleFunction values, @Nullable IntToDoubleFunction counts, int size, Extent extent) {
        if (extent.total > MAX_TOTAL) {
            throw new NoEstimateException("the counts add up to more than 10^15");
        }
        this.values = values;
        this.counts = counts;
        this.size = size;
        this.total = extent.total;
        this.min = extent.min;
        this.max = extent.max;
    }

    /** Scores that occurred once each. Throws {@link IllegalArgumentException} if one is not finite. */
    public static Scores of(double... values) {
        Extent extent = new Extent();
        for (double value : values) {
            extent.add(value, 1);
        }
        return new Scores(i -> values[i], null, values.length, extent);
    }

    /** Scores with counts, which are whole numbers from 0. Scores with a count of 0 are dropped. */
    public static Scores counted(double[] values, double[] counts) {
        if (values.length != counts.length) {
            throw new IllegalArgumentException(values.length + " scores have " + counts.length + " counts");
        }
        Builder builder = builder();
        for (int i = 0; i < values.length; i++) {
            builder.add(values[i], counts[i]);
        }
        return builder.build();
    }

    public static Builder builder() {
        return new Builder();
    }

    private static double checked(double count) {
        if (!(count >= 0) || count != Math.rint(count)) {
            throw new IllegalArgumentException("Counts must be whole numbers from 0, but one is " + count);
        }
        return count;
    }

    /** The number of entries, which is less than {@link #total} when they carry counts. */
    public int size() {
        return size;
    }

    public double value(int index) {
        return values.applyAsDouble(Objects.checkIndex(index, size));
    }

    public double count(int index) {
        return counts == null ? 1 : counts.applyAsDouble(index);
    }

    public double total() {
        return total;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** The lowest score with at least this share of the total at or below it, in linear time and without a copy. */
    double quantile(double share, Work work) {
        int buckets = Math.min(QUANTILE_BUCKETS, size() + 1);
        double wanted = share * total;
        double low = min;
        double high = max;
        while (low < high) {
            double[] held = new double[buckets];
            double[] lowest = new double[buckets];
            double[] highest = new double[buckets];
            for (int i = 0; i < size; i++) {
                if (i % SCORES_PER_CHECK == 0) {
                    work.checkCancelled();
                }
                double value = value(i);
                if (value >= low && value <= high) {
                    int b = (int) ((value - low) / (high - low) * (buckets - 1));
                    lowest[b] = held[b] == 0 || value < lowest[b] ? value : lowest[b];
                    highest[b] = held[b] == 0 || value > highest[b] ? value : highest[b];
                    held[b] += count(i);
                }
            }
            int b = 0;
            while (b < buckets - 1 && held[b] < wanted) {
                wanted -= held[b++];
            }
            low = lowest[b];
            high = highest[b];
        }
        return low;
    }

    /** Refuses scores from which no method can estimate a spread. */
    void requireSpread() {
        if (total < 2) {
            throw new NoEstimateException("too few scores: at least 2 are needed, found " + (long) total);
        }
        if (min == max) {
            throw new NoEstimateException("all scores are equal");
        }
        requireRange(max - min);
    }

    static void requireRange(double range) {
        if (!(range > 1e-150 && range < 1e150)) {
            throw new NoEstimateException("the range of the scores is too extreme to fit; it must lie between 1e-150"
                    + " and 1e150, so change their units");
        }
    }
}
