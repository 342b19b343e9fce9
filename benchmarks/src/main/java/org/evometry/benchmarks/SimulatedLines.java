package org.evometry.benchmarks;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.evometry.numerics.Seed;

/** Writes simulated genotypes of 80 individuals, in four control and four selected lines that differ by drift alone. */
final class SimulatedLines {
    static final int SAMPLES = 80;

    private static final int PER_LINE = 10;
    private static final int LOCI_PER_CHROMOSOME = 100_000;
    private static final List<String> GENOTYPES = List.of("\t0/0", "\t0/1", "\t1/1");

    private SimulatedLines() {}

    static String name(int sample) {
        return "s" + (sample + 1);
    }

    static boolean isSelected(int sample) {
        return sample >= SAMPLES / 2;
    }

    static Path sheet(Bench bench) throws IOException {
        List<String> lines = new ArrayList<>(List.of("sample,treatment,line"));
        for (int i = 0; i < SAMPLES; i++) {
            lines.add(name(i) + (isSelected(i) ? ",selected,L" : ",control,L") + (i / PER_LINE + 1));
        }
        return Files.write(bench.scratch("samples.csv"), lines);
    }

    static Path vcf(Bench bench, int loci) throws IOException {
        Path file = bench.scratch(loci + ".vcf");
        UniformRandomProvider random = Seed.of(1).generator();
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("##fileformat=VCFv4.2\n##FORMAT=<ID=GT,Number=1,Type=String,Description=\"Genotype\">\n");
            out.write("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT");
            for (int i = 0; i < SAMPLES; i++) {
                out.write("\t" + name(i));
            }
            out.write('\n');
            for (int locus = 0; locus < loci; locus++) {
                out.append(record(locus, random));
            }
        }
        return file;
    }

    private static StringBuilder record(int locus, UniformRandomProvider random) {
        StringBuilder line = new StringBuilder(400)
                .append(locus / LOCI_PER_CHROMOSOME + 1)
                .append('\t')
                .append(1000 * (locus % LOCI_PER_CHROMOSOME + 1))
                .append("\tsnp")
                .append(locus + 1)
                .append("\tA\tC\t.\tPASS\t.\tGT");
        double founder = random.nextDouble(0.2, 0.8);
        for (int first = 0; first < SAMPLES; first += PER_LINE) {
            double frequency = founder + random.nextDouble(-0.2, 0.2);
            for (int i = 0; i < PER_LINE; i++) {
                int copies = (random.nextDouble() < frequency ? 1 : 0) + (random.nextDouble() < frequency ? 1 : 0);
                line.append(GENOTYPES.get(copies));
            }
        }
        return line.append('\n');
    }
}
