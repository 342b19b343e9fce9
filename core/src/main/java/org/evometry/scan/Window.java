package org.evometry.scan;

/** Moving averages over the loci of a tile that stop at the ends of chromosomes. */
final class Window {
    private final int reach;
    private final int[] from;
    private final int[] to;
    private final double[] sums;
    private final int[] counts;

    Window(int reach, int capacity) {
        this.reach = reach;
        from = new int[capacity];
        to = new int[capacity];
        sums = new double[capacity + 1];
        counts = new int[capacity + 1];
    }

    /** Finds the window of each of the {@code size} loci from {@code loci[first]} on. */
    void place(Labels labels, int[] loci, int first, int size) {
        int start = 0;
        while (start < size) {
            int limit = labels.chromosomeEnd(loci[first + start]);
            int end = start + 1;
            while (end < size && loci[first + end] < limit) {
                end++;
            }
            for (int l = start; l < end; l++) {
                from[l] = Math.max(start, l - reach);
                to[l] = Math.min(end, l + reach + 1);
            }
            start = end;
        }
    }

    /** Averages the values in each window, leaving out NaN. */
    void average(double[] values, int size, double[] means) {
        for (int l = 0; l < size; l++) {
            boolean known = !Double.isNaN(values[l]);
            sums[l + 1] = sums[l] + (known ? values[l] : 0);
            counts[l + 1] = counts[l] + (known ? 1 : 0);
        }
        for (int l = 0; l < size; l++) {
            means[l] = (sums[to[l]] - sums[from[l]]) / Math.max(1, counts[to[l]] - counts[from[l]]);
        }
    }
}
