package org.evometry.prf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.evometry.prf.Cases.setting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.evometry.format.TableFile;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.table.Cursor;
import org.evometry.testing.Reference;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The reference rows that concern the library. Those that a node reports are in ReferenceAnalysesTest. */
class ReferenceMathsTest {
    private static final Spectrum TABLE_1 = Cases.spectra("paper_table1.csv").get("table1");
    private static final Loci SIM25 = Cases.sim25();

    @TestFactory
    Stream<DynamicTest> expectedSpectra() {
        return Cases.tests(Cases.rows("F"), row -> {
            double[] logs = ExpectedSpectrum.logValues((int) setting(row, "n", 0), setting(row, "gamma", 0));
            double log = logs[(int) setting(row, "i", 0) - 1];
            return row.quantity().equals("lnF") ? log : Math.exp(log);
        });
    }

    @Test
    void theFixtureIsThePapersTable() {
        Reference row = Cases.rows("spectrum").findFirst().orElseThrow();
        assertThat(IntStream.range(1, 6).mapToObj(i -> String.valueOf((int) TABLE_1.sites(i))))
                .containsExactly(row.value().split(" "));
    }

    @TestFactory
    Stream<DynamicTest> likelihoodsOfThePapersTable() {
        Stream<Reference> rows = Cases.rows("locus", "conditional", "projection")
                .filter(row -> row.dataset().equals("paper_table1.csv"))
                .filter(row -> !row.name().equals("locus") || row.quantity().matches("loglik|full.*"));
        return Cases.tests(rows, row -> {
            SpectrumModel model =
                    SpectrumModel.standard().withThetaPrior(setting(row, "alpha", 0), setting(row, "beta", 0));
            Loci loci = Loci.of(List.of(TABLE_1), model, Work.serial());
            Shrunken shrunken = loci.shrink(0, setting(row, "mu", 0), setting(row, "sigma", 1));
            return switch (row.quantity()) {
                case "loglik" -> loci.logLikelihood(0, setting(row, "gamma", 0));
                case "marginal_loglik" -> shrunken.logMarginal();
                case "gamma_EB" -> shrunken.gamma();
                case "gamma_EB_var" -> shrunken.gammaSd() * shrunken.gammaSd();
                case "full_poisson_loglik_at_mle" -> poissonLogLikelihood(loci.fit(0, 0.95));
                default ->
                    TABLE_1.project(4).sites(Integer.parseInt(row.quantity().substring(2)));
            };
        });
    }

    @TestFactory
    Stream<DynamicTest> marginalLikelihoodsAndEmSteps() {
        Stream<Reference> rows = Cases.rows("hierarchical", "EM")
                .filter(row -> row.name().equals("EM") || row.settings().matches("mu=.*|sigma=0"));
        return Cases.tests(rows, row -> {
            if (row.settings().equals("sigma=0")) {
                double common = HierarchicalFit.of(SIM25, 0.95, Work.serial()).commonGamma();
                return row.quantity().equals("mu_mle") ? common : HierarchicalFit.logLikelihood(SIM25, common, 0);
            }
            if (row.name().equals("hierarchical")) {
                return HierarchicalFit.logLikelihood(SIM25, setting(row, "mu", 0), setting(row, "sigma", 0));
            }
            Ascent ascent = new Ascent(SIM25, null, Work.serial());
            Normal normal = new Normal(0, 1);
            for (int i = 0; i < setting(row, "iteration", 0); i++) {
                normal = ascent.emStep(normal);
            }
            return row.quantity().equals("mu") ? normal.mu() : normal.sigma();
        });
    }

    @TestFactory
    Stream<DynamicTest> identicalLoci() {
        Loci loci = Cases.loci(Collections.nCopies(5, Cases.spectra("sim25.csv").get("L01")));
        HierarchicalFit fit = HierarchicalFit.of(loci, 0.95, Work.serial());
        Map<String, Double> values =
                Map.of("mu_mle", fit.mu(), "sigma_mle", fit.sigma(), "max_marginal_loglik", fit.logLikelihood());
        return Cases.tests(
                Cases.rows("edge").filter(row -> row.dataset().equals("sim25.csv")), row -> values.get(row.quantity()));
    }

    @TestFactory
    Stream<DynamicTest> naiveSummaries() {
        double[] estimates = IntStream.range(0, 25)
                .mapToDouble(j -> SIM25.fit(j, 0.95).gamma())
                .toArray();
        return Cases.tests(Cases.rows("naive"), row -> {
            NaiveSummary summary = row.dataset().equals("none")
                    ? new NaiveSummary(25, setting(row, "mean", 0), setting(row, "variance", 0))
                    : NaiveSummary.of(estimates);
            return switch (row.quantity()) {
                case "mean_of_mles" -> summary.mean();
                case "var_of_mles" -> summary.variance();
                case "lo95" -> summary.interval(0.95).lower();
                default -> summary.interval(0.95).upper();
            };
        });
    }

    /** The exact posterior, and both samplers at the paper's 9 chains of 10,500 sweeps. */
    @TestFactory
    Stream<DynamicTest> posteriors() {
        Map<List<Object>, Posterior> cache = new HashMap<>();
        return Stream.of("EXACT", "GIBBS", "METROPOLIS").flatMap(method -> Cases.rows("posterior")
                .map(row -> DynamicTest.dynamicTest(method + " " + Cases.name(row), () -> {
                    Hyperprior prior = new Hyperprior(
                            setting(row, "mu0", 0),
                            setting(row, "kappa0", 0),
                            setting(row, "nu0", 0),
                            setting(row, "sigma0sq", 0));
                    Posterior posterior = cache.computeIfAbsent(List.of(method, prior), key -> solve(method, prior));
                    String tolerance = row.tolerance().split(";")[method.equals("EXACT") ? 0 : 1];
                    Cases.check(row, tolerance, summary(posterior, row));
                })));
    }

    @TestFactory
    Stream<DynamicTest> diagnostics() {
        return Cases.tests(Cases.rows("diagnostics"), row -> {
            double[][] chains = new double[4][250];
            int column = Cases.settings(row).get("parameter").equals("mu") ? 2 : 3;
            try (Cursor draw = TableFile.open(Cases.file("mcmc_draws.csv")).open()) {
                for (int i = 0; draw.next(); i++) {
                    chains[i / 250][i % 250] = draw.number(column);
                }
            }
            Convergence c = Convergence.of(chains, Work.serial());
            return Map.of(
                            "sqrt_R_1997", c.sqrtR(),
                            "rhat_split", c.splitRhat(),
                            "rhat_rank", c.rhat(),
                            "ess_basic", c.basicEss(),
                            "ess_bulk", c.bulkEss(),
                            "ess_tail", c.tailEss(),
                            "mcse_mean", c.mcse())
                    .get(row.quantity());
        });
    }

    @TestFactory
    Stream<DynamicTest> thePublishedDesign() {
        double[] mu = new double[400];
        double[] sigma = new double[mu.length];
        Map<String, Double> values = new HashMap<>();
        for (int run = 0; run < mu.length; run++) {
            List<Simulation.Draw> draws = new ArrayList<>();
            for (int j = 0; j < 25; j++) {
                draws.add(Simulation.published().draw(Seed.of(run).child(j)));
            }
            Loci loci = Cases.loci(draws.stream().map(Simulation.Draw::spectrum).toList());
            HierarchicalFit fit = HierarchicalFit.of(loci, 0.95, Work.serial());
            mu[run] = fit.mu();
            sigma[run] = fit.sigma();
            for (int j = 0; j < 25; j++) {
                LocusFit own = loci.fit(j, 0.95);
                Map.of(
                                "profile_coverage",
                                        own.interval().contains(draws.get(j).gamma()),
                                "share_upper_limit_infinite",
                                        Double.isInfinite(own.interval().upper()),
                                "share_mle_plus_infinity", own.gamma() == Double.POSITIVE_INFINITY)
                        .forEach((name, holds) -> values.merge(name, holds ? 1.0 / (25 * mu.length) : 0, Double::sum));
            }
        }
        values.put("mean_mu_mle", StatUtils.mean(mu));
        values.put("sd_mu_mle", Math.sqrt(StatUtils.variance(mu)));
        values.put("mean_sigma_mle", StatUtils.mean(sigma));
        values.put("sd_sigma_mle", Math.sqrt(StatUtils.variance(sigma)));
        return Cases.tests(Cases.rows("simulation"), row -> values.get(row.quantity()));
    }

    private static Posterior solve(String method, Hyperprior prior) {
        return method.equals("EXACT")
                ? ExactPosterior.of(SIM25, prior, Work.serial())
                : new Sampler(Sampler.Method.valueOf(method), 9, 10_500, 500)
                        .run(SIM25, prior, Seed.of(1), Work.serial())
                        .posterior(Work.serial());
    }

    private static double summary(Posterior posterior, Reference row) {
        String[] parts = row.quantity().split("_", 2);
        int locus =
                Integer.parseInt(Cases.settings(row).getOrDefault("locus", "L1").substring(1)) - 1;
        Distribution distribution =
                switch (parts[0]) {
                    case "mu" -> posterior.mu();
                    case "sigma" -> posterior.sigma();
                    case "gamma" -> posterior.locus(locus, Work.serial()).gamma();
                    default -> posterior.locus(locus, Work.serial()).theta().orElseThrow();
                };
        return switch (parts[1]) {
            case "mean" -> distribution.mean();
            case "var" -> distribution.sd() * distribution.sd();
            case "hpd_lo" -> distribution.hpd(0.95).lower();
            case "hpd_hi" -> distribution.hpd(0.95).upper();
            default -> distribution.quantile(Double.parseDouble(parts[1].substring(1)) / 100);
        };
    }

    private static double poissonLogLikelihood(LocusFit fit) {
        double[] logs = ExpectedSpectrum.logValues(6, fit.gamma());
        double sum = 0;
        for (int i = 1; i < 6; i++) {
            double mean = fit.theta() * Math.exp(logs[i - 1]);
            sum += TABLE_1.sites(i) * Math.log(mean) - mean - Gamma.logGamma(TABLE_1.sites(i) + 1);
        }
        return sum;
    }
}
