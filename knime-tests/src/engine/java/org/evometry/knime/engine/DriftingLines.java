package org.evometry.knime.engine;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Simulated PLINK files for two treatments of four lines, whose allele frequencies differ at random. */
final class DriftingLines {
    static final int LOCI = 6_000_000;

    private static final int SAMPLES = 80;

    private DriftingLines() {}

    /** Writes the files into the data area, and adds a scan of them that is ready to run. */
    static Step scan(Flow flow) throws Exception {
        write(flow.data());
        Step scan = flow.node("scan").set("file", Flow.DATA_AREA + "lines.bed");
        scan.connect(1, flow.read("samples.csv"), 0).executeInputs();
        return scan;
    }

    private static void write(Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder family = new StringBuilder();
        StringBuilder sheet = new StringBuilder("sample,treatment,line\n");
        for (int i = 0; i < SAMPLES; i++) {
            family.append("f s" + i + " 0 0 0 -9\n");
            sheet.append("s" + i + "," + (i < SAMPLES / 2 ? "control" : "selected") + ",L" + i / 10 + "\n");
        }
        Files.writeString(folder.resolve("lines.fam"), family);
        Files.writeString(folder.resolve("samples.csv"), sheet);
        int[] codeOfCopies = {0b11, 0b10, 0b00};
        try (Writer loci = Files.newBufferedWriter(folder.resolve("lines.bim"));
                OutputStream bed = new BufferedOutputStream(Files.newOutputStream(folder.resolve("lines.bed")))) {
            bed.write(new byte[] {0x6c, 0x1b, 0x01});
            for (int locus = 0; locus < LOCI; locus++) {
                loci.write(
                        1 + locus / (LOCI / 20) + " rs" + locus + " 0 " + (1 + locus % (LOCI / 20) * 400) + " A G\n");
                byte[] calls = new byte[SAMPLES / 4];
                double frequency = 0;
                for (int i = 0; i < SAMPLES; i++) {
                    frequency = i % 10 == 0 ? random.nextDouble(0.2, 0.6) : frequency;
                    int copies = (random.nextDouble() < frequency ? 1 : 0) + (random.nextDouble() < frequency ? 1 : 0);
                    calls[i / 4] |= (byte) (codeOfCopies[copies] << 2 * (i % 4));
                }
                bed.write(calls);
            }
        }
    }
}
