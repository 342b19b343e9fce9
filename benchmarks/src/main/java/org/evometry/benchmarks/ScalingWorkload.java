package org.evometry.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.evometry.format.TableFile;
import org.evometry.table.Table;

/**
 * Analyses of a simulated file and of one ten times as large. They run warm on one thread and include the reading, but
 * not the start of Java, which would flatter the ratio.
 */
final class ScalingWorkload implements Workload {
    @Override
    public String name() {
        return "scaling";
    }

    @Override
    public Section section() {
        return Section.SCALING;
    }

    @Override
    public void run(Bench bench) throws IOException {
        Table fewScores = simulated(bench, "gumbel-simulate", "--n", 300_000);
        Table manyScores = simulated(bench, "gumbel-simulate", "--n", 3_000_000);
        time(bench, "3 million rows", Task.of("gumbel-fit"), fewScores, manyScores);
        Task significance =
                Task.of("gumbel-significance").set("mu", -20).set("lambda", 0.4).set("database-size", 1e6);
        time(bench, "3 million rows", significance, fewScores, manyScores);

        timeSimulated(bench, "gpd-fit", "gpd-simulate", "groups", 10_000);
        timeSimulated(bench, "mutation-rate", "mutation-simulate", "assays", 500);
        timeSimulated(bench, "prf-fit", "prf-simulate", "loci", 1000);
        timeSimulated(bench, "prf-em", "prf-simulate", "loci", 1000);

        Task scan = Task.of("scan").input("samples", TableFile.open(SimulatedLines.sheet(bench)));
        time(
                bench,
                "500,000 loci",
                scan.set("file", SimulatedLines.vcf(bench, 50_000)),
                scan.set("file", SimulatedLines.vcf(bench, 500_000)));
    }

    private static Table simulated(Bench bench, String simulator, String option, int size) {
        return TableFile.open(bench.evometry(1, simulator, option, size).result());
    }

    private static void timeSimulated(Bench bench, String command, String simulator, String items, int size) {
        time(
                bench,
                String.format(Locale.ROOT, "%,d %s", size, items),
                Task.of(command),
                simulated(bench, simulator, "--" + items, size / 10),
                simulated(bench, simulator, "--" + items, size));
    }

    private static void time(Bench bench, String size, Task task, Table small, Table large) {
        time(bench, size, task.input(small), task.input(large));
    }

    /** The small job runs ten times in a row, or its best time would be one that missed every garbage collection. */
    private static void time(Bench bench, String size, Task small, Task large) {
        List<Timed<Long>> times = Timed.byTurns(
                () -> IntStream.range(0, 10).mapToLong(run -> small.hash(1)).sum(), () -> large.hash(1));
        String workload = "Scaling, `" + large.analysis().declaration().command() + "`, " + size;
        bench.within(
                workload,
                times.get(1).seconds(),
                "a tenth of them",
                times.get(0).seconds() / 10,
                12);
    }
}
