package org.evometry.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.evometry.catalogue.Catalogue;
import org.evometry.format.TableFile;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    private static final List<String> LABELS = List.of(
            "=1+1",
            "-Leu",
            "+IPTG",
            "@x",
            "<script>",
            "../x",
            "007",
            "1e3",
            "NA",
            "-",
            "-5",
            "#3",
            "a,\"b\";c",
            "x\ny",
            "Δ",
            "'=1",
            "'a",
            "z".repeat(70_000));

    @TempDir
    Path folder;

    @Test
    void labelsSurvivePipesAndFiles() throws IOException {
        String input = LABELS.stream()
                .map(label -> "\"" + (label.equals("'=1") ? "'" : "") + label.replace("\"", "\"\"") + "\",2\n")
                .collect(Collectors.joining("", "label,fitness\n", ""));
        String piped = Finished.run(folder, "shift - --threshold 0", input).result();
        assertThat(piped).contains("\n=1+1,", "\n-Leu,");
        assertThat(labels(piped)).isEqualTo(LABELS);
        String saved = Finished.run(folder, List.of("shift", "-", "--threshold", "0"), piped, Shell.Reader.FILE)
                .result();
        assertThat(saved).contains("\n'=1+1,", "\n'-Leu,", "\n'+IPTG,", "\n'@x,", "\n-5,", "\n-,");
        assertThat(labels(saved)).isEqualTo(LABELS);
    }

    @Test
    void theFolderHoldsTablesPlotsAndASelfContainedReport() throws IOException {
        String input = "group,excess\n" + rows("<script>x</script>") + rows("=1+1") + rows("../x") + "../x,NA\n";
        String printed = Finished.run(folder, "gpd-test - --bootstrap 99 --seed 42 --table pooled --out a/b", input)
                .result();
        Path out = folder.resolve("a/b");
        assertThat(names(out)).contains("tests.csv", "pooled.csv", "survival.png", "survival.svg", "report.html");
        assertThat(names(out)).noneMatch(name -> name.startsWith("."));
        assertThat(out.resolve("pooled.csv")).hasContent(printed);
        assertThat(Files.readString(out.resolve("tests.csv"))).contains("\n'=1+1,");
        assertThat(Files.readString(out.resolve("survival.svg"))).doesNotContain("<script");
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("&lt;script&gt;", "Evometry " + Catalogue.VERSION, "<td>42</td>", "Skipped 1 row", "Beisel")
                .contains("src=\"data:image/png")
                .doesNotContain("<script", "src=\"http", "href=");
    }

    @Test
    void aFailedRunPrintsNothingAndLeavesEarlierResults() throws IOException {
        Files.writeString(folder.resolve("m.csv"), "mu,lambda\n1,2\n");
        Path out = Files.createDirectory(folder.resolve("out"));
        String table = Catalogue.get("gumbel-significance")
                        .declaration()
                        .outputs()
                        .get(0)
                        .name() + ".csv";
        Files.writeString(out.resolve(table), "earlier");
        String input = "score\n" + "1.5\n".repeat(100_000) + "oops\n";
        String line = "gumbel-significance - --model m.csv --database-size 10 --out ";
        assertThat(Finished.run(folder, line + "out", input).refusal()).contains("line 100002");
        assertThat(names(out)).containsExactly(table);
        assertThat(out.resolve(table)).hasContent("earlier");
        Finished.run(folder, line + "new/deeper", "score\n1\n2\noops\n").refusal();
        assertThat(folder.resolve("new")).doesNotExist();
    }

    @Test
    void aLongTableIsTheSameOnAnyNumberOfThreads() {
        String serial =
                Finished.run(folder, "gumbel-simulate --n 200000 --threads 1").result();
        assertThat(serial.lines().count()).isEqualTo(200_001);
        assertThat(Finished.run(folder, "gumbel-simulate --n 200000 --threads 3")
                        .result()
                        .equals(serial))
                .isTrue();
    }

    @Test
    void aFailureToWriteInTheBackgroundEndsTheRun() {
        try (Relay relay = new Relay(row -> {
            throw new InputException("full");
        })) {
            relay.add(new Object[1 << 16]);
            assertThatThrownBy(relay::finish).hasMessage("full");
        }
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Path input = Files.writeString(folder.resolve("tests.csv"), "group,excess\n" + rows("a"));
        Files.createSymbolicLink(folder.resolve("link.csv"), input);
        assertThat(Finished.run(folder, "gpd-test link.csv --out .").refusal()).contains("would overwrite an input");
        assertThat(input).hasContent("group,excess\n" + rows("a"));
    }

    private static String rows(String label) {
        return Stream.of(0.1, 0.4, 0.5, 1.1, 2.5, 3.0)
                .map(x -> label + "," + x + "\n")
                .collect(Collectors.joining());
    }

    private static List<String> names(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    private List<String> labels(String csv) throws IOException {
        List<String> labels = new ArrayList<>();
        try (Cursor row =
                TableFile.open(Files.writeString(folder.resolve("t.csv"), csv)).open()) {
            while (row.next()) {
                labels.add(row.text(0));
            }
        }
        return labels;
    }
}
