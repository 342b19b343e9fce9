package org.evometry.fluctuation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The parallel cultures of one strain under one condition. Arrays hold one value per culture and are copied. A final
 * count is the number of cells in the whole culture, not in the part that was plated.
 */
public final class Assay {
    public static final long MAX_MUTANTS = 1_000_000_000_000_000L;
    public static final double MAX_FINAL_COUNT = 1e20;
    public static final double MAX_CV = 10;
    public static final double MIN_PLATED_FRACTION = 1e-9;

    private final long[] mutants;
    private final boolean[] censored;
    private final double[] plated;
    private final double[] finalCounts;
    private final double[] means;
    private final double[] cvs;
    /** The final counts that are known, in ascending order. */
    private final double[] measured;

    private Assay(
            long[] mutants,
            boolean[] censored,
            double[] plated,
            double[] finalCounts,
            double[] measured,
            double[] means,
            double[] cvs) {
        this.mutants = mutants;
        this.censored = censored;
        this.plated = plated;
        this.finalCounts = finalCounts;
        this.means = means;
        this.cvs = cvs;
        this.measured = measured;
    }

    /** Cultures that were plated whole and counted exactly, with unknown final counts. */
    public static Assay of(long... mutants) {
        for (long count : mutants) {
            Checks.between("A mutant count", (double) count, 0, (double) MAX_MUTANTS);
        }
        int n = mutants.length;
        double[] unknown = repeat(Double.NaN, n);
        return new Assay(mutants.clone(), new boolean[n], repeat(1, n), unknown, new double[0], unknown, unknown);
    }

    /** Marks the counts that mean "this many or more". */
    public Assay withCensored(boolean... orMore) {
        requireLength(orMore.length);
        for (int i = 0; i < orMore.length; i++) {
            if (orMore[i] && mutants[i] == 0) {
                throw new IllegalArgumentException("A censored count must be at least 1");
            }
        }
        return new Assay(mutants, orMore.clone(), plated, finalCounts, measured, means, cvs);
    }

    /** The share of the culture that was plated: one value for all, or one for each. */
    public Assay withPlatedFraction(double... fractions) {
        return new Assay(mutants, censored, spread(fractions, Checks::plated), finalCounts, measured, means, cvs);
    }

    /**
     * The final count of each culture, NaN where it was not measured. Their mean and coefficient of variation serve
     * wherever {@link #withMeanFinalCount} and {@link #withCv} give none.
     */
    public Assay withFinalCounts(double... counts) {
        requireLength(counts.length);
        double[] checked = spread(counts, Assay::optionalCount);
        return new Assay(mutants, censored, plated, checked, known(checked), means, cvs);
    }

    /** The expected final count: one value for all, or one for each where experiments are pooled; NaN if unknown. */
    public Assay withMeanFinalCount(double... counts) {
        return new Assay(mutants, censored, plated, finalCounts, measured, spread(counts, Assay::optionalCount), cvs);
    }

    /** The coefficient of variation of the final count: one value for all, or one for each; NaN if unknown. */
    public Assay withCv(double... values) {
        double[] checked = spread(values, value -> Double.isNaN(value) ? value : Checks.cv(value));
        return new Assay(mutants, censored, plated, finalCounts, measured, means, checked);
    }

    /** The same cultures, with every count of {@code limit} or more known only to be that. */
    public Assay censoredAt(long limit) {
        long[] counts = mutants.clone();
        boolean[] orMore = censored.clone();
        for (int i = 0; i < counts.length; i++) {
            orMore[i] |= counts[i] >= limit;
            counts[i] = Math.min(counts[i], limit);
        }
        return new Assay(counts, censored, plated, finalCounts, measured, means, cvs).withCensored(orMore);
    }

    public int cultures() {
        return mutants.length;
    }

    public long mutants(int culture) {
        return mutants[culture];
    }

    public boolean censored(int culture) {
        return censored[culture];
    }

    public double platedFraction(int culture) {
        return plated[culture];
    }

    public double finalCount(int culture) {
        return finalCounts[culture];
    }

    /** The mean final count over the cultures; NaN unless every culture has one, stated or from final counts. */
    public double meanFinalCount() {
        double[] each = known(expectedCounts());
        return each.length == cultures() ? mean(each) : Double.NaN;
    }

    /** The coefficient of variation of the final count (root mean square, if it differs); NaN if unknown. */
    public double cv() {
        double[] each = known(variations());
        if (each.length < cultures() || each.length == 0) {
            return Double.NaN;
        }
        return each[0] == each[each.length - 1]
                ? each[0]
                : Math.sqrt(mean(Arrays.stream(each).map(cv -> cv * cv).toArray()));
    }

    /** The measured final counts, in ascending order; not a copy. */
    double[] measuredCounts() {
        return measured;
    }

    double[] expectedCounts() {
        return orElse(means, mean(measured));
    }

    double[] variations() {
        double mean = mean(measured);
        double squares = 0;
        for (double count : measured) {
            squares += (count / mean - 1) * (count / mean - 1);
        }
        return orElse(cvs, measured.length < 2 ? Double.NaN : Math.sqrt(squares / (measured.length - 1)));
    }

    private static double[] orElse(double[] values, double fallback) {
        double[] filled = values.clone();
        for (int i = 0; i < filled.length; i++) {
            filled[i] = Double.isNaN(filled[i]) ? fallback : filled[i];
        }
        return filled;
    }

    /** Sorted, so that no sum depends on the order of the cultures. */
    private static double[] known(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int length = sorted.length;
        while (length > 0 && Double.isNaN(sorted[length - 1])) {
            length--;
        }
        return Arrays.copyOf(sorted, length);
    }

    /** Exact when all values are equal. */
    static double mean(double[] sorted) {
        double excess = 0;
        for (double value : sorted) {
            excess += value - sorted[0];
        }
        return sorted.length == 0 ? Double.NaN : sorted[0] + excess / sorted.length;
    }

    private static double optionalCount(double value) {
        return Double.isNaN(value) ? value : Checks.finalCount(value);
    }

    private double[] spread(double[] values, DoubleUnaryOperator check) {
        if (values.length == 1) {
            return repeat(check.applyAsDouble(values[0]), cultures());
        }
        requireLength(values.length);
        return Arrays.stream(values).map(check).toArray();
    }

    private void requireLength(int length) {
        if (length != cultures()) {
            throw new IllegalArgumentException("There are " + cultures() + " cultures but " + length + " values");
        }
    }

    private static double[] repeat(double value, int length) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }
}
