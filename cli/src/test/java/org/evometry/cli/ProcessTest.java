package org.evometry.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: pipes, signals, a full disk, a small heap and another locale. */
@EnabledOnOs(OS.LINUX)
class ProcessTest {
    private static final String MANY_ROWS = "gpd-simulate --n 300000";

    @TempDir
    Path folder;

    @Test
    void aClosedPipeEndsQuietly() throws Exception {
        Process process = command("", MANY_ROWS).start();
        process.getInputStream().close();
        assertThat(process.waitFor()).isZero();
        assertThat(errors()).isEmpty();
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    @Test
    void aFullDiskIsAnError() throws Exception {
        Process process = command("", "gpd-simulate")
                .redirectOutput(new File("/dev/full"))
                .start();
        assertThat(process.waitFor()).isEqualTo(Main.BAD_INPUT);
        assertThat(errors()).contains("Cannot write to standard output");
    }

    @Test
    void aTableThatIsInterruptedCannotPassForWhole() throws Exception {
        Process process = command("", MANY_ROWS).start();
        byte[] start = process.getInputStream().readNBytes(200_000);
        process.toHandle().destroy();
        // Reading slowly keeps the table from ending before the signal is seen.
        StringBuilder received = new StringBuilder(new String(start, StandardCharsets.UTF_8));
        for (byte[] more; (more = process.getInputStream().readNBytes(16_384)).length > 0; Thread.sleep(10)) {
            received.append(new String(more, StandardCharsets.UTF_8));
        }
        assertThat(process.waitFor()).isNotZero();
        assertThat(Finished.run(folder, "gpd-fit -", received.toString()).refusal())
                .contains("damaged");
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    @Test
    void anInterruptedRunLeavesEarlierResults() throws Exception {
        Path out = Files.createDirectory(folder.resolve("out"));
        Files.writeString(out.resolve(Job.REPORT), "earlier");
        Files.writeString(folder.resolve("x.csv"), "excess\n" + "1\n2\n4\n".repeat(100));
        Process process = command("", "gpd-test x.csv --bootstrap 10000000 --threads 1 --out out")
                .start();
        while (process.isAlive() && count(out) == 1) {
            Thread.sleep(20);
        }
        process.destroy();
        assertThat(process.waitFor()).isNotZero();
        assertThat(count(out)).isOne();
        assertThat(out.resolve(Job.REPORT)).hasContent("earlier");
    }

    @Test
    void aSmallHeapGivesMessages() throws Exception {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("line.gz")))) {
            for (int i = 0; i < 70; i++) {
                out.write("1".repeat(1 << 20).getBytes(StandardCharsets.US_ASCII));
            }
        }
        assertThat(command("-Xmx200m", "shift line.gz").start().waitFor()).isEqualTo(Main.BAD_INPUT);
        assertThat(errors()).contains("longer than 64 MB");
        assertThat(command("-Xmx24m", "shift line.gz").start().waitFor()).isEqualTo(Main.BAD_INPUT);
        assertThat(errors()).contains("MB of memory", "JAVA_OPTS").doesNotContain("\tat ");
    }

    @Test
    void anotherLocaleGivesTheSameOutput() throws Exception {
        Files.writeString(folder.resolve("x.csv"), "STRAIN,FITNESS\nİ,1\nΔ,1234.5\n");
        String options = "-Duser.language=tr -Duser.country=TR -Dfile.encoding=ISO-8859-9";
        byte[] out = command(options, "shift x.csv").start().getInputStream().readAllBytes();
        assertThat(new String(out, StandardCharsets.UTF_8)).isEqualTo("STRAIN,FITNESS,excess\nΔ,1234.5,1233.5\n");
    }

    private ProcessBuilder command(String javaOptions, String arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-cp",
                System.getProperty("java.class.path")));
        words.addAll(Words.pipeline(javaOptions + " org.evometry.cli.Main " + arguments)
                .get(0));
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        return builder.directory(folder.toFile())
                .redirectError(folder.resolve("errors").toFile());
    }

    private String errors() throws IOException {
        return Files.readString(folder.resolve("errors"));
    }

    private static long count(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.count();
        }
    }
}
