package org.evometry.fluctuation.analysis;

import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Group;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.fluctuation.MutationRate;
import org.evometry.fluctuation.analysis.Rates.Rate;
import org.evometry.plot.Figure;

/** The node Mutation Rate. */
final class MutationRateAnalysis implements Analysis {
    private static final Output DISTRIBUTION = Rates.grouped(Output.table(
                    "distribution",
                    "Distribution",
                    "Observed against fitted counts: a few dozen rows per group with mutants."))
            .integer("mutants", "A mutant count.")
            .number("observed", "The share of cultures with at least that count (Kaplan-Meier, if some are censored).")
            .number("fitted", "The share that the maximum-likelihood fit expects; empty where it cannot be computed.");
    private static final Plot FIT =
            new Plot("distribution", "Distribution", "The observed and the fitted distribution of mutant counts.");

    private static final Declaration DECLARATION = Declaration.of(Family.FLUCTUATION, "mutation-rate", "Mutation Rate")
            .summary("Estimates mutation rates, with intervals, from the mutant counts of fluctuation assays.")
            .description("""
                Give the colonies on the selective plate of each culture, exactly as counted. Jackpots are \
                used as they are. TNTC, >500 and the censored column mean "this many or more", and are never \
                treated as exact.

                A rate needs the number of cells per culture: a final count for each culture, a mean with its \
                coefficient of variation (CV), or colonies on non-selective plates with their dilution and \
                volumes. Without any, the result is the number of mutations per culture. If only part of each \
                culture was plated, give the plated fraction and leave the counts unscaled.

                Mutants are taken to grow as fast as other cells (rho is 1) unless rho is set or fitted, and a \
                warning says when the counts reject that. fit_p_value is small when the counts are not \
                Luria-Delbruck counts at all, as when mutations arise on the plate.\
                """)
            .methods(
                    "Mutation rates were estimated under the Luria-Delbruck model by the method named in the results,"
                            + " with uncountable plates treated as censored.",
                    ModelSettings.CITATION)
            .keywords("fluctuation test", "Luria", "Delbruck", "Lea-Coulson", "MSS", "resistance", "flan", "rSalvador")
            .inputs(AssayInput.DATA, AssayInput.TITERS)
            .parameters(Rates.parameters())
            .outputs(Rates.TABLE, DISTRIBUTION)
            .plots(RatePlots.RATES, FIT)
            .example(Example.of(AssayInput.DATA, "fluctuation_assay.csv"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        Rates.check(setup);
    }

    @Override
    public void run(Run run) {
        var samples = AssayReader.read(run, run.work().part(0.1));
        List<Group<Rate>> rates = Rates.estimate(run, samples, run.work().part(0.8));
        double confidence = run.get(Parameter.CONFIDENCE);
        run.plot(RatePlots.RATES, () -> RatePlots.rates(rates, confidence));
        List<Group<Rate>> fitted = rates.stream()
                .filter(group -> group.result()
                        .filter(rate -> rate.estimate().mutations().value() > 0)
                        .isPresent())
                .toList();
        int shown = run.wantsPlots() ? Math.min(fitted.size(), Figure.MOST_PANELS) : 0;
        MutationRate model = ModelSettings.estimator(run.setup());
        List<Group<Survival>> curves = run.work()
                .part(0.1)
                .map(run.wants(DISTRIBUTION) ? fitted.size() : shown, (i, work) -> {
                    Group<Rate> group = fitted.get(i);
                    return Group.of(group.label(), Survival.of(group.get().assay(), model, work));
                });
        for (Group<Survival> group : curves) {
            Survival curve = group.get();
            for (int i = 0; i < curve.counts().length; i++) {
                run.row(DISTRIBUTION)
                        .group(group.label())
                        .set("mutants", curve.counts()[i])
                        .set("observed", curve.observed()[i])
                        .set("fitted", curve.expected()[i])
                        .add();
            }
        }
        run.plot(
                FIT,
                () -> shown == 0
                        ? Figure.empty(FIT.title(), "No group has both mutants and an estimate")
                        : RatePlots.distributions(curves.subList(0, shown), fitted.size()));
    }
}
