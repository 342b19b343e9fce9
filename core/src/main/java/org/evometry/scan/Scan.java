package org.evometry.scan;

import java.util.Arrays;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/**
 * Tests every locus of a genome and finds the genome-wide error rates.
 *
 * <pre>{@code
 * ScanResult result = Scan.withDefaults().run(genome, Seed.of(1), Work.serial());
 * result.forEach(locus -> { if (locus.qValue() <= 0.05) System.out.println(locus.locus().id()); }, Work.serial());
 * }</pre>
 *
 * @param permutations the random relabellings to draw; lines with no more partitions than this are enumerated instead
 * @param capsVbar whether the vbar of regrouped lines is kept from exceeding the observed one. Regrouping moves real
 *     treatment differences into vbar, so without the cap the error is understated when many loci are selected.
 */
public record Scan(LocusTest test, Permute permute, int permutations, boolean capsVbar) {
    public static final int MAX_PERMUTATIONS = 100_000;

    private static final int MOST_RELABELLED_UNITS = 20_000_000;

    /** What is exchanged between treatments to learn what chance can do. */
    public enum Permute {
        /** Whole lines, each with its history of drift. */
        LINES,
        /** Individuals, as published. This erases drift between lines, and so does not control error. */
        INDIVIDUALS,
        /** Nothing: nominal p-values are adjusted by Bonferroni and by Benjamini-Hochberg. */
        NONE
    }

    /** Rejects a number of permutations out of range. */
    public Scan {
        if (permutations < 1 || permutations > MAX_PERMUTATIONS) {
            throw new IllegalArgumentException(
                    "Permutations must lie between 1 and " + MAX_PERMUTATIONS + ", not " + permutations);
        }
    }

    /** A scan that caps vbar. */
    public Scan(LocusTest test, Permute permute, int permutations) {
        this(test, permute, permutations, true);
    }

    /** The regression F test with omega 0.5, judged against up to 1,000 partitions of the lines. */
    public static Scan withDefaults() {
        return new Scan(FrequencyTest.withDefaults(), Permute.LINES, 1000);
    }

    public Scan withTest(LocusTest newTest) {
        return new Scan(newTest, permute, permutations, capsVbar);
    }

    public Scan withPermute(Permute newPermute) {
        return new Scan(test, newPermute, permutations, capsVbar);
    }

    public Scan withPermutations(int count) {
        return new Scan(test, permute, count, capsVbar);
    }

    public Scan withCappedVbar(boolean capped) {
        return new Scan(test, permute, permutations, capped);
    }

    /** Whether every partition of the lines is used, so that the result does not depend on the seed. */
    public boolean isExhaustive(Design design) {
        return permute == Permute.LINES && Relabellings.partitions(design.treatmentSizes()) - 1 <= permutations;
    }

    /** The labellings compared, the observed one included. No permutation p-value or q-value is below its reciprocal. */
    public int labellings(Design design) {
        if (permute == Permute.NONE) {
            return 1;
        }
        return isExhaustive(design) ? (int) Relabellings.partitions(design.treatmentSizes()) : permutations + 1;
    }

    /** The most relabellings of this design that are held in memory. */
    public int mostPermutations(Design design) {
        int units = permute == Permute.INDIVIDUALS ? design.samples().size() : design.lineCount();
        return Math.min(MAX_PERMUTATIONS, MOST_RELABELLED_UNITS / units);
    }

    /**
     * Scans the genome, which must stay open while the result is read.
     *
     * @throws NoEstimateException if the design has no replication, or the data do not suit the test or permutation
     */
    public ScanResult run(Genome genome, Seed seed, Work work) {
        requireSuitable(genome);
        Design design = genome.design();
        if (labellings(design) - 1 > mostPermutations(design)) {
            throw new IllegalArgumentException(
                    "This design allows at most " + mostPermutations(design) + " permutations");
        }
        Relabellings relabellings =
                switch (permute) {
                    case LINES ->
                        isExhaustive(design)
                                ? Relabellings.allPartitions(design)
                                : Relabellings.ofLines(design, permutations, seed);
                    case INDIVIDUALS -> Relabellings.ofIndividuals(design, permutations, seed);
                    case NONE -> Relabellings.none();
                };
        Sweep sweep = new Sweep(genome, test, relabellings, capsVbar && permute == Permute.LINES);
        if (permute == Permute.NONE) {
            sweep.prepareTests(work.part(0.3));
            return ScanResult.nominal(genome, test, sweep, work.part(0.7));
        }
        double firstShare = sweep.needsVbars() ? 0.3 : 0;
        if (sweep.needsVbars()) {
            sweep.estimateVbars(work.part(firstShare));
        }
        Ladder ladder = new Ladder(sweep.observed(work.part(0.1)), work);
        return new ScanResult(
                genome, test, sweep, sweep.calibrate(ladder, work.part(0.9 - firstShare)), ladder.tested());
    }

    /** The nominal p-value of each locus, with no permutation: 0 where F is infinite, NaN where there is no test. */
    public double[] nominalPValues(Genome genome, Work work) {
        withPermute(Permute.NONE).requireSuitable(genome);
        Sweep sweep = new Sweep(genome, test, Relabellings.none(), false);
        sweep.prepareTests(work.part(0.2));
        double[] pValues = new double[genome.size()];
        sweep.testEach(
                (index, result) -> pValues[index] = Double.isInfinite(result.f()) ? 0 : result.pValue(),
                work.part(0.8));
        return pValues;
    }

    /**
     * Checks what can be checked before any locus is read.
     *
     * @throws NoEstimateException if the design has no replication, or the data do not suit the test or permutation
     */
    public void requireSuitable(Design design, Genome.Kind kind) {
        if (design.treatmentCount() < 2) {
            throw new NoEstimateException("a scan compares treatments, and all samples belong to '"
                    + design.treatments().get(0) + "'");
        }
        if (Arrays.stream(design.treatmentSizes()).allMatch(size -> size == 1)) {
            throw new NoEstimateException(
                    "every treatment has a single line, so selection cannot be told from drift; replicate lines are"
                            + " needed");
        }
        if (kind == Genome.Kind.POOLS && test instanceof MixedModel) {
            throw new NoEstimateException("the mixed models need individual genotypes; pools take the frequency tests");
        }
        if (kind == Genome.Kind.POOLS && permute == Permute.INDIVIDUALS) {
            throw new NoEstimateException("pools have no individuals to permute; permute lines instead");
        }
        if (test instanceof MixedModel && design.samples().size() == design.lineCount()) {
            throw new NoEstimateException(
                    "every line has a single individual, which the mixed models cannot use; the frequency tests can");
        }
    }

    private void requireSuitable(Genome genome) {
        requireSuitable(genome.design(), genome.kind());
        if (test instanceof FrequencyTest frequency && frequency.window() > 0 && !genome.isSorted()) {
            throw new NoEstimateException("a window needs the loci sorted by chromosome and position");
        }
    }
}
