package org.evometry.scan;

import java.util.stream.IntStream;

/** A run of polymorphic loci, held as one row per line so that a relabelling is tested at all of them at once. */
final class Tile {
    private static final double[] DOSE_OF_CALL = {0, 0.5, 1, 0};
    private static final double[] PRESENCE_OF_CALL = {1, 1, 1, 0};

    final Design design;
    final int capacity;

    /** The lines in their observed order. */
    final int[] identity;

    /** Treatment t takes the slots from {@code treatmentStart[t]} up to {@code treatmentStart[t + 1]} of an order. */
    final int[] treatmentStart;

    /** Individuals called or reads, by line and locus. */
    final double[][] sizes;

    /** Half the allele count. */
    final double[][] doses;

    final double[][] angles;
    final double[] heterozygotes;
    int size;

    /** Whether every individual is called, so that shuffling them leaves {@link #sizes} as it is. */
    boolean allCalled;

    private final Cursor cursor;
    private final Angles angleTable;
    private final double[][] sampleDoses;
    private final double[][] samplePresence;

    Tile(Genome genome, int capacity, boolean withIndividuals) {
        design = genome.design();
        this.capacity = capacity;
        int lines = design.lineCount();
        identity = IntStream.range(0, lines).toArray();
        treatmentStart = new int[design.treatmentCount() + 1];
        for (int j = 0; j < lines; j++) {
            treatmentStart[design.treatmentOf(j) + 1] = j + 1;
        }
        sizes = new double[lines][capacity];
        doses = new double[lines][capacity];
        angles = new double[lines][capacity];
        heterozygotes = new double[capacity];
        cursor = new Cursor(genome);
        angleTable = genome.layout.angles;
        int samples = withIndividuals ? design.samples().size() : 0;
        sampleDoses = new double[samples][capacity];
        samplePresence = new double[samples][capacity];
    }

    /** Reads the loci {@code loci[from]} to {@code loci[to - 1]}. */
    void load(int[] loci, int from, int to) {
        size = to - from;
        allCalled = true;
        for (int l = 0; l < size; l++) {
            cursor.moveTo(loci[from + l]);
            for (int j = 0; j < sizes.length; j++) {
                sizes[j][l] = cursor.sizes[j];
                doses[j][l] = 0.5 * cursor.alleles[j];
                angles[j][l] = cursor.angles[j];
            }
            heterozygotes[l] = cursor.heterozygotesInAll();
            for (int i = 0; i < sampleDoses.length; i++) {
                int call = cursor.call(i);
                sampleDoses[i][l] = DOSE_OF_CALL[call];
                samplePresence[i][l] = PRESENCE_OF_CALL[call];
                allCalled &= call != Layout.NO_CALL;
            }
        }
    }

    /** Refills the sizes and doses of the lines with the individuals in this order. */
    void deal(int[] order) {
        for (int j = 0; j < sizes.length; j++) {
            Rows.sum(sampleDoses, order, design.lineStart[j], design.lineStart[j + 1], doses[j], size);
            if (!allCalled) {
                Rows.sum(samplePresence, order, design.lineStart[j], design.lineStart[j + 1], sizes[j], size);
            }
        }
    }

    /** Brings the angles up to date after {@link #deal}. */
    void transform() {
        for (int j = 0; j < sizes.length; j++) {
            double[] dose = doses[j];
            double[] called = sizes[j];
            double[] angle = angles[j];
            for (int l = 0; l < size; l++) {
                angle[l] = angleTable.of((int) (2 * dose[l]), (int) called[l]);
            }
        }
    }
}
