package org.evometry.prf;

import java.util.Arrays;

/** The distribution of the pooled draws of several chains. */
final class Draws implements Distribution {
    private final double[] sorted;

    Draws(double[][] chains) {
        sorted = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
        Arrays.sort(sorted);
    }

    @Override
    public double mean() {
        return Arrays.stream(sorted).sum() / sorted.length;
    }

    @Override
    public double sd() {
        double mean = mean();
        return Math.sqrt(Arrays.stream(sorted).map(v -> (v - mean) * (v - mean)).sum() / (sorted.length - 1));
    }

    /** Interpolates between order statistics, as R does by default. */
    @Override
    public double quantile(double probability) {
        double index = probability * (sorted.length - 1);
        int below = Math.min(sorted.length - 2, (int) index);
        return sorted[below] + (index - below) * (sorted[below + 1] - sorted[below]);
    }

    @Override
    public Interval hpd(double probability) {
        int gap = (int) Math.max(1, Math.min(sorted.length - 1, Math.round(probability * sorted.length)));
        int best = 0;
        for (int i = 1; i + gap < sorted.length; i++) {
            if (sorted[i + gap] - sorted[i] < sorted[best + gap] - sorted[best]) {
                best = i;
            }
        }
        return new Interval(sorted[best], sorted[best + gap]);
    }

    int size() {
        return sorted.length;
    }

    /** The rank from 1 of one of the draws. Ties share their mean rank. */
    double rank(double value) {
        int first = countBelow(value);
        boolean tied = first + 1 < sorted.length && sorted[first + 1] == value;
        return tied ? (first + 1 + countBelow(Math.nextUp(value))) / 2.0 : first + 1;
    }

    private int countBelow(double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
