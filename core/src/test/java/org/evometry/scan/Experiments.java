package org.evometry.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/** Designs and random genomes for tests. */
final class Experiments {
    /** The lines of Xu and Garland's mice, controls first. */
    static final Design MICE = design(new int[] {0, 0, 0, 0, 1, 1, 1, 1}, new int[] {10, 9, 10, 9, 8, 9, 10, 7});

    private Experiments() {}

    /** Treatments must be listed in rising order; the design then keeps the order of lines and samples. */
    static Design design(int[] treatmentOfLine, int[] sizes) {
        List<Design.Sample> samples = new ArrayList<>();
        for (int j = 0; j < sizes.length; j++) {
            for (int i = 0; i < sizes[j]; i++) {
                samples.add(
                        new Design.Sample("s" + (10000 + samples.size()), "t" + treatmentOfLine[j], "l" + (1000 + j)));
            }
        }
        return Design.of(samples);
    }

    static Design balanced(int linesPerTreatment, int individuals) {
        int[] treatments = new int[2 * linesPerTreatment];
        int[] sizes = new int[treatments.length];
        for (int j = 0; j < sizes.length; j++) {
            treatments[j] = j / linesPerTreatment;
            sizes[j] = individuals;
        }
        return design(treatments, sizes);
    }

    /** Two to four treatments of one to three lines, and up to six individuals each, with some replication. */
    static Design random(Random random) {
        List<Integer> treatments = new ArrayList<>(List.of(0));
        for (int t = 0, count = 2 + random.nextInt(3); t < count; t++) {
            for (int k = 1 + random.nextInt(t == 0 || count == 4 ? 2 : 3); k > 0; k--) {
                treatments.add(t);
            }
        }
        int[] sizes = random.ints(treatments.size(), 1, 7).toArray();
        sizes[0]++;
        return design(treatments.stream().mapToInt(Integer::intValue).toArray(), sizes);
    }

    /** Genotypes rich in awkward cases: fixed lines, fixed treatments, all heterozygotes and empty lines. */
    static byte[] genotypes(Design design, double missing, Random random) {
        byte[] copies = new byte[design.samples().size()];
        int style = random.nextInt(8);
        for (int j = 0; j < design.lineCount(); j++) {
            double p = style == 0 ? design.treatmentOf(j) % 2 : style == 1 ? random.nextInt(2) : random.nextDouble();
            p = style == 2 ? p / 30 : p;
            boolean empty = random.nextDouble() < missing;
            for (int i = design.lineStart[j]; i < design.lineStart[j + 1]; i++) {
                int drawn = (random.nextDouble() < p ? 1 : 0) + (random.nextDouble() < p ? 1 : 0);
                int value = style == 3 && random.nextInt(40) > 0 ? 1 : drawn;
                copies[i] = (byte) (empty || random.nextDouble() < missing ? GenomeBuilder.MISSING : value);
            }
        }
        return copies;
    }

    static LineCounts counts(Design design, int[] treatmentOfLine, byte[] copies) {
        int lines = design.lineCount();
        int[] called = new int[lines];
        int[] alleles = new int[lines];
        int[] heterozygotes = new int[lines];
        for (int j = 0; j < lines; j++) {
            for (int i = design.lineStart[j]; i < design.lineStart[j + 1]; i++) {
                if (copies[i] >= 0) {
                    called[j]++;
                    alleles[j] += copies[i];
                    heterozygotes[j] += copies[i] % 2;
                }
            }
        }
        return new LineCounts(treatmentOfLine, called, alleles, heterozygotes);
    }

    /** Loci in order, on chromosomes of 700. */
    static Genome genome(Design design, List<byte[]> loci, long heapBudget) {
        try (GenomeBuilder builder =
                new GenomeBuilder(design, Genome.Kind.GENOTYPES, LocusFilter.KEEP_ALL, heapBudget)) {
            for (int l = 0; l < loci.size(); l++) {
                builder.addGenotypes(new Locus("locus" + l, "c" + l / 700, l, "A"), loci.get(l));
            }
            return builder.build();
        }
    }

    static List<ScanResult.Row> rows(Scan scan, Genome genome, Work work) {
        List<ScanResult.Row> rows = new ArrayList<>();
        scan.run(genome, Seed.of(1), work).forEach(rows::add, Work.serial());
        return rows;
    }
}
