package org.evometry.gpd.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Group;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.gpd.Domain;
import org.evometry.gpd.GpdFit;
import org.evometry.gpd.TailTest;

/** Tests each group's excesses, and all groups together, for an exponential tail. */
final class GpdTestAnalysis implements Analysis {
    private static final Parameter<Integer> POOL_LIMIT = Parameter.integer("pool-limit", "Most groups pooled")
            .withDefault(100)
            .atLeast(1)
            .atMost(1_000_000)
            .advanced()
            .help("The pooled test simulates every group afresh, so it is left out when there are more than this.");

    private static final Output TESTS = Output.table("tests", "Tests", "One row per group.")
            .grouped(Sample.GROUP)
            .integer("n", "The number of excesses fitted.")
            .number("kappa", Shared.KAPPA)
            .number("tau", Shared.TAU)
            .number("lrt", Shared.LRT)
            .number("p_value", Shared.P_VALUE)
            .text("domain", Shared.DOMAIN)
            .number("p_se", Shared.P_SE)
            .note();

    private static final Output POOLED = Output.table(
                    "pooled", "Pooled test", "One test of whether every group has an exponential tail.")
            .integer("groups", "The number of groups that could be fitted.")
            .integer("n", "The number of excesses in them.")
            .number("lrt", "The sum of the groups' statistics.")
            .number("p_value", "The chance of a sum at least this large if every tail is exponential.")
            .number("p_se", Shared.P_SE)
            .note();

    private static final Declaration DECLARATION = Declaration.of(Family.GPD, "gpd-test", "Domain of Attraction Test")
            .summary("Tests whether the tail of beneficial fitness effects is exponential, bounded or heavy.")
            .description("""
                Much of the theory of adaptation assumes that beneficial effects are exponential (the Gumbel \
                domain). This likelihood-ratio test sets that against a generalized Pareto tail, which may be \
                bounded (Weibull) or heavy (Fréchet). Its p-value is simulated, because the chi-square \
                approximation rejects far too often in small samples.

                The input is the output of Shift Fitness Effects. With groups, each is fitted and tested by \
                itself, with no correction for multiple tests, and the pooled test adds up their statistics. \
                Pooling needs independent experiments, and does not say in which direction they depart.

                If fitness is measured with an error above about a tenth of the mean excess, use the Domain Test \
                with Measurement Error.\
                """)
            .methods(
                    "An exponential tail was tested against a generalized Pareto one (shape -1 or more) by a"
                            + " likelihood-ratio test calibrated with a parametric bootstrap.",
                    Shared.CITATION)
            .keywords("generalized Pareto", "extreme value", "likelihood ratio", "Gumbel", "Weibull", "Frechet", "DFE")
            .inputs(Sample.TABLE)
            .parameters(Sample.COLUMN, Sample.GROUP, Shared.BOOTSTRAP, Shared.ALPHA, POOL_LIMIT, Parameter.SEED)
            .outputs(TESTS, POOLED)
            .plots(FitPlots.SURVIVAL, FitPlots.QUANTILES, Shared.NULL_PLOT)
            .example(Example.of(Sample.TABLE, "gpd_excess.csv"))
            .build();

    private static final List<Caution<Sample>> CAUTIONS = Stream.concat(
                    Sample.CAUTIONS.stream(), Stream.of(Shared.lowPower().<Sample>about(sample -> sample.fit()
                            .size())))
            .toList();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        Shared.checkCanReject(setup, Shared.BOOTSTRAP);
    }

    @Override
    public void run(Run run) {
        List<Group<Sample>> groups = Sample.read(run, run.work().part(0.1));
        Caution.warn(run, groups, CAUTIONS);
        List<Group<Sample>> fitted =
                groups.stream().filter(g -> g.result().isPresent()).toList();
        List<GpdFit> fits = fitted.stream().map(group -> group.get().fit()).toList();
        int replicates = run.get(Shared.BOOTSTRAP);
        double alpha = run.get(Shared.ALPHA);
        TailTest test = TailTest.withDefaults().withReplicates(replicates);
        boolean pools = run.wants(POOLED) && fits.size() > 1 && fits.size() <= run.get(POOL_LIMIT);
        PValues pValues = new PValues(fits, test, run.seed(), run.work().part(pools ? 0.3 : 0.9));

        Row row = run.row(TESTS);
        for (Group<Sample> group : groups) {
            row.group(group.label()).note(group.trouble());
            group.result().ifPresent(sample -> {
                GpdFit fit = sample.fit();
                row.set("n", fit.size())
                        .set("kappa", fit.kappa())
                        .set("tau", fit.tau())
                        .set("lrt", fit.lrt())
                        .set("domain", Shared.name(Domain.of(fit.kappa(), pValues.of(fit), alpha)))
                        .note(fit.atBoundary() ? "kappa is at its boundary of -1" : "");
                Shared.setPValue(row, pValues.of(fit), replicates);
                Caution.note(row, sample, CAUTIONS);
            });
            row.add();
        }

        Row pooled = run.row(POOLED)
                .set("groups", fits.size())
                .set("n", fits.stream().mapToLong(GpdFit::size).sum());
        if (pools) {
            TailTest.Pooled result = test.pool(fits, run.seed(), run.work().part(0.6));
            Shared.setPValue(pooled.set("lrt", result.lrt()), result.pValue(), replicates);
        } else if (fits.size() == 1) {
            Shared.setPValue(pooled.set("lrt", fits.get(0).lrt()), pValues.of(fits.get(0)), replicates);
        } else if (!fits.isEmpty()) {
            pooled.note("to pool this many groups, raise " + POOL_LIMIT.mention());
        }
        pooled.note(fits.size() < groups.size() ? "groups with no fit are left out" : "")
                .add();

        FitPlots.offer(run, groups);
        run.plot(
                Shared.NULL_PLOT,
                () -> FitPlots.perGroup(
                        Shared.NULL_PLOT,
                        groups,
                        g -> pValues.panel(g.label(), g.get().fit())));
    }
}
