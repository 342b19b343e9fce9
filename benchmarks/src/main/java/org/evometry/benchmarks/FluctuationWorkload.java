package org.evometry.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.evometry.fluctuation.Assay;
import org.evometry.fluctuation.MutationRate;
import org.evometry.fluctuation.RateEstimate;
import org.evometry.numerics.Work;

/** Mutations and fitness with their standard errors, which is what flan computes, on two simulated data sets. */
final class FluctuationWorkload implements Workload {
    /** flan's default. It only makes flan faster: Evometry uses every count as it is. */
    private static final int FLAN_CAP = 2000;

    private static final MutationRate ESTIMATOR =
            MutationRate.withDefaults().withFittedRho().withInterval(MutationRate.Interval.WALD_OUTER_PRODUCT);

    @Override
    public String name() {
        return "fluctuation";
    }

    @Override
    public void run(Bench bench) throws IOException {
        compare(bench, "synthetic_batch1000.csv", "1,000 assays of 50 cultures, fitness fitted", FLAN_CAP, 20);
        compare(bench, "synthetic_jackpot.csv", "An assay with an uncapped jackpot, fitness fitted", 100_000, 1000);
    }

    private static void compare(Bench bench, String name, String title, int cap, double target) throws IOException {
        Path file = bench.project("test-fixtures/fluctuation/" + name);
        List<Assay> assays = read(file);
        PeerResult flan = bench.peer("flan.R", file, cap);
        Timed<List<RateEstimate>> ours = Timed.warm(() -> assays.stream()
                .map(assay -> ESTIMATOR.estimate(assay, Work.serial()))
                .toList());
        double[] mutations = flan.numbers("mutations");
        double[] rho = flan.numbers("rho");
        for (int i = 0; i < assays.size(); i++) {
            Assay assay = assays.get(i);
            RateEstimate estimate = ours.result().get(i);
            if (IntStream.range(0, assay.cultures()).allMatch(culture -> assay.mutants(culture) <= cap)) {
                bench.agree("mutations " + (i + 1), estimate.mutations().value(), mutations[i], 1e-3 * mutations[i]);
                bench.agree("rho " + (i + 1), estimate.rho().value(), rho[i], 1e-3 * rho[i]);
            }
        }
        String peer = "flan " + flan.text("version") + " `mutestim`" + (cap == FLAN_CAP ? ", capped at 2,000" : "");
        bench.faster(title, ours.seconds(), peer, flan.seconds(), target);
    }

    private static List<Assay> read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int column = List.of(lines.get(0).split(",", -1)).indexOf("mutants");
        Map<String, List<Long>> counts = new LinkedHashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            counts.computeIfAbsent(cells[0], label -> new ArrayList<>()).add(Long.valueOf(cells[column]));
        }
        return counts.values().stream()
                .map(list -> Assay.of(list.stream().mapToLong(Long::longValue).toArray()))
                .toList();
    }
}
