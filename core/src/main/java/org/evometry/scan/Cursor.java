package org.evometry.scan;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.evometry.numerics.Work;

/** One thread's view of one locus at a time. Its arrays, indexed by line, are overwritten by every move. */
final class Cursor {
    /** Receives each locus once the cursor stands on it. */
    interface Visitor {
        void visit(int index, Locus locus);
    }

    /** Individuals called or reads; 0 for a line without data. */
    final double[] sizes;

    final double[] angles;
    final int[] called;
    final int[] alleles;
    final int[] heterozygotes;

    private final Genome genome;
    private final Layout layout;
    private final long[] words;
    private final double[] poolFrequencies;
    private int pageNumber = -1;
    private int offset;

    Cursor(Genome genome) {
        this.genome = genome;
        layout = genome.layout;
        int lines = layout.design.lineCount();
        sizes = new double[lines];
        angles = new double[lines];
        called = new int[lines];
        alleles = new int[lines];
        heterozygotes = new int[lines];
        poolFrequencies = new double[lines];
        words = new long[layout.lociPerPage * layout.words];
    }

    void visitAll(Work work, Visitor visitor) {
        int index = 0;
        for (Locus locus : genome.labels) {
            if (index % layout.lociPerPage == 0) {
                work.progress((double) index / genome.size());
            }
            moveTo(index);
            visitor.visit(index++, locus);
        }
        work.progress(1);
    }

    void moveTo(int locus) {
        int wanted = locus / layout.lociPerPage;
        if (wanted != pageNumber) {
            ByteBuffer page = genome.records.get(wanted);
            page.asLongBuffer().get(words, 0, page.remaining() / Long.BYTES);
            pageNumber = wanted;
        }
        offset = (locus - wanted * layout.lociPerPage) * layout.words;
        if (layout.kind == Genome.Kind.GENOTYPES) {
            countCalls();
        } else {
            for (int j = 0; j < sizes.length; j++) {
                int at = offset + Layout.WORDS_PER_POOL * j;
                sizes[j] = Double.longBitsToDouble(words[at]);
                poolFrequencies[j] = Double.longBitsToDouble(words[at + 1]);
                angles[j] = Double.longBitsToDouble(words[at + 2]);
            }
        }
    }

    /** The sample's copies of the allele, or {@link Layout#NO_CALL}. */
    int call(int sample) {
        return (int) (words[offset + sample / Layout.CALLS_PER_WORD] >>> (2 * (sample % Layout.CALLS_PER_WORD))) & 3;
    }

    LineCounts counts() {
        return new LineCounts(layout.design.treatmentOfLine, called, alleles, heterozygotes);
    }

    double[] lineFrequencies() {
        double[] frequencies = new double[sizes.length];
        for (int j = 0; j < frequencies.length; j++) {
            frequencies[j] = layout.kind == Genome.Kind.POOLS ? poolFrequencies[j] : alleles[j] / (2 * sizes[j]);
        }
        return frequencies;
    }

    double frequency() {
        double total = 0;
        double size = 0;
        for (int j = 0; j < sizes.length; j++) {
            if (sizes[j] > 0) {
                total += layout.kind == Genome.Kind.POOLS ? poolFrequencies[j] * sizes[j] : 0.5 * alleles[j];
                size += sizes[j];
            }
        }
        return total / size;
    }

    int heterozygotesInAll() {
        int total = 0;
        for (int count : heterozygotes) {
            total += count;
        }
        return total;
    }

    private void countCalls() {
        Arrays.fill(called, 0);
        Arrays.fill(alleles, 0);
        Arrays.fill(heterozygotes, 0);
        for (int s = 0; s < layout.segments; s++) {
            long word = words[offset + layout.segmentWord[s]];
            long mask = layout.segmentMask[s];
            long low = word & mask;
            long high = (word >>> 1) & mask;
            int line = layout.segmentLine[s];
            int oneCopy = Long.bitCount(low & ~high);
            called[line] += Long.bitCount(mask & ~(low & high));
            alleles[line] += oneCopy + 2 * Long.bitCount(high & ~low);
            heterozygotes[line] += oneCopy;
        }
        for (int j = 0; j < sizes.length; j++) {
            sizes[j] = called[j];
            angles[j] = layout.angles.of(alleles[j], called[j]);
        }
    }
}
