package org.evometry.scan;

import java.util.Arrays;
import org.evometry.numerics.Work;

/** Sorts millions of values in pieces, so that cancellation is noticed. */
final class Sorting {
    private static final int PIECE = 1 << 19;
    private static final int SAMPLE = 101;

    private Sorting() {}

    /** Sorts in place, with NaN last as {@link Arrays#sort(double[])} has it. */
    static void sort(double[] values, Work work) {
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                values[count++] = value;
            }
        }
        Arrays.fill(values, count, values.length, Double.NaN);
        sort(values, 0, count, work);
    }

    private static void sort(double[] values, int from, int to, Work work) {
        work.checkCancelled();
        if (to - from <= PIECE) {
            Arrays.sort(values, from, to);
            return;
        }
        double[] sample = new double[SAMPLE];
        Arrays.setAll(sample, i -> values[from + i * ((to - from) / SAMPLE)]);
        Arrays.sort(sample);
        double pivot = sample[SAMPLE / 2];
        int below = from;
        int above = to;
        int next = from;
        while (next < above) {
            double value = values[next];
            if (value < pivot) {
                values[next++] = values[below];
                values[below++] = value;
            } else if (value > pivot) {
                values[next] = values[--above];
                values[above] = value;
            } else {
                next++;
            }
        }
        sort(values, from, below, work);
        sort(values, above, to, work);
    }
}
