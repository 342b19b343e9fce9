package org.evometry.numerics.internal;

import java.util.Arrays;
import org.evometry.numerics.Work;

/** Order statistics of a list of any length, in linear time, without a copy, and open to cancelling. */
public final class Selection {
    private static final int SHORT_LIST = 4096;
    private static final int DIGIT_BITS = 16;

    private Selection() {}

    /** The value at this index, from 0, if the list were sorted as by {@link Arrays#sort(double[])}. No NaN. */
    public static double select(Doubles list, int index, Work work) {
        if (list.size() <= SHORT_LIST) {
            double[] sorted = list.toArray();
            Arrays.sort(sorted);
            return sorted[index];
        }
        long found = 0;
        int rank = index;
        for (int shift = Long.SIZE - DIGIT_BITS; shift >= 0; shift -= DIGIT_BITS) {
            int[] counts = nextDigits(list, found, shift, work);
            int digit = 0;
            while (rank >= counts[digit]) {
                rank -= counts[digit++];
            }
            found = found << DIGIT_BITS | digit;
        }
        return Double.longBitsToDouble(found < 0 ? found ^ Long.MIN_VALUE : ~found);
    }

    /** The {@code count} highest values, or all if there are fewer, in rising order. */
    public static double[] highest(Doubles list, int count, Work work) {
        if (count >= list.size()) {
            return Sorting.sort(list.toArray(work), work);
        }
        double least = select(list, list.size() - count, work);
        double[] kept = new double[count];
        Arrays.fill(kept, least);
        int[] next = new int[1];
        list.forEachChunk(work, chunk -> {
            for (double value : chunk) {
                if (value > least) {
                    kept[next[0]++] = value;
                }
            }
        });
        return Sorting.sort(kept, work);
    }

    /** Counts each digit at this shift, among the keys whose higher digits are {@code prefix}. */
    private static int[] nextDigits(Doubles list, long prefix, int shift, Work work) {
        int[] counts = new int[1 << DIGIT_BITS];
        list.forEachChunk(work, chunk -> {
            for (double value : chunk) {
                long leading = key(value) >>> shift;
                if (leading >>> DIGIT_BITS == prefix) {
                    counts[(int) (leading & (counts.length - 1))]++;
                }
            }
        });
        return counts;
    }

    /** Bits that rise with the value when they are read as an unsigned number. */
    private static long key(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
    }
}
