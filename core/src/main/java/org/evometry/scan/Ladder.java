package org.evometry.scan;

import java.util.Arrays;
import org.evometry.numerics.Work;

/**
 * The observed statistics as rising thresholds, or rungs, at which false discoveries are counted. Every distinct value
 * is a rung, except that in a large genome the values below the highest {@value #EXACT} are thinned evenly. An index
 * on a value's leading bits finds its rung in constant time.
 */
final class Ladder {
    static final int EXACT = 1 << 15;

    private static final double TIE = 1e-9;
    private static final double NEGLIGIBLE = 1e-12;
    private static final int SHIFT = 52 - 11;
    private static final long LOWEST_BUCKET = Double.doubleToLongBits(0x1p-16) >>> SHIFT;
    private static final long BUCKETS = (Double.doubleToLongBits(0x1p14) >>> SHIFT) - LOWEST_BUCKET;

    private final double[] values;

    /** The least statistic that counts as reaching each rung, followed by NaN, which nothing reaches. */
    private final double[] floors;

    private final int[] observedAtLeast;
    private final int[] rungsBelowBucket = new int[(int) BUCKETS + 2];
    private final int tested;

    /** Takes the statistics, which it sorts in place; NaN marks a locus that cannot be tested. */
    Ladder(double[] statistics, Work work) {
        Sorting.sort(statistics, work);
        int count = statistics.length;
        while (count > 0 && Double.isNaN(statistics[count - 1])) {
            count--;
        }
        tested = count;
        int stride = Math.max(1, (count - 1) / EXACT);
        double[] chosen = new double[Math.min(count, 2 * EXACT + 4)];
        int[] atLeast = new int[chosen.length];
        int rungs = 0;
        int lastChosen = -stride;
        for (int i = 0; i < count; i++) {
            boolean distinct = i == 0 || statistics[i - 1] < floor(statistics[i]);
            boolean exact = count - i <= EXACT || statistics[i] >= floor(statistics[count - EXACT]);
            if (distinct && (exact || i - lastChosen >= stride)) {
                chosen[rungs] = statistics[i];
                atLeast[rungs++] = count - i;
                lastChosen = i;
            }
        }
        values = Arrays.copyOf(chosen, rungs);
        observedAtLeast = atLeast;
        floors = new double[rungs + 1];
        for (int rung = 0; rung < rungs; rung++) {
            floors[rung] = floor(values[rung]);
            rungsBelowBucket[bucket(Math.max(0, floors[rung])) + 1]++;
        }
        floors[rungs] = Double.NaN;
        for (int bucket = 1; bucket < rungsBelowBucket.length; bucket++) {
            rungsBelowBucket[bucket] += rungsBelowBucket[bucket - 1];
        }
    }

    /** The least value that ties with this one: the same data summed in another order can differ by rounding. */
    static double floor(double f) {
        return f * (1 - TIE) - NEGLIGIBLE;
    }

    int size() {
        return values.length;
    }

    int tested() {
        return tested;
    }

    double value(int rung) {
        return values[rung];
    }

    int observedAtLeast(int rung) {
        return observedAtLeast[rung];
    }

    /** How many rungs a statistic reaches. */
    int reached(double f) {
        int bucket = bucket(f);
        int low = rungsBelowBucket[bucket];
        int high = rungsBelowBucket[bucket + 1];
        while (high - low > 4) {
            int middle = (low + high) >>> 1;
            if (floors[middle] <= f) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        while (floors[low] <= f) {
            low++;
        }
        return low;
    }

    /** Counts each statistic under the number of rungs it reaches, and returns the largest seen so far. */
    double tally(double[] statistics, int from, int to, long[] tally, double largestSoFar) {
        double largest = largestSoFar;
        for (int l = from; l < to; l++) {
            double f = statistics[l];
            if (f >= 0) {
                tally[reached(f)]++;
                if (f > largest) {
                    largest = f;
                }
            }
        }
        return largest;
    }

    private static int bucket(double f) {
        int leading = (int) ((Double.doubleToRawLongBits(f) >> SHIFT) - LOWEST_BUCKET);
        return Math.max(0, Math.min((int) BUCKETS, leading));
    }
}
