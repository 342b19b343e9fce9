package org.evometry.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.evometry.format.TableFile;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.prf.Chains;
import org.evometry.prf.Convergence;
import org.evometry.prf.Hyperprior;
import org.evometry.prf.Loci;
import org.evometry.prf.Sampler;
import org.evometry.prf.Spectrum;
import org.evometry.prf.SpectrumModel;
import org.evometry.table.Cursor;

/**
 * The paper's 9 Gibbs chains of 10,500 sweeps on 25 simulated loci, beside JAGS. Our time includes tabulating the
 * likelihoods; neither includes the diagnostics. The effective size is the smaller bulk ESS of mu and sigma.
 */
final class PrfWorkload implements Workload {
    private static final Sampler SAMPLER = new Sampler(Sampler.Method.GIBBS, 9, 10_500, 500);
    private static final int KEPT = SAMPLER.sweeps() - SAMPLER.burnIn();

    @Override
    public String name() {
        return "prf";
    }

    @Override
    public void run(Bench bench) throws IOException {
        Path file = bench.project("test-fixtures/prf/sim25.csv");
        PeerResult jags = bench.peer("prf.R", file, SAMPLER.chains(), SAMPLER.sweeps(), SAMPLER.burnIn());
        List<Spectrum> spectra = read(file);
        Timed<Chains> ours = Timed.warm(() -> SAMPLER.run(
                Loci.of(spectra, SpectrumModel.standard(), Work.serial()),
                Hyperprior.standard(),
                Seed.of(1),
                Work.serial()));
        double ourSize = Double.POSITIVE_INFINITY;
        double theirSize = Double.POSITIVE_INFINITY;
        for (String name : List.of("mu", "sigma")) {
            double[] all = jags.numbers(name);
            double[][] theirs = chains(c -> Arrays.copyOfRange(all, c * KEPT, (c + 1) * KEPT));
            double[][] own = chains(c -> Arrays.copyOfRange(
                    name.equals("mu") ? ours.result().mu(c) : ours.result().sigma(c),
                    SAMPLER.burnIn(),
                    SAMPLER.sweeps()));
            bench.agree("the posterior mean of " + name, mean(own), mean(theirs), 0.02);
            ourSize = Math.min(ourSize, Convergence.of(own, Work.serial()).bulkEss());
            theirSize =
                    Math.min(theirSize, Convergence.of(theirs, Work.serial()).bulkEss());
        }
        bench.faster(
                "10,000 effective posterior samples, sim25.csv",
                1e4 * ours.seconds() / ourSize,
                "JAGS " + jags.text("version") + ", given tabulated likelihoods",
                1e4 * jags.seconds() / theirSize,
                35);
    }

    private static double[][] chains(IntFunction<double[]> chain) {
        return IntStream.range(0, SAMPLER.chains()).mapToObj(chain).toArray(double[][]::new);
    }

    private static double mean(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream).average().orElseThrow();
    }

    private static List<Spectrum> read(Path file) {
        Map<String, Spectrum.Builder> loci = new LinkedHashMap<>();
        try (Cursor row = TableFile.open(file).open()) {
            while (row.next()) {
                loci.computeIfAbsent(String.valueOf(row.text(0)), key -> Spectrum.builder((int) row.number(2), false))
                        .add((int) row.number(3), row.number(4));
            }
        }
        return loci.values().stream().map(Spectrum.Builder::build).toList();
    }
}
