package org.evometry.benchmarks;

import java.io.IOException;
import java.util.List;
import org.evometry.format.TableFile;
import org.evometry.table.Table;

/** Whole analyses on two threads and on one, whose results must be identical. */
final class ThreadsWorkload implements Workload {
    @Override
    public String name() {
        return "threads";
    }

    @Override
    public Section section() {
        return Section.THREADS;
    }

    @Override
    public void run(Bench bench) throws IOException {
        if (Runtime.getRuntime().availableProcessors() < 2) {
            throw new Skipped("there is only one core");
        }
        Table effects = Task.of("gpd-simulate").set("n", 20).table(1);
        time(
                bench,
                "bootstrap: `gpd-test`, 200,000 replicates",
                Task.of("gpd-test").input(effects).set("bootstrap", 200_000));

        Task scan = Task.of("scan")
                .set("file", SimulatedLines.vcf(bench, 25_000))
                .input("samples", TableFile.open(SimulatedLines.sheet(bench)))
                .set("method", "allelic")
                .set("permute", "individuals")
                .set("permutations", 2000);
        time(bench, "permutation: `scan`, 25,000 loci x 2,000", scan);

        Table assays = Task.of("mutation-simulate").set("assays", 200).table(1);
        time(
                bench,
                "groups: `mutation-rate`, 200 assays",
                Task.of("mutation-rate").input(assays));

        Table spectra = Task.of("prf-simulate").table(1);
        time(
                bench,
                "chains: `prf-bayes`, 4 x 20,000 sweeps",
                Task.of("prf-bayes").input(spectra).set("sweeps", 20_000));
    }

    private static void time(Bench bench, String work, Task task) {
        List<Timed<Long>> times = Timed.byTurns(() -> task.hash(1), () -> task.hash(2));
        bench.require(times.get(0).result().equals(times.get(1).result()), work + " depends on the threads");
        bench.faster(
                "Two threads, " + work,
                times.get(1).seconds(),
                "one thread",
                times.get(0).seconds(),
                1.7);
    }
}
