package org.evometry.scan;

import java.util.Arrays;
import java.util.function.Consumer;
import org.evometry.numerics.Work;
import org.evometry.scan.TestResult.Status;

/** A calibrated scan. It holds thresholds, and computes each locus's row as it is read, so it stays small. */
public final class ScanResult {
    /**
     * One locus. The three probabilities are NaN if it cannot be tested.
     *
     * @param frequency of the counted allele over all samples
     * @param lineFrequencies NaN for a line without data
     * @param pValue nominal; NaN also where F is infinite
     * @param pAdjusted the family-wise error rate of calling this locus
     * @param qValue the false-discovery rate of calling this locus and all above it
     */
    public record Row(
            Locus locus,
            double frequency,
            double[] lineFrequencies,
            TestResult test,
            double pValue,
            double pAdjusted,
            double qValue) {}

    private final Genome genome;
    private final LocusTest test;
    private final Sweep sweep;
    private final Calibration calibration;
    private final int tested;

    ScanResult(Genome genome, LocusTest test, Sweep sweep, Calibration calibration, int tested) {
        this.genome = genome;
        this.test = test;
        this.sweep = sweep;
        this.calibration = calibration;
        this.tested = tested;
    }

    /** A result without permutations. */
    static ScanResult nominal(Genome genome, LocusTest test, Sweep sweep, Work work) {
        double[] buffer = new double[genome.polymorphicCount()];
        Arrays.fill(buffer, Double.NaN);
        int[] count = {0};
        sweep.testEach(
                (index, result) -> {
                    if (genome.polymorphic.get(index) && result.status() != Status.NOT_TESTABLE) {
                        buffer[count[0]++] = result.pValue();
                    }
                },
                work);
        int tested = count[0];
        Calibration calibration = new NominalCalibration(buffer, tested, genome.design(), work);
        return new ScanResult(genome, test, sweep, calibration, tested);
    }

    /** Visits every locus of the genome in order. */
    public void forEach(Consumer<Row> visitor, Work work) {
        Cursor cursor = new Cursor(genome);
        int[] rank = {0};
        cursor.visitAll(work, (index, locus) -> {
            boolean polymorphic = genome.polymorphic.get(index);
            TestResult result = sweep.test(cursor, polymorphic ? rank[0]++ : -1);
            double p = result.pValue();
            boolean calibrated = polymorphic && result.status() != Status.NOT_TESTABLE;
            visitor.accept(new Row(
                    locus,
                    cursor.frequency(),
                    cursor.lineFrequencies(),
                    result,
                    p,
                    calibrated ? calibration.pAdjusted(result.f(), p) : p,
                    calibrated ? calibration.qValue(result.f(), p) : p));
        });
    }

    /** The polymorphic loci that could be tested. */
    public int tested() {
        return tested;
    }

    /** The genome-wide or given vbar; NaN if the test uses none, or one per window. */
    public double vbar() {
        return test instanceof FrequencyTest frequency && frequency.omega() > 0 && frequency.window() == 0
                ? sweep.vbar(0)
                : Double.NaN;
    }

    /** How many times larger the genome-wide vbar is when relabelled, before any cap; NaN if none is estimated. */
    public double vbarInflation() {
        return sweep.vbarInflation();
    }

    /** The F above which the adjusted p-value is at most the level; NaN if there are too few labellings for that. */
    public double familyWiseThreshold(double level) {
        return calibration.familyWiseThreshold(level);
    }

    /** The least observed F whose q-value is at most the level; NaN if there is none. */
    public double discoveryThreshold(double level) {
        return calibration.discoveryThreshold(level);
    }
}
