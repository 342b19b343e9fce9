package org.evometry.numerics.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Holm's step-down adjustment, which controls the chance of any false positive among several tests. */
public final class Holm {
    private Holm() {}

    /** The adjusted p-values, in the same order. NaN is no test: it stays NaN and is not counted. */
    public static double[] adjust(double[] pValues) {
        List<Integer> ascending = IntStream.range(0, pValues.length)
                .filter(i -> !Double.isNaN(pValues[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> pValues[i]))
                .toList();
        double[] adjusted = pValues.clone();
        double highest = 0;
        int left = ascending.size();
        for (int i : ascending) {
            highest = Math.max(highest, Math.min(1, left-- * pValues[i]));
            adjusted[i] = highest;
        }
        return adjusted;
    }
}
