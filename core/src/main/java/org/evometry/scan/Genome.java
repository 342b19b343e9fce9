package org.evometry.scan;

import java.util.BitSet;
import java.util.List;

/**
 * The loci of an experiment, as individual genotypes or pooled frequencies. A large genome lives in a temporary file,
 * so close it after use. {@link GenomeBuilder} makes one.
 */
public final class Genome implements AutoCloseable {
    /** What the samples of a genome are. */
    public enum Kind {
        /** Diploid individuals. */
        GENOTYPES,
        /** Pools, each with an allele frequency and a size such as its read depth. */
        POOLS
    }

    /** A chromosome and the positions of its outermost loci. */
    public record Chromosome(String name, long first, long last) {}

    /** How many loci were offered to the builder, and how many each filter dropped, in this order; and how many
     * calls or pools are missing at the loci kept. */
    public record Census(long read, long tooManyMissing, long tooRare, long missingCalls) {}

    final Layout layout;
    final Pages records;
    final Labels labels;
    final BitSet polymorphic;
    private final int size;
    private final Census census;

    Genome(Layout layout, Pages records, Labels labels, BitSet polymorphic, int size, Census census) {
        this.layout = layout;
        this.records = records;
        this.labels = labels;
        this.polymorphic = polymorphic;
        this.size = size;
        this.census = census;
    }

    public Design design() {
        return layout.design;
    }

    public Kind kind() {
        return layout.kind;
    }

    /** The loci that passed the filters. */
    public int size() {
        return size;
    }

    public int polymorphicCount() {
        return polymorphic.cardinality();
    }

    public Census census() {
        return census;
    }

    /** The chromosomes that have a placed locus, in order of appearance. */
    public List<Chromosome> chromosomes() {
        return labels.chromosomes();
    }

    /** Whether the loci of each chromosome stand together, in order of position. */
    public boolean isSorted() {
        return labels.isSorted();
    }

    @Override
    public void close() {
        try {
            records.close();
        } finally {
            labels.close();
        }
    }
}
