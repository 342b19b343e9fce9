package org.evometry.scan.io;

import java.util.List;
import java.util.stream.IntStream;
import org.evometry.scan.Genome;
import org.evometry.scan.Locus;

/** Loci streamed from a file or table. Faults in the input are {@link org.evometry.table.InputException}s. */
public abstract class LocusSource implements AutoCloseable {
    /** The number, among the source's samples, of each chosen one. */
    int[] chosen = new int[0];

    byte[] genotypes = new byte[0];
    double[] frequencies = new double[0];
    double[] sizes = new double[0];
    Locus locus = new Locus("", "", Locus.UNPLACED, "");

    boolean excluded;

    LocusSource() {}

    /** The names that stand in for those of a sync file without a header. */
    public static List<String> unnamedPools(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> "pool" + i).toList();
    }

    /** What messages call the source. */
    public abstract String name();

    /** The names of all samples, which may repeat. */
    public abstract List<String> samples();

    /** Known once the samples are chosen. */
    public abstract Genome.Kind kind();

    /** Moves to the next locus; false at the end. */
    public abstract boolean next();

    public abstract double fractionRead();

    @Override
    public abstract void close();

    /** Whether the sizes of pools are read depths, and not merely 0 or 1. */
    public boolean hasDepths() {
        return false;
    }

    /** Sentences on what was read in an unusual way; complete after the last locus. */
    public List<String> warnings() {
        return List.of();
    }

    /** Chooses the samples to read, and their order, before the first locus. */
    public void choose(int[] samples) {
        chosen = samples.clone();
        genotypes = new byte[samples.length];
        frequencies = new double[samples.length];
        sizes = new double[samples.length];
    }

    /** Whether the record is one to leave out, in which case nothing else is read from it. */
    public final boolean isExcluded() {
        return excluded;
    }

    public final Locus locus() {
        return locus;
    }

    /** Copies of the counted allele, -1 where missing. This array and the next two are reused. */
    public final byte[] genotypes() {
        return genotypes;
    }

    public final double[] frequencies() {
        return frequencies;
    }

    /** The size of each pool, 0 where it has no data. */
    public final double[] sizes() {
        return sizes;
    }

    /** The given name, or else one made from the place. */
    static String idOrPlace(String id, String chromosome, long position) {
        if (!id.isEmpty() && !id.equals(".")) {
            return id;
        }
        return chromosome.isEmpty() || position < 0 ? "" : chromosome + ":" + position;
    }
}
