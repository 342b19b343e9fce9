package org.evometry.scan;

import org.evometry.scan.TestResult.Status;
import org.evometry.scan.TestResult.Variances;

/**
 * The regression F test on y = asin(sqrt(p)), one value per line. Its denominator is (1 - omega) s2 + omega vbar, where
 * s2 is the locus's variance within treatments and vbar is a typical s2. With two treatments of equally many lines it is
 * the regularized F of Baldwin-Brown, Long and Thornton (2014).
 *
 * @param weighted whether a line counts in proportion to its individuals called, or to its reads
 * @param vbar a given value, or NaN to have a scan estimate it from the polymorphic loci
 * @param window the polymorphic loci on either side from which vbar is estimated; 0 for the whole genome
 */
public record FrequencyTest(double omega, boolean weighted, double vbar, int window) implements LocusTest {
    public static final int MAX_WINDOW = 1000;

    /** A sum of squared angles below this is rounding error. */
    static final double ZERO = 1e-24;

    /** Rejects values out of range. */
    public FrequencyTest {
        if (!(omega >= 0 && omega <= 1)) {
            throw new IllegalArgumentException("omega must lie between 0 and 1, not " + omega);
        }
        if (vbar <= 0 || Double.isInfinite(vbar)) {
            throw new IllegalArgumentException("vbar must be positive, not " + vbar);
        }
        if (window < 0 || window > MAX_WINDOW) {
            throw new IllegalArgumentException("the window must lie between 0 and " + MAX_WINDOW + ", not " + window);
        }
        if (window > 0 && !Double.isNaN(vbar)) {
            throw new IllegalArgumentException("vbar is either given or estimated in a window, not both");
        }
    }

    /** The published omega of 0.1, no weights, and vbar from the whole genome. */
    public static FrequencyTest published() {
        return new FrequencyTest(0.1, false, Double.NaN, 0);
    }

    /** As {@link #published}, but with omega 0.5, which finds more of the selected loci in drifting lines. */
    public static FrequencyTest withDefaults() {
        return published().withOmega(0.5);
    }

    public FrequencyTest withOmega(double newOmega) {
        return new FrequencyTest(newOmega, weighted, vbar, window);
    }

    public FrequencyTest withWeights(boolean newWeighted) {
        return new FrequencyTest(omega, newWeighted, vbar, window);
    }

    public FrequencyTest withVbar(double newVbar) {
        return new FrequencyTest(omega, weighted, newVbar, window);
    }

    public FrequencyTest withWindow(int lociEachSide) {
        return new FrequencyTest(omega, weighted, vbar, lociEachSide);
    }

    /** Tests one locus of individual genotypes; see {@link #test(int[], double[], double[])}. */
    public TestResult test(LineCounts counts) {
        double[] sizes = new double[counts.called().length];
        for (int j = 0; j < sizes.length; j++) {
            sizes[j] = counts.called()[j];
        }
        return test(counts.treatment(), counts.frequencies(), sizes);
    }

    /**
     * Tests one locus. It needs two treatments and more lines than treatments.
     *
     * @param sizes each line's individuals or reads; a line of size 0 is ignored
     * @throws IllegalStateException if omega is positive and vbar is not given
     */
    public TestResult test(int[] treatment, double[] frequencies, double[] sizes) {
        if (omega > 0 && Double.isNaN(vbar)) {
            throw new IllegalStateException("A single locus cannot estimate vbar; give it with withVbar");
        }
        if (frequencies.length != treatment.length || sizes.length != treatment.length) {
            throw new IllegalArgumentException("Every array needs one value for each line");
        }
        double[] angles = new double[frequencies.length];
        for (int j = 0; j < angles.length; j++) {
            if (!Double.isFinite(sizes[j])
                    || sizes[j] < 0
                    || (sizes[j] > 0 && !(frequencies[j] >= 0 && frequencies[j] <= 1))) {
                throw new IllegalArgumentException("The frequency or size of line " + j + " is impossible");
            }
            angles[j] = Angles.of(frequencies[j]);
        }
        return testAngles(treatment, angles, sizes, vbar);
    }

    TestResult testAngles(int[] treatment, double[] angles, double[] sizes, double typicalVariance) {
        double[] mean = new double[Totals.slots(treatment)];
        double[] weight = new double[mean.length];
        int lines = 0;
        int treatments = 0;
        double totalWeight = 0;
        boolean absent = true;
        boolean fixed = true;
        boolean everyLineFixed = true;
        for (int j = 0; j < angles.length; j++) {
            if (sizes[j] > 0) {
                double w = weighted ? sizes[j] : 1;
                lines++;
                treatments += weight[treatment[j]] == 0 ? 1 : 0;
                weight[treatment[j]] += w;
                mean[treatment[j]] += w * angles[j];
                totalWeight += w;
                absent &= angles[j] == 0;
                fixed &= angles[j] == Angles.FIXED;
                everyLineFixed &= angles[j] == 0 || angles[j] == Angles.FIXED;
            }
        }
        if (treatments < 2 || lines == treatments) {
            return TestResult.NOT_TESTABLE;
        }
        double toMeanOne = lines / totalWeight;
        for (int t = 0; t < mean.length; t++) {
            mean[t] /= weight[t];
            weight[t] *= toMeanOne;
        }
        double within = 0;
        for (int j = 0; j < angles.length; j++) {
            if (sizes[j] > 0) {
                double deviation = angles[j] - mean[treatment[j]];
                within += (weighted ? sizes[j] * toMeanOne : 1) * deviation * deviation;
            }
        }
        double variance = within < ZERO ? 0 : within / (lines - treatments);
        double scale = omega == 0 ? variance : (1 - omega) * variance + omega * typicalVariance;
        boolean fixedDifference = scale == 0 || (variance == 0 && everyLineFixed);
        Status status =
                absent || fixed ? Status.MONOMORPHIC : fixedDifference ? Status.FIXED_DIFFERENCE : Status.TESTED;
        return TestResult.compare(status, mean, weight, scale, lines, new Variances(variance, Double.NaN, Double.NaN));
    }

    boolean estimatesVbar() {
        return omega > 0 && Double.isNaN(vbar);
    }
}
