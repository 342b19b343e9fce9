package org.evometry.gpd.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.gpd.Excesses;
import org.evometry.gpd.GpdFit;
import org.evometry.gpd.KappaInterval;
import org.evometry.gpd.TailTest;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Doubles;
import org.evometry.numerics.internal.Selection;
import org.evometry.plot.Axis;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.table.InputException;

/** Repeats the shift, the fit and the test for a range of numbers of top values. */
final class GpdStabilityAnalysis implements Analysis {
    private record Estimate(GpdFit fit, KappaInterval.Bounds bounds) {}

    /** One number of top values. There is no estimate if {@code trouble} says why. */
    private record Step(int top, double threshold, int ties, Optional<Estimate> estimate, String trouble) {}

    private static final int MOST_STEPS = 2_000;

    private static final Parameter<Integer> MIN_TOP = Parameter.integer("min-top", "Fewest top values")
            .withDefault(5)
            .atLeast(GpdFit.MIN_SIZE + 1)
            .atMost(GpdFit.MAX_SIZE)
            .help("The first number of top values tried.");

    private static final Parameter<Integer> MAX_TOP = Parameter.integer("max-top", "Most top values")
            .withDefault(100)
            .atLeast(GpdFit.MIN_SIZE + 1)
            .atMost(GpdFit.MAX_SIZE)
            .help("The last number of top values tried, if there are that many.");

    private static final Parameter<Integer> STEP = Parameter.integer("step", "Step")
            .withDefault(1)
            .atLeast(1)
            .atMost(GpdFit.MAX_SIZE)
            .help("The increase in the number of top values from one row to the next.");

    private static final Parameter<Integer> BOOTSTRAP = Shared.BOOTSTRAP.withDefault(2_000);

    private static final Output STEPS = Output.table(
                    "stability", "Stability", "A row per group and number of top values.")
            .grouped(Shared.FITNESS_GROUP)
            .integer("top", "The number of top values kept before the shift.")
            .number("threshold", "The smallest of them, which is subtracted.")
            .integer("n", "The number of excesses fitted.")
            .number("kappa", Shared.KAPPA)
            .number(
                    "kappa_lower",
                    "The lower end of the chi-square profile interval, which is too narrow below 50 values or for"
                            + " kappa below -0.4.")
            .number("kappa_upper", "The upper end of that interval.")
            .number("tau", Shared.TAU)
            .number("lrt", Shared.LRT)
            .number("p_value", Shared.P_VALUE)
            .number("p_se", Shared.P_SE)
            .note();

    private static final Plot KAPPAS =
            new Plot("kappa", "Shape by threshold", "Kappa and its interval against the number of top values kept.");
    private static final Plot P_VALUES =
            new Plot("p-value", "P-value by threshold", "The test's p-value against the number of top values kept.");

    private static final Declaration DECLARATION = Declaration.of(
                    Family.GPD, "gpd-stability", "GPD Threshold Stability")
            .summary("Shows how the tail's shape and p-value change with the number of top fitness values kept.")
            .description("""
                The generalized Pareto law describes only the upper tail. Where it holds, kappa stays level as \
                more values are kept; a drift shows that neutral mutations or the bulk of the distribution have \
                come in. Each row shifts the top values by the smallest of them, and fits and tests the rest.

                Use this to check that a conclusion does not hang on one threshold. The rows share their data, \
                and picking the one with the smallest p-value makes that p-value meaningless.\
                """)
            .methods(
                    "The generalized Pareto fit and the bootstrap test of an exponential tail were repeated over a"
                            + " range of thresholds.",
                    Shared.CITATION)
            .keywords("threshold choice", "stability plot", "generalized Pareto", "diagnostic")
            .inputs(Shared.FITNESS_TABLE)
            .parameters(Shared.FITNESS, Shared.FITNESS_GROUP, MIN_TOP, MAX_TOP, STEP, BOOTSTRAP)
            .parameters(Parameter.CONFIDENCE, Parameter.SEED)
            .outputs(STEPS)
            .plots(KAPPAS, P_VALUES)
            .example(Example.of(Shared.FITNESS_TABLE, "gpd_fitness.csv").with(STEP, "3"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        int span = setup.get(MAX_TOP) - setup.get(MIN_TOP);
        if (span < 0) {
            throw new InputException(MIN_TOP.mention() + " cannot exceed " + MAX_TOP.mention() + ".");
        }
        if (span / setup.get(STEP) >= MOST_STEPS) {
            throw new InputException("At most 2,000 thresholds can be tried. Raise " + STEP.mention() + " or lower "
                    + MAX_TOP.mention() + ".");
        }
    }

    @Override
    public void run(Run run) {
        List<Group<Doubles>> values = Groups.numbers(
                run, Shared.FITNESS, Shared.FITNESS_GROUP, run.work().part(0.05), Doubles::new, Doubles::add);
        Shared.warnIfReplicated(run, Shared.FITNESS_TABLE, Shared.FITNESS_GROUP);
        KappaInterval interval = KappaInterval.chiSquare(run.get(Parameter.CONFIDENCE));
        int[] tops = IntStream.iterate(run.get(MIN_TOP), top -> top <= run.get(MAX_TOP), top -> top + run.get(STEP))
                .toArray();
        List<Group<List<Step>>> groups = Groups.map(
                run, values, run.work().part(0.15), (group, work) -> steps(group.get(), tops, interval, work));
        Groups.warn(
                run,
                groups,
                steps -> steps.stream()
                        .anyMatch(step -> step.ties() > 0 || step.estimate().isEmpty()),
                "At some thresholds, values tie with the minimum and are dropped, or there is no fit; see the notes.");
        List<GpdFit> fits = groups.stream()
                .flatMap(group -> group.result().stream().flatMap(List::stream))
                .flatMap(step -> step.estimate().stream().map(Estimate::fit))
                .toList();
        int replicates = run.get(BOOTSTRAP);
        PValues pValues = new PValues(
                fits,
                TailTest.withDefaults().withReplicates(replicates),
                run.seed(),
                run.work().part(0.8));

        Row row = run.row(STEPS);
        for (Group<List<Step>> group : groups) {
            if (group.result().isEmpty()) {
                row.group(group.label()).note(group.trouble()).add();
            }
            for (Step step : group.result().orElse(List.of())) {
                row.group(group.label())
                        .set("top", step.top())
                        .set("threshold", step.threshold())
                        .note(step.trouble());
                row.note(step.ties() > 0 ? "ties with the minimum dropped: " + step.ties() : "");
                step.estimate().ifPresent(estimate -> {
                    row.set("n", estimate.fit().size())
                            .set("kappa", estimate.fit().kappa())
                            .set("kappa_lower", estimate.bounds().lower())
                            .set("kappa_upper", estimate.bounds().upper())
                            .set("tau", estimate.fit().tau())
                            .set("lrt", estimate.fit().lrt());
                    Shared.setPValue(row, pValues.of(estimate.fit()), replicates);
                });
                row.add();
            }
        }
        run.plot(
                KAPPAS,
                () -> FitPlots.perGroup(KAPPAS, groups, g -> kappas(g.get()).titled(g.label())));
        run.plot(
                P_VALUES,
                () -> FitPlots.perGroup(
                        P_VALUES, groups, g -> pValues(g.get(), pValues).titled(g.label())));
    }

    private static List<Step> steps(Doubles fitness, int[] tops, KappaInterval interval, Work work) {
        if (fitness.size() < tops[0]) {
            throw new NoEstimateException("at least " + tops[0] + " values are needed, not " + fitness.size());
        }
        double[] sorted = Selection.highest(fitness, tops[tops.length - 1], work);
        int count =
                (int) Arrays.stream(tops).filter(top -> top <= sorted.length).count();
        return work.map(count, (index, share) -> {
            int top = tops[index];
            double[] kept = Arrays.copyOfRange(sorted, sorted.length - top, sorted.length);
            try {
                Excesses excesses = Excesses.shift(kept);
                double[] values = excesses.values();
                Estimate estimate = new Estimate(GpdFit.of(values), interval.bounds(values, share));
                return new Step(top, kept[0], excesses.ties(), Optional.of(estimate), "");
            } catch (NoEstimateException e) {
                return new Step(top, kept[0], 0, Optional.empty(), e.reason());
            }
        });
    }

    private static Panel kappas(List<Step> steps) {
        double[] tops = steps.stream().mapToDouble(Step::top).toArray();
        double[] kappas = each(steps, estimate -> estimate.fit().kappa());
        return Panel.of(
                Axis.linear("Top values kept"),
                Axis.linear("Shape (kappa)"),
                Layer.band(
                                "Chi-square interval",
                                tops,
                                each(steps, estimate -> estimate.bounds().lower()),
                                each(steps, estimate -> estimate.bounds().upper()))
                        .withColour(0),
                Layer.line("", tops, kappas).withColour(0),
                Layer.points("Estimate", tops, kappas).withColour(0),
                Layer.horizontal("Exponential tail", 0));
    }

    private static Panel pValues(List<Step> steps, PValues pValues) {
        double[] tops = steps.stream().mapToDouble(Step::top).toArray();
        double[] values = each(steps, estimate -> pValues.of(estimate.fit()));
        return Panel.of(
                Axis.linear("Top values kept"),
                Axis.log("P-value"),
                Layer.line("", tops, values).withColour(0),
                Layer.points("P-value", tops, values).withColour(0),
                Layer.horizontal("0.05", 0.05));
    }

    private static double[] each(List<Step> steps, Function<Estimate, Double> value) {
        return steps.stream()
                .mapToDouble(step -> step.estimate().map(value).orElse(Double.NaN))
                .toArray();
    }
}
