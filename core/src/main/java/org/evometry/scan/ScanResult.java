package org.evometry.scan;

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
    private final Relabellings relabellings;

    ScanResult(
            Genome genome,
            LocusTest test,
            Sweep sweep,
            Calibration calibration,
            int tested,
            Relabellings relabellings) {
        this.genome = genome;
        this.test = test;
        this.sweep = sweep;
        this.calibration = calibration;
        this.tested = tested;
        this.relabellings = relabellings;
    }

    /** A result without permutations; {@code buffer} has room for the polymorphic loci. */
    static ScanResult nominal(Genome genome, LocusTest test, Sweep sweep, double[] buffer, Work work) {
        Cursor cursor = new Cursor(genome);
        int tested = 0;
        int locus = -1;
        for (int rank = 0; rank < buffer.length; rank++) {
            if (rank % genome.layout.lociPerPage == 0) {
                work.progress((double) rank / buffer.length);
            }
            locus = genome.polymorphic.nextSetBit(locus + 1);
            cursor.moveTo(locus);
            TestResult result = test(genome, test, cursor, sweep.vbar(rank));
            tested += result.status() == Status.NOT_TESTABLE ? 0 : 1;
            buffer[rank] = result.pValue();
        }
        Calibration calibration = new NominalCalibration(buffer, tested, genome.design(), work);
        return new ScanResult(genome, test, sweep, calibration, tested, Relabellings.none());
    }

    /** Visits every locus of the genome in order. */
    public void forEach(Consumer<Row> visitor, Work work) {
        Cursor cursor = new Cursor(genome);
        int[] rank = {0};
        cursor.visitAll(work, (index, locus) -> {
            boolean polymorphic = genome.polymorphic.get(index);
            TestResult result = test(genome, test, cursor, polymorphic ? sweep.vbar(rank[0]++) : 0);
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

    /** The labellings compared, the observed one included. No adjusted p-value or q-value is below its reciprocal. */
    public int labellings() {
        return relabellings.orders().size() + 1;
    }

    /** Whether the labellings are all the partitions of the lines, so that no random number was used. */
    public boolean isExhaustive() {
        return relabellings.exhaustive();
    }

    /** The genome-wide or given vbar; NaN if the test uses none, or one per window. */
    public double vbar() {
        return test instanceof FrequencyTest frequency && frequency.omega() > 0 && frequency.window() == 0
                ? sweep.vbar(0)
                : Double.NaN;
    }

    /** The F above which the adjusted p-value is at most the level; NaN if there are too few labellings for that. */
    public double familyWiseThreshold(double level) {
        return calibration.familyWiseThreshold(level);
    }

    /** The least observed F whose q-value is at most the level; NaN if there is none. */
    public double discoveryThreshold(double level) {
        return calibration.discoveryThreshold(level);
    }

    private static TestResult test(Genome genome, LocusTest test, Cursor cursor, double vbar) {
        return test instanceof MixedModel model
                ? model.test(cursor.counts())
                : ((FrequencyTest) test).testAngles(genome.design().treatmentOfLine, cursor.angles, cursor.sizes, vbar);
    }
}
