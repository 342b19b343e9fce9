package org.evometry.scan;

/**
 * How a locus is packed into 64-bit words. A genotype takes two bits (0 to 2 copies, 3 for no call), in the order of
 * the design's samples. A pooled line takes three words: its size, frequency and angle.
 */
final class Layout {
    static final int CALLS_PER_WORD = 32;
    static final int NO_CALL = 3;
    static final int WORDS_PER_POOL = 3;
    static final long LOW_BITS = 0x5555555555555555L;

    private static final int PAGE_WORDS = 1 << 12;

    final Design design;
    final Genome.Kind kind;
    final int words;
    final int lociPerPage;
    final Angles angles;

    /** A segment is the part of a line that lies in one word; its mask has the low bit of each of its calls. */
    final int[] segmentLine;

    final int[] segmentWord;
    final long[] segmentMask;
    final int segments;

    Layout(Design design, Genome.Kind kind) {
        this.design = design;
        this.kind = kind;
        int lines = design.lineCount();
        int callWords = (design.samples().size() + CALLS_PER_WORD - 1) / CALLS_PER_WORD;
        words = kind == Genome.Kind.GENOTYPES ? callWords : WORDS_PER_POOL * lines;
        lociPerPage = Math.max(1, PAGE_WORDS / words);
        segmentLine = new int[lines + callWords];
        segmentWord = new int[segmentLine.length];
        segmentMask = new long[segmentLine.length];
        int last = -1;
        int largestLine = 0;
        for (int line = 0; line < lines; line++) {
            largestLine = Math.max(largestLine, design.samplesIn(line));
            for (int i = design.lineStart[line]; i < design.lineStart[line + 1]; i++) {
                if (i == design.lineStart[line] || i % CALLS_PER_WORD == 0) {
                    last++;
                    segmentLine[last] = line;
                    segmentWord[last] = i / CALLS_PER_WORD;
                }
                segmentMask[last] |= 1L << (2 * (i % CALLS_PER_WORD));
            }
        }
        segments = last + 1;
        angles = new Angles(largestLine);
    }
}
