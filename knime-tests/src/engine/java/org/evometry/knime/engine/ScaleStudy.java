package org.evometry.knime.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Times nodes on large inputs, and writes the figures to scale.txt. Run it under -Devometry.engine=ScaleStudy. */
class ScaleStudy {
    private static final int ROWS = 1_000_000;
    private static final int LOCI = 6_000_000;
    private static final int SAMPLES = 80;
    private static final int RUNS = 3;

    private interface Job {
        void run() throws Exception;
    }

    private final SplittableRandom random = new SplittableRandom(1);

    /** The node starts from a KNIME table, and the command from the CSV file; both give every table and plot. */
    @Test
    void aMillionRowsAsNodeAndAsCommand() throws Exception {
        try (Flow flow = Flow.create()) {
            Path file = flow.data().resolve("scores.csv");
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write("id,score\n");
                for (int i = 0; i < ROWS; i++) {
                    out.write("s" + i + "," + (float) (5 - Math.log(random.nextExponential())) + "\n");
                }
            }
            Step scores = flow.read("scores.csv");
            flow.execute();
            compare(scores, file, "gumbel-fit", Map.of());
            compare(scores, file, "shift", Map.of("column", "score"));
            compare(scores, file, "gumbel-significance", Map.of("mu", "5", "lambda", "1", "database-size", "1e6"));
        }
    }

    @Test
    void sixMillionLociFromAFile() throws Exception {
        try (Flow flow = Flow.create()) {
            writeDriftingLines(flow.data());
            Step scan = flow.node("scan").set("file", Flow.DATA_AREA + "lines.bed");
            scan.connect(1, flow.read("samples.csv"), 0).executeInputs();
            double seconds = seconds(flow::execute);
            assertThat(scan.table(0).size()).isEqualTo(LOCI);
            report(
                    "scan: %d loci in %.0f s, heap %d MB",
                    LOCI, seconds, Runtime.getRuntime().maxMemory() >> 20);
            for (double fraction : new double[] {0.05, 0.3, 0.7}) {
                flow.manager().resetAndConfigureNode(scan.id());
                flow.manager().executeAll();
                Thread.sleep((long) (1000 * seconds * fraction));
                double delay = seconds(() -> {
                    flow.manager().cancelExecution(scan.container());
                    flow.manager().waitWhileInExecution(1, TimeUnit.MINUTES);
                });
                assertThat(scan.state().isConfigured()).isTrue();
                report("scan: cancelled after %.0f s, stopped in %.2f s", seconds * fraction, delay);
            }
        }
    }

    private static void compare(Step table, Path file, String command, Map<String, String> settings) throws Exception {
        Flow flow = table.flow();
        Step node = flow.node(command, table);
        List<String> line = new ArrayList<>(List.of(Flow.ROOT.resolve("evometry") + "", command, file + ""));
        line.add("--out=" + Flow.SCRATCH.resolve(command));
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            node.set(setting.getKey(), setting.getValue());
            line.add("--" + setting.getKey() + "=" + setting.getValue());
        }
        ProcessBuilder shell = new ProcessBuilder(line).inheritIO().redirectOutput(ProcessBuilder.Redirect.DISCARD);
        double asNode = Double.POSITIVE_INFINITY;
        double asCommand = Double.POSITIVE_INFINITY;
        for (int run = 0; run < RUNS; run++) {
            asNode = Math.min(asNode, seconds(flow::execute));
            flow.manager().resetAndConfigureNode(node.id());
            asCommand = Math.min(
                    asCommand, seconds(() -> assertThat(shell.start().waitFor()).isZero()));
        }
        flow.manager().removeNode(node.id());
        report("%s: node %.2f s, command %.2f s, ratio %.2f", command, asNode, asCommand, asNode / asCommand);
    }

    /** PLINK files for two treatments of four lines, whose allele frequencies differ at random. */
    private void writeDriftingLines(Path folder) throws IOException {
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

    private static double seconds(Job job) throws Exception {
        long start = System.nanoTime();
        job.run();
        return (System.nanoTime() - start) / 1e9;
    }

    private static void report(String format, Object... figures) throws IOException {
        Files.writeString(
                Flow.SCRATCH.resolve("scale.txt"),
                String.format(Locale.ROOT, format + "%n", figures),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }
}
