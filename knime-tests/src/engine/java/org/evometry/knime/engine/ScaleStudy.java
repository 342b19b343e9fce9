package org.evometry.knime.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Times nodes on large inputs, and writes the figures to scale.txt. Run it under -Devometry.engine=ScaleStudy. */
class ScaleStudy {
    private static final int ROWS = 1_000_000;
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
            Step scan = DriftingLines.scan(flow);
            double seconds = seconds(flow::execute);
            assertThat(scan.table(0).size()).isEqualTo(DriftingLines.LOCI);
            report(
                    "scan: %d loci in %.0f s, heap %d MB",
                    DriftingLines.LOCI, seconds, Runtime.getRuntime().maxMemory() >> 20);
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
