package org.evometry.scan;

import org.evometry.scan.internal.FTail;

/**
 * The test of one locus.
 *
 * @param baseline the first treatment with data, or -1 if there is no contrast
 * @param compared the treatment whose mean lies furthest from the baseline's
 * @param effect the mean of {@code compared} minus that of {@code baseline}: an allele frequency for a mixed model,
 *     and an angle in radians for a frequency test
 * @param f infinite if treatments differ and the test finds no variance to judge the difference by
 */
public record TestResult(
        Status status,
        int baseline,
        int compared,
        double effect,
        double effectVariance,
        double f,
        int df1,
        int df2,
        Variances variances) {

    /** What kind of locus this is. */
    public enum Status {
        TESTED,
        /** One allele only: F is 0 and p is 1. */
        MONOMORPHIC,
        /** The treatments are fixed for different alleles, or differ with no variance for the test to divide by. */
        FIXED_DIFFERENCE,
        /** Missing calls leave fewer than two treatments, or no replication. */
        NOT_TESTABLE
    }

    /**
     * Variance components, NaN where the model has none. The genotypic model's residual is {@code individual}; a
     * frequency test's variance within treatments is {@code line}.
     */
    public record Variances(double line, double individual, double error) {
        static final Variances NONE = new Variances(Double.NaN, Double.NaN, Double.NaN);
    }

    static final TestResult NOT_TESTABLE =
            new TestResult(Status.NOT_TESTABLE, -1, -1, Double.NaN, Double.NaN, Double.NaN, 0, 0, Variances.NONE);

    /** Means that differ by less than this differ by rounding alone. */
    private static final double ROUNDING = 1e-14;

    /** The upper tail of F(df1, df2); NaN if F is infinite or missing. */
    public double pValue() {
        return Double.isFinite(f) ? FTail.upper(f, df1, df2) : Double.NaN;
    }

    /**
     * The Wald test of independent treatment means with variances {@code scale / weight}. Treatments of weight 0 are
     * absent. A status of {@code FIXED_DIFFERENCE} stands only if the means do differ.
     */
    static TestResult compare(
            Status status, double[] mean, double[] weight, double scale, int lines, Variances variances) {
        int baseline = -1;
        int compared = -1;
        int present = 0;
        double largest = -1;
        double totalWeight = 0;
        double total = 0;
        for (int t = 0; t < mean.length; t++) {
            if (weight[t] > 0) {
                present++;
                totalWeight += weight[t];
                total += weight[t] * mean[t];
                if (baseline < 0) {
                    baseline = t;
                } else if (Math.abs(mean[t] - mean[baseline]) > largest + ROUNDING) {
                    largest = Math.abs(mean[t] - mean[baseline]);
                    compared = t;
                }
            }
        }
        int df1 = present - 1;
        double effectVariance = scale * (1 / weight[baseline] + 1 / weight[compared]);
        if (largest < ROUNDING) {
            Status flat = status == Status.MONOMORPHIC ? status : Status.TESTED;
            return new TestResult(flat, baseline, compared, 0, effectVariance, 0, df1, lines - present, variances);
        }
        double grandMean = total / totalWeight;
        double between = 0;
        for (int t = 0; t < mean.length; t++) {
            if (weight[t] > 0) {
                between += weight[t] * (mean[t] - grandMean) * (mean[t] - grandMean);
            }
        }
        double effect = mean[compared] - mean[baseline];
        double f = between / (df1 * scale);
        return new TestResult(status, baseline, compared, effect, effectVariance, f, df1, lines - present, variances);
    }
}
