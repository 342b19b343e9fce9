package org.evometry.scan;

import java.util.Arrays;
import org.evometry.numerics.Work;

/**
 * The observed statistics as rising thresholds, or rungs, at which false discoveries are counted. Each distinct value
 * among the highest {@value #EXACT} is a rung. Below those, the rungs lie on a grid with steps of at most 0.4%, so that
 * a statistic's leading bits give its rung at once.
 */
final class Ladder {
    static final int EXACT = 1 << 15;

    private static final double TIE = 1e-9;
    private static final double NEGLIGIBLE = 1e-12;

    // Bits of the mantissa that select a cell of the grid, and of the index to the exact rungs.
    private static final int GRID_BITS = 8;
    private static final int INDEX_BITS = 11;

    // The cells span these powers of two; whatever lies outside joins the first or the last.
    private static final long LOWEST = Double.doubleToLongBits(0x1p-16);
    private static final int OCTAVES = 30;

    /** Moves the borders of cells off round numbers, which statistics of small counts hit but for rounding. */
    private static final long OFF_ROUND = 0x123456789L;

    private final double[] values;

    /** The least statistic that counts as reaching each exact rung, followed by NaN, which nothing reaches. */
    private final double[] floors;

    private final int[] observedAtLeast;
    private final int[] gridRungsReached = new int[(OCTAVES << GRID_BITS) + 1];
    private final int[] rungsBelowCell = new int[(OCTAVES << INDEX_BITS) + 2];
    private final double exactFrom;
    private final int tested;

    /** Takes the statistics, which it sorts in place; NaN marks a locus that cannot be tested. */
    Ladder(double[] statistics, Work work) {
        Sorting.sort(statistics, work);
        int count = statistics.length;
        while (count > 0 && Double.isNaN(statistics[count - 1])) {
            count--;
        }
        tested = count;
        exactFrom = count > EXACT ? floor(statistics[count - EXACT]) : Double.NEGATIVE_INFINITY;
        double[] chosen = new double[Math.min(count, EXACT + 1 + gridRungsReached.length)];
        observedAtLeast = new int[chosen.length];
        floors = new double[chosen.length + 1];
        int rungs = 0;
        for (int i = 0; i < count; i++) {
            double f = statistics[i];
            double below = i == 0 ? Double.NaN : statistics[i - 1];
            if (f < exactFrom && (i == 0 || cell(below, GRID_BITS) < cell(f, GRID_BITS))) {
                gridRungsReached[cell(f, GRID_BITS)]++;
                rungsBelowCell[0]++;
            } else if (f >= exactFrom && !(below >= Math.max(exactFrom, floor(f)))) {
                floors[rungs] = floor(f);
                rungsBelowCell[cell(Math.max(0, floors[rungs]), INDEX_BITS) + 1]++;
            } else {
                continue;
            }
            chosen[rungs] = f;
            observedAtLeast[rungs++] = count - i;
        }
        values = Arrays.copyOf(chosen, rungs);
        floors[rungs] = Double.NaN;
        accumulate(gridRungsReached);
        accumulate(rungsBelowCell);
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

    /** The least observed statistic that reaches the rung. */
    double value(int rung) {
        return values[rung];
    }

    int observedAtLeast(int rung) {
        return observedAtLeast[rung];
    }

    /** How many rungs a statistic reaches. */
    int reached(double f) {
        if (f < exactFrom) {
            return gridRungsReached[cell(f, GRID_BITS)];
        }
        int cell = cell(f, INDEX_BITS);
        int low = rungsBelowCell[cell];
        int high = rungsBelowCell[cell + 1];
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

    private static int cell(double f, int bits) {
        int leading = (int) ((Double.doubleToRawLongBits(f) + OFF_ROUND - LOWEST) >> (52 - bits));
        return Math.max(0, Math.min(OCTAVES << bits, leading));
    }

    private static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }
}
