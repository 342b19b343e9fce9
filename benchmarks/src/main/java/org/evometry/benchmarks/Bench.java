package org.evometry.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What a workload works with: files, other programs, checks of the answers, and the table. */
final class Bench {
    /** The exit status with which a peer's script says that a package is absent, after printing which. */
    private static final int PEER_ABSENT = 3;

    private static final int LONGEST_COMMAND_MINUTES = 30;

    private final Path root;
    private final Path scratch;
    private final Path table;

    Bench(Path root, Path scratch, Path table) {
        this.root = root;
        this.scratch = scratch;
        this.table = table;
    }

    /** A file of the checkout, such as "test-fixtures/gumbel/reference.csv". */
    Path project(String name) {
        return root.resolve(name);
    }

    /** A file of the ../shared folder beside the checkout. The workload is skipped where it is absent. */
    Path shared(String name) {
        Path file = root.resolveSibling("shared").resolve(name);
        if (!Files.exists(file)) {
            throw new Skipped("../shared/" + name + " is absent");
        }
        return file;
    }

    /** A file in the folder where commands run, which is deleted after the workload. */
    Path scratch(String name) {
        return scratch.resolve(name);
    }

    /** Writes little-endian doubles, for numpy.fromfile or R's readBin. */
    Path writeDoubles(String name, double[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return Files.write(scratch(name), bytes.array());
    }

    /** Runs a .py or .R script of benchmarks/peers on one thread. */
    PeerResult peer(String script, Object... arguments) throws IOException {
        String python = System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");
        List<Object> command = new ArrayList<>(
                List.of(script.endsWith(".py") ? python : "Rscript", project("benchmarks/peers/" + script)));
        command.addAll(List.of(arguments));
        return new PeerResult(Files.readAllLines(execute(command)));
    }

    /** Times a whole command, the best of so many runs. The result is a file that holds its standard output. */
    Timed<Path> command(int runs, Object... command) {
        return Timed.best(() -> execute(List.of(command)), runs, 0);
    }

    /** Times ./evometry in the same way. */
    Timed<Path> evometry(int runs, Object... arguments) {
        return command(
                runs,
                Stream.concat(Stream.of(project("evometry")), Stream.of(arguments))
                        .toArray());
    }

    /** Fails the workload unless the two answers are within an absolute tolerance. */
    void agree(String what, double ours, double theirs, double tolerance) {
        require(Math.abs(ours - theirs) <= tolerance, what + " is " + ours + " here and " + theirs + " there");
    }

    /** Fails the workload unless a condition on the answers holds. */
    void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException("the answers differ: " + otherwise);
        }
    }

    /** Reports a row whose target is to be at least so many times faster. Times are in seconds. */
    void faster(String workload, double ours, String peer, double theirs, double target) {
        report(Report.faster(workload, ours, peer, theirs, target));
    }

    /** Reports a row whose target is to take at most so many times as long. */
    void within(String workload, double ours, String baseline, double theirs, double limit) {
        report(Report.within(workload, ours, baseline, theirs, limit));
    }

    void report(String row) {
        System.err.println(row);
        try {
            Files.writeString(table, row + "\n", StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path execute(List<Object> command) {
        List<String> words = command.stream().map(String::valueOf).toList();
        try {
            Path output = scratch("output-" + Integer.toHexString(words.hashCode()) + ".txt");
            Path errors = scratch("errors.txt");
            ProcessBuilder builder = new ProcessBuilder(words)
                    .directory(scratch.toFile())
                    .redirectOutput(output.toFile())
                    .redirectError(errors.toFile());
            builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
            int status = await(start(builder));
            if (status == PEER_ABSENT && words.size() > 1 && words.get(1).matches(".*\\.(py|R)")) {
                throw new Skipped(Files.readString(output).strip());
            }
            if (status != 0) {
                System.err.print(Files.readString(errors));
                throw new IllegalStateException(Path.of(words.get(0)).getFileName() + " ended with status " + status);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Process start(ProcessBuilder builder) {
        try {
            return builder.start();
        } catch (IOException e) {
            throw new Skipped(Path.of(builder.command().get(0)).getFileName() + " is not installed");
        }
    }

    static int await(Process process) {
        try {
            if (process.waitFor(LONGEST_COMMAND_MINUTES, TimeUnit.MINUTES)) {
                return process.exitValue();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        process.destroyForcibly();
        throw new IllegalStateException("a command did not finish");
    }
}
