package org.evometry.gumbel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;

/** Counts of scores in the occupied bins, in rising order. A distant outlier costs one entry. */
public final class Histogram {
    public static final int MAX_BINS = 100_000;

    private static final int SCORES_PER_CHECK = 1 << 16;

    private final Bins bins;
    private final long[] occupied;
    private final double[] counts;
    private final double total;

    /** Takes rising bin numbers with their counts, and drops the empty bins. */
    Histogram(Bins bins, long[] numbers, double[] allCounts) {
        int[] kept =
                IntStream.range(0, numbers.length).filter(i -> allCounts[i] > 0).toArray();
        this.bins = bins;
        this.occupied = new long[kept.length];
        this.counts = new double[kept.length];
        double sum = 0;
        for (int i = 0; i < kept.length; i++) {
            occupied[i] = numbers[kept[i]];
            counts[i] = allCounts[kept[i]];
            sum += counts[i];
        }
        this.total = sum;
    }

    /** Throws {@link NoEstimateException} if the scores have no spread or occupy more than {@link #MAX_BINS} bins. */
    public static Histogram of(Scores scores, Bins bins, Work work) {
        scores.requireSpread();
        long first = bins.binOf(scores.min());
        long span = bins.binOf(scores.max()) - first + 1;
        if (span > Math.min(MAX_BINS, 8L * scores.size())) {
            return sparse(scores, bins, work);
        }
        long[] numbers = new long[(int) span];
        Arrays.setAll(numbers, i -> first + i);
        double[] counts = new double[numbers.length];
        for (int i = 0; i < scores.size(); i++) {
            if (i % SCORES_PER_CHECK == 0) {
                work.checkCancelled();
            }
            counts[(int) (bins.binOf(scores.value(i)) - first)] += scores.count(i);
        }
        return new Histogram(bins, numbers, counts);
    }

    private static Histogram sparse(Scores scores, Bins bins, Work work) {
        Map<Long, double[]> counts = new HashMap<>();
        for (int i = 0; i < scores.size(); i++) {
            if (i % SCORES_PER_CHECK == 0) {
                work.checkCancelled();
            }
            counts.computeIfAbsent(bins.binOf(scores.value(i)), bin -> new double[1])[0] += scores.count(i);
            if (counts.size() > MAX_BINS) {
                throw new NoEstimateException("the scores occupy more than 100,000 bins; use wider ones");
            }
        }
        long[] numbers = counts.keySet().stream().mapToLong(b -> b).sorted().toArray();
        double[] ordered = new double[numbers.length];
        counts.forEach((bin, count) -> ordered[Arrays.binarySearch(numbers, bin)] = count[0]);
        return new Histogram(bins, numbers, ordered);
    }

    public Bins bins() {
        return bins;
    }

    /** The number of occupied bins. */
    public int size() {
        return occupied.length;
    }

    /** The number, in {@link Bins}, of the occupied bin with this index. */
    public long bin(int index) {
        return occupied[index];
    }

    public double count(int index) {
        return counts[index];
    }

    public double total() {
        return total;
    }

    /** The same bins with other counts. */
    Histogram withCounts(double[] others) {
        return new Histogram(bins, occupied, others);
    }

    void requireSpread() {
        if (size() < 2) {
            throw new NoEstimateException("all scores fall in one bin; use narrower ones");
        }
    }
}
