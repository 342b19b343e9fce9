package org.evometry.numerics.internal;

import java.util.Arrays;
import java.util.Comparator;
import org.evometry.numerics.Work;

/** Sorts on the threads of a job. {@link Arrays#parallelSort} would ignore its limit on threads, and cancellation. */
public final class Sorting {
    private static final int SMALLEST_SPLIT = 20_000;
    private static final int LARGEST_UNINTERRUPTED = 1_000_000;
    private static final int COMPARISONS_PER_CHECK = 1 << 14;

    private Sorting() {}

    /** Sorts in place, into the order of {@link Arrays#sort(double[])}. */
    public static double[] sort(double[] values, Work work) {
        if (values.length < (work.threads() < 2 ? LARGEST_UNINTERRUPTED : SMALLEST_SPLIT)) {
            Arrays.sort(values);
            return values;
        }
        int[] ends = {0, values.length / 2, values.length};
        var halves = work.part(0).map(2, (i, share) -> sort(Arrays.copyOfRange(values, ends[i], ends[i + 1]), share));
        double[] left = halves.get(0);
        double[] right = halves.get(1);
        for (int i = 0, j = 0; i + j < values.length; ) {
            boolean fromLeft = j == right.length || (i < left.length && Double.compare(left[i], right[j]) <= 0);
            values[i + j] = fromLeft ? left[i++] : right[j++];
        }
        return values;
    }

    /** An order for one sort on one thread, which it ends if the work is cancelled. */
    public static <T> Comparator<T> cancellable(Comparator<T> order, Work work) {
        int[] comparisons = new int[1];
        return (a, b) -> {
            if (++comparisons[0] % COMPARISONS_PER_CHECK == 0) {
                work.checkCancelled();
            }
            return order.compare(a, b);
        };
    }
}
