package org.evometry.scan;

import java.util.Arrays;

/** Sums of rows that hold one value per locus. The loops are kept this plain so that the compiler vectorises them. */
final class Rows {
    private Rows() {}

    /** Sets {@code sum} to the total of the rows {@code order[from]} to {@code order[to - 1]}. */
    static void sum(double[][] rows, int[] order, int from, int to, double[] sum, int size) {
        int next = from;
        if (to - next >= 4) {
            setFour(rows[order[next]], rows[order[next + 1]], rows[order[next + 2]], rows[order[next + 3]], sum, size);
            next += 4;
        } else {
            System.arraycopy(rows[order[next++]], 0, sum, 0, size);
        }
        for (; to - next >= 3; next += 3) {
            setFour(sum, rows[order[next]], rows[order[next + 1]], rows[order[next + 2]], sum, size);
        }
        for (; next < to; next++) {
            add(rows[order[next]], sum, size);
        }
    }

    static void add(double[] row, double[] sum, int size) {
        for (int l = 0; l < size; l++) {
            sum[l] += row[l];
        }
    }

    static void addProduct(double[] left, double[] right, double[] sum, int size) {
        for (int l = 0; l < size; l++) {
            sum[l] += left[l] * right[l];
        }
    }

    /** Adds 1 where the row is positive; its values are 0 or at least 1e-100. */
    static void countPositive(double[] row, double[] count, int size) {
        for (int l = 0; l < size; l++) {
            count[l] += Math.min(1, row[l] * 1e101);
        }
    }

    /** Reciprocals. Zero becomes huge but finite, so that an empty line or treatment contributes 0 and not NaN. */
    static void invert(double[] row, double[] inverse, int size) {
        for (int l = 0; l < size; l++) {
            inverse[l] = 1 / (row[l] + 1e-150);
        }
    }

    static void multiply(double[] left, double[] right, double[] product, int size) {
        for (int l = 0; l < size; l++) {
            product[l] = left[l] * right[l];
        }
    }

    static void clear(double[] row, int size) {
        Arrays.fill(row, 0, size, 0);
    }

    private static void setFour(double[] a, double[] b, double[] c, double[] d, double[] sum, int size) {
        for (int l = 0; l < size; l++) {
            sum[l] = (a[l] + b[l]) + (c[l] + d[l]);
        }
    }
}
