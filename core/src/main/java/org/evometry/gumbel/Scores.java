package org.evometry.gumbel;

import java.util.stream.IntStream;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.jspecify.annotations.Nullable;

/**
 * Finite scores in any order, each with the number of times that it occurred. The arrays can be large, so they are not
 * copied: do not change them afterwards.
 */
public final class Scores {
    /** Totals up to here are exact in a double. */
    public static final double MAX_TOTAL = 1e15;

    private static final int QUANTILE_BUCKETS = 1024;
    private static final int SCORES_PER_CHECK = 1 << 16;

    private final double[] values;
    private final double @Nullable [] counts;
    private final double total;
    private final double min;
    private final double max;

    private Scores(double[] values, double @Nullable [] counts, double total) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (!(value >= lowest && value <= highest)) {
                if (!Double.isFinite(value)) {
                    throw new IllegalArgumentException("Scores must be finite, but one is " + value);
                }
                lowest = Math.min(lowest, value);
                highest = Math.max(highest, value);
            }
        }
        this.values = values;
        this.counts = counts;
        this.total = total;
        this.min = lowest;
        this.max = highest;
    }

    /** Scores that occurred once each. Throws {@link IllegalArgumentException} if one is not finite. */
    public static Scores of(double... values) {
        return new Scores(values, null, values.length);
    }

    /** Scores with counts, which are whole numbers from 0. Scores with a count of 0 are dropped. */
    public static Scores counted(double[] values, double[] counts) {
        if (values.length != counts.length) {
            throw new IllegalArgumentException(values.length + " scores have " + counts.length + " counts");
        }
        double total = 0;
        boolean anyZero = false;
        for (double count : counts) {
            if (!(count >= 0) || count != Math.rint(count)) {
                throw new IllegalArgumentException("Counts must be whole numbers from 0, but one is " + count);
            }
            total += count;
            anyZero |= count == 0;
        }
        if (total > MAX_TOTAL) {
            throw new NoEstimateException("the counts add up to more than 10^15");
        }
        if (!anyZero) {
            return new Scores(values, counts, total);
        }
        return new Scores(occurring(values, counts), occurring(counts, counts), total);
    }

    private static double[] occurring(double[] column, double[] counts) {
        return IntStream.range(0, counts.length)
                .filter(i -> counts[i] > 0)
                .mapToDouble(i -> column[i])
                .toArray();
    }

    /** The number of entries, which is less than {@link #total} when they carry counts. */
    public int size() {
        return values.length;
    }

    public double value(int index) {
        return values[index];
    }

    public double count(int index) {
        return counts == null ? 1 : counts[index];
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
            for (int i = 0; i < values.length; i++) {
                if (i % SCORES_PER_CHECK == 0) {
                    work.checkCancelled();
                }
                double value = values[i];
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
