package org.evometry.fluctuation.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.evometry.fluctuation.Assay;
import org.evometry.fluctuation.MutationRate;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;

/** The observed and the fitted share of cultures with at least each of some counts. */
record Survival(long[] counts, double[] observed, double[] expected) {
    private static final int MOST_COUNTS = 60;

    /** At the counts that occur, and at enough others for a smooth curve. Censored counts enter as in Kaplan–Meier. */
    static Survival of(Assay assay, MutationRate model, Work work) {
        // A count of "c or more" is known to pass c - 1, and says nothing from there on.
        long[] keys = IntStream.range(0, assay.cultures())
                .mapToLong(i -> 2 * assay.mutants(i) - (assay.censored(i) ? 1 : 0))
                .sorted()
                .toArray();
        long[] seen = Arrays.stream(keys).map(key -> (key + 1) / 2).distinct().toArray();
        double largest = (double) Math.max(1, seen[seen.length - 1]);
        long[] counts = LongStream.concat(
                        IntStream.rangeClosed(0, 24).mapToLong(i -> Math.round(Math.pow(largest, i / 24.0))),
                        IntStream.range(0, MOST_COUNTS).mapToLong(i -> seen[i * (seen.length - 1) / (MOST_COUNTS - 1)]))
                .filter(count -> count > 0)
                .sorted()
                .distinct()
                .toArray();
        double[] observed = new double[counts.length];
        double share = 1;
        int next = 0;
        for (int i = 0; i < counts.length; i++) {
            for (; next < keys.length && keys[next] < 2 * counts[i] - 1; next++) {
                share *= keys[next] % 2 == 0 ? 1 - 1.0 / (keys.length - next) : 1;
            }
            observed[i] = share;
        }
        double[] expected = new double[counts.length];
        try {
            expected = model.expectedAtLeast(assay, counts, work);
        } catch (NoEstimateException e) {
            Arrays.fill(expected, Double.NaN);
        }
        return new Survival(counts, observed, expected);
    }
}
