package org.evometry.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.evometry.analysis.Example;
import org.evometry.format.TableFile;
import org.evometry.table.Cursor;
import org.evometry.table.Table;

/** Small jobs through the launcher, beside a Java program that prints one line. */
final class StartWorkload implements Workload {
    private static final int RUNS = 10;
    private static final String HELLO =
            "class Hello { public static void main(String[] arguments) { System.out.println(\"Hello\"); } }";

    @Override
    public String name() {
        return "start";
    }

    @Override
    public Section section() {
        return Section.COMMANDS;
    }

    @Override
    public void run(Bench bench) throws IOException {
        bench.command(1, Main.java().resolveSibling("javac"), Files.writeString(bench.scratch("Hello.java"), HELLO));
        time(bench, "gpd-fit", "gpd_excess.csv", "kappa");
        time(bench, "mutation-rate", "fluctuation_assay.csv", "rate");
    }

    private static void time(Bench bench, String command, String example, String estimate) {
        Path input = Example.copy(example, bench.scratch(""));
        Timed<Path> ours = bench.evometry(RUNS, command, input);
        Timed<Path> hello = bench.command(RUNS, Main.java(), "-cp", ".", "Hello");
        Table printed = TableFile.open(ours.result());
        double expected = Task.of(command).input(TableFile.open(input)).table(1).number(0, estimate);
        try (Cursor row = printed.open()) {
            bench.require(row.next(), "nothing was printed");
            bench.agree(estimate, row.number(printed.schema().find(estimate).orElseThrow()), expected, 0);
        }
        bench.within("`" + command + " " + example + "`", ours.seconds(), "Java \"hello world\"", hello.seconds(), 8);
    }
}
