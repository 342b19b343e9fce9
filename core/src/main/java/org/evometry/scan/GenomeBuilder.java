package org.evometry.scan;

import java.nio.ByteBuffer;
import java.util.BitSet;

/** Collects loci one at a time. Closing it releases its temporary files, unless a genome has taken them over. */
public final class GenomeBuilder implements AutoCloseable {
    public static final int MAX_LOCI = 500_000_000;

    /** The genotype of an individual that was not called. */
    public static final byte MISSING = -1;

    private static final long HEAP_BUDGET = 32L << 20;

    /** Keeps a locus whose share equals a filter's limit but for rounding. */
    private static final double SLACK = 1e-12;

    private final Layout layout;
    private final LocusFilter filter;
    private final Pages records;
    private final Labels labels;
    private final ByteBuffer page;
    private final long[] record;
    private final BitSet polymorphic = new BitSet();
    private int size;
    private long tooManyMissing;
    private long tooRare;
    private long missingCalls;
    private boolean built;

    public GenomeBuilder(Design design, Genome.Kind kind, LocusFilter filter) {
        this(design, kind, filter, HEAP_BUDGET);
    }

    GenomeBuilder(Design design, Genome.Kind kind, LocusFilter filter, long heapBudget) {
        layout = new Layout(design, kind);
        this.filter = filter;
        records = new Pages(heapBudget);
        labels = new Labels(heapBudget);
        page = Pages.wrap(new byte[layout.lociPerPage * layout.words * Long.BYTES]);
        record = new long[layout.words];
    }

    /** Adds each individual's copies of the allele (0, 1, 2 or {@link #MISSING}), in the order of the design. */
    public void addGenotypes(Locus locus, byte[] copies) {
        require(Genome.Kind.GENOTYPES, copies.length);
        int missing = 0;
        int alleles = 0;
        int outOfRange = 0;
        for (int w = 0; w < record.length; w++) {
            int first = w * Layout.CALLS_PER_WORD;
            long word = 0;
            for (int i = Math.min(copies.length, first + Layout.CALLS_PER_WORD) - 1; i >= first; i--) {
                outOfRange |= copies[i] + 1;
                word = word << 2 | (copies[i] & 3);
            }
            record[w] = word;
            long low = word & Layout.LOW_BITS;
            long high = (word >>> 1) & Layout.LOW_BITS;
            missing += Long.bitCount(low & high);
            alleles += Long.bitCount(low & ~high) + 2 * Long.bitCount(high & ~low);
        }
        if ((outOfRange & ~3) != 0) {
            throw new IllegalArgumentException("A genotype of locus " + locus.id() + " is not 0, 1, 2 or missing");
        }
        keep(locus, missing, alleles, 2.0 * (copies.length - missing) - alleles);
    }

    /**
     * Adds each pool's allele frequency and size, in the order of the design. A pool of size 0 has no data. Pools of one
     * line are averaged, weighted by size.
     */
    public void addPools(Locus locus, double[] frequencies, double[] sizes) {
        require(Genome.Kind.POOLS, frequencies.length);
        require(Genome.Kind.POOLS, sizes.length);
        int[] start = layout.design.lineStart;
        int missing = 0;
        double counted = 0;
        double others = 0;
        for (int line = 0; line < start.length - 1; line++) {
            double lineSize = 0;
            double lineCounted = 0;
            for (int i = start[line]; i < start[line + 1]; i++) {
                if (sizes[i] == 0) {
                    missing++;
                } else if (sizes[i] > 0 && Double.isFinite(sizes[i]) && frequencies[i] >= 0 && frequencies[i] <= 1) {
                    lineSize += sizes[i];
                    lineCounted += sizes[i] * frequencies[i];
                } else {
                    throw new IllegalArgumentException("A frequency or size of locus " + locus.id() + " is impossible");
                }
            }
            double frequency = lineCounted / lineSize;
            int at = Layout.WORDS_PER_POOL * line;
            record[at] = Double.doubleToLongBits(lineSize);
            record[at + 1] = Double.doubleToLongBits(frequency);
            record[at + 2] = Double.doubleToLongBits(lineSize > 0 ? Angles.of(frequency) : 0);
            counted += lineCounted;
            others += lineSize - lineCounted;
        }
        keep(locus, missing, counted, others);
    }

    /** The genome of the loci added so far; no more can be added. */
    public Genome build() {
        requireOpen();
        records.add(page);
        labels.flush();
        built = true;
        return new Genome(layout, records, labels, polymorphic, size, census());
    }

    /** What has been offered and dropped so far. */
    public Genome.Census census() {
        return new Genome.Census(size + tooManyMissing + tooRare, tooManyMissing, tooRare, missingCalls);
    }

    @Override
    public void close() {
        if (!built) {
            try {
                records.close();
            } finally {
                labels.close();
            }
        }
    }

    private void keep(Locus locus, int missing, double counted, double others) {
        double minor = Math.min(counted, others);
        if (missing > (filter.maxMissing() + SLACK) * layout.design.samples().size()) {
            tooManyMissing++;
        } else if ((minor > 0 ? minor / (counted + others) : 0) < filter.minMinorFrequency() * (1 - SLACK)) {
            tooRare++;
        } else {
            if (size == MAX_LOCI) {
                throw new IllegalArgumentException("there are more than " + MAX_LOCI + " loci");
            }
            if (!page.hasRemaining()) {
                records.add(page);
            }
            for (long word : record) {
                page.putLong(word);
            }
            labels.add(locus);
            if (minor > 0) {
                polymorphic.set(size);
            }
            missingCalls += missing;
            size++;
        }
    }

    private void require(Genome.Kind kind, int values) {
        requireOpen();
        if (kind != layout.kind || values != layout.design.samples().size()) {
            throw new IllegalArgumentException("This genome takes " + layout.kind + " of "
                    + layout.design.samples().size() + " samples");
        }
    }

    private void requireOpen() {
        if (built) {
            throw new IllegalStateException("The genome is already built");
        }
    }
}
