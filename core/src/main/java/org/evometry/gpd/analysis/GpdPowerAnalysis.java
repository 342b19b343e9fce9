package org.evometry.gpd.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.gpd.GpdFit;
import org.evometry.gpd.PowerStudy;
import org.evometry.gpd.PowerStudy.Power;
import org.evometry.gpd.SensitivityStudy;
import org.evometry.gpd.SensitivityStudy.Scenario;
import org.evometry.gpd.SensitivityStudy.TypeOneError;
import org.evometry.numerics.Work;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.table.InputException;

/** Plans an experiment: the test's power, the sample size for a given power, and its false rejections. */
final class GpdPowerAnalysis implements Analysis {
    private record Curve(Scenario scenario, int size, List<TypeOneError> points) {}

    private static final Parameter<List<Integer>> SIZES = Parameter.integers("n", "Sample sizes")
            .withDefault(List.of(10, 20, 30, 50, 100))
            .atLeast(GpdFit.MIN_SIZE)
            .atMost(100_000)
            .help("The numbers of excesses fitted in one experiment. A shift needs one mutant more.");

    private static final Parameter<List<Double>> KAPPAS = Parameter.numbers("kappa", "True shapes (kappa)")
            .withDefault(List.of(-1.0, -0.75, -0.5, -0.25, 0.0, 0.25, 0.5, 0.75, 1.0))
            .atLeast(-10)
            .atMost(10)
            .help("The shapes to detect: below 0 a bounded tail, above 0 a heavy one.");

    private static final Parameter<Integer> EXPERIMENTS = Parameter.integer("experiments", "Experiments pooled")
            .withDefault(1)
            .atLeast(1)
            .atMost(1_000)
            .help("The number of experiments of each size in the pooled test. The sensitivity studies always use one.");

    private static final Parameter<Double> TARGET = Parameter.number("power", "Power wanted")
            .above(0)
            .below(1)
            .help("If given, the table sample_size has the size that reaches this power for each shape.");

    private static final Parameter<List<Double>> MISSED = Parameter.numbers("missed", "Missed small effects")
            .atLeast(0)
            .atMost(100)
            .help("If given, studies false rejections when effects below these multiples of the mean are missed and the"
                    + " data are not shifted.");

    private static final Parameter<List<Double>> NOISE = Parameter.numbers("error-cv", "Measurement errors")
            .atLeast(0)
            .atMost(100)
            .help("If given, studies false rejections when errors of these sizes, relative to the mean effect, are"
                    + " ignored.");

    private static final Parameter<Integer> SIMULATIONS = Parameter.integer("simulations", "Simulations")
            .withDefault(10_000)
            .atLeast(100)
            .atMost(2_000_000)
            .help("Studies simulated for each row. Four times as many set the critical value.");

    private static final String CRITICAL = "The statistic above which the test rejects.";
    private static final String POWER_SE = "The simulation error of the power.";

    private static final Output POWER = Output.table("power", "Power", "A row per size and shape.")
            .integer("n", "The number of excesses fitted in each experiment.")
            .number("kappa", "The true shape.")
            .number("critical", CRITICAL)
            .number("power", "The share of simulated studies that reject an exponential tail.")
            .number("power_se", POWER_SE)
            .integer("experiments", "The number of experiments pooled.");

    private static final Output SAMPLE_SIZE = Output.table(
                    "sample_size", "Sample size", "A row per shape; empty unless a power is wanted.")
            .number("kappa", "The true shape.")
            .integer("n", "The fewest excesses per experiment that reach the power wanted, within simulation error.")
            .number("power", "The simulated power at that size.")
            .number("power_se", POWER_SE)
            .integer("experiments", "The number of experiments pooled.")
            .note();

    private static final Output SENSITIVITY = Output.table(
                    "sensitivity",
                    "Sensitivity",
                    "How often a truly exponential tail is rejected; empty unless missed effects or errors are given.")
            .text(
                    "scenario",
                    "missed, missed-gamma (the same data tested against a gamma alternative), lognormal,"
                            + " normal (absolute values, unshifted) or normal-shifted.")
            .integer("n", "The number of values drawn; normal-shifted fits one fewer.")
            .number("amount", "The size of the missed effects or of the error, relative to the mean effect.")
            .number("critical", CRITICAL)
            .number("type1_error", "The share of simulated samples rejected.")
            .number("type1_error_se", "Its simulation error.");

    private static final Plot POWER_PLOT = new Plot("power", "Power", "Power against the true shape, a line per size.");
    private static final Plot MISSED_PLOT = new Plot(
            "missed", "Missed small effects", "False rejections of unshifted data, against both alternatives.");
    private static final Plot NOISE_PLOT = new Plot(
            "error", "Ignored measurement error", "False rejections against the size of normal and lognormal error.");

    private static final Declaration DECLARATION = Declaration.of(Family.GPD, "gpd-power", "GPD Power")
            .summary("Simulates the power of the domain of attraction test, and the sample size that it needs.")
            .description("""
                Use this before an experiment, to choose how many mutants to collect, and after one, to learn what \
                a large p-value rules out. Small samples detect a sharply bounded tail far more easily than a \
                heavy one, and several small experiments pooled have less power than one large one.

                Two optional studies show how often the test rejects a truly exponential tail: when small effects \
                are missed and the data are not shifted, and when measurement error is ignored.\
                """)
            .methods(
                    "The power of the likelihood-ratio test of an exponential tail was estimated from simulated"
                            + " generalized Pareto samples.",
                    Shared.CITATION)
            .keywords("power analysis", "sample size", "experimental design", "type I error", "generalized Pareto")
            .parameters(SIZES, KAPPAS, EXPERIMENTS, TARGET, MISSED, NOISE, SIMULATIONS, Shared.ALPHA, Parameter.SEED)
            .outputs(POWER, SAMPLE_SIZE, SENSITIVITY)
            .plots(POWER_PLOT, MISSED_PLOT, NOISE_PLOT)
            .example(Example.withDefaults()
                    .with(SIZES, "10,30")
                    .with(KAPPAS, "-1,-0.5,0,0.5,1")
                    .with(MISSED, "0,0.25,0.5")
                    .with(NOISE, "0,0.2,0.5")
                    .with(SIMULATIONS, "1000"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        Shared.checkCanReject(setup, SIMULATIONS);
        if (setup.find(NOISE).isPresent() && setup.get(SIZES).contains(GpdFit.MIN_SIZE)) {
            throw new InputException(NOISE.mention() + " needs " + SIZES.mention() + " of 4 or more, for the shift.");
        }
        if (setup.find(TARGET).filter(power -> power <= setup.get(Shared.ALPHA)).isPresent()) {
            throw new InputException(TARGET.mention() + " must be above " + Shared.ALPHA.mention() + ".");
        }
    }

    @Override
    public void run(Run run) {
        PowerStudy study = PowerStudy.withDefaults()
                .withSimulations(run.get(SIMULATIONS))
                .withExperiments(run.get(EXPERIMENTS))
                .withAlpha(run.get(Shared.ALPHA));
        boolean searches = run.find(TARGET).isPresent();
        boolean distorts = run.find(MISSED).isPresent() || run.find(NOISE).isPresent();
        double share = 1.0 / (1 + (searches ? 1 : 0) + (distorts ? 1 : 0));
        if (run.wants(POWER) || run.wantsPlots()) {
            power(run, study, run.work().part(share));
        }
        if (searches && run.wants(SAMPLE_SIZE)) {
            sampleSizes(run, study, run.work().part(share));
        }
        if (run.wants(SENSITIVITY) || run.wantsPlots()) {
            sensitivity(run, run.work().part(share));
        }
    }

    private static void power(Run run, PowerStudy study, Work step) {
        double total = run.get(SIZES).stream().mapToDouble(size -> size).sum();
        List<List<Power>> curves = new ArrayList<>();
        for (int size : run.get(SIZES)) {
            List<Power> curve = study.curve(size, array(run.get(KAPPAS)), run.seed(), step.part(size / total));
            curve.forEach(power -> set(run.row(POWER), power)
                    .set("critical", power.critical())
                    .set("experiments", run.get(EXPERIMENTS))
                    .add());
            curves.add(curve);
        }
        run.plot(POWER_PLOT, () -> {
            Panel panel = rates("True shape (kappa)", "Power", run);
            for (int i = 0; i < curves.size(); i++) {
                List<Power> curve = curves.get(i);
                panel = withCurve(panel, "n = " + curve.get(0).size(), i, curve, Power::kappa, Power::power);
            }
            Figure figure = Figure.of(POWER_PLOT.title(), panel);
            return run.get(EXPERIMENTS) > 1
                    ? figure.withSubtitle(run.get(EXPERIMENTS) + " experiments pooled")
                    : figure;
        });
    }

    private static void sampleSizes(Run run, PowerStudy study, Work step) {
        List<Double> kappas = run.get(KAPPAS);
        for (double kappa : kappas) {
            Row row = run.row(SAMPLE_SIZE).set("kappa", kappa).set("experiments", run.get(EXPERIMENTS));
            study.sizeFor(kappa, run.get(TARGET), run.seed(), step.part(1.0 / kappas.size()))
                    .ifPresentOrElse(
                            power -> set(row, power),
                            () -> row.note(
                                    kappa == 0
                                            ? "the tail is exponential, so there is nothing to detect"
                                            : "more than " + PowerStudy.MAX_SEARCHED_SIZE + " values are needed"));
            row.add();
        }
    }

    private static Row set(Row row, Power power) {
        return row.set("n", power.size())
                .set("kappa", power.kappa())
                .set("power", power.power())
                .set("power_se", power.standardError());
    }

    private static void sensitivity(Run run, Work step) {
        SensitivityStudy study = SensitivityStudy.withDefaults()
                .withSimulations(run.get(SIMULATIONS))
                .withAlpha(run.get(Shared.ALPHA));
        List<Scenario> scenarios = Arrays.stream(Scenario.values())
                .filter(scenario -> run.find(amounts(scenario)).isPresent())
                .toList();
        List<Curve> curves = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            for (int size : run.get(SIZES)) {
                Work work = step.part(1.0 / scenarios.size() / run.get(SIZES).size());
                List<TypeOneError> points =
                        study.curve(scenario, size, array(run.get(amounts(scenario))), run.seed(), work);
                points.forEach(point -> run.row(SENSITIVITY)
                        .set("scenario", name(scenario))
                        .set("n", size)
                        .set("amount", point.amount())
                        .set("critical", point.critical())
                        .set("type1_error", point.rate())
                        .set("type1_error_se", point.standardError())
                        .add());
                curves.add(new Curve(scenario, size, points));
            }
        }
        run.plot(MISSED_PLOT, () -> figure(run, MISSED_PLOT, MISSED, "Missed effects / mean effect", curves));
        run.plot(NOISE_PLOT, () -> figure(run, NOISE_PLOT, NOISE, "Error / mean effect", curves));
    }

    private static Figure figure(Run run, Plot plot, Parameter<List<Double>> amounts, String axis, List<Curve> curves) {
        if (run.find(amounts).isEmpty()) {
            return Figure.empty(plot.title(), "Set " + amounts.mention() + " to run this study");
        }
        return Figure.perItem(plot.title(), run.get(SIZES), size -> {
            Panel panel = rates(axis, "Type I error", run).titled("n = " + size);
            int colour = 0;
            for (Curve curve : curves) {
                if (curve.size() == size && amounts(curve.scenario()).equals(amounts)) {
                    panel = withCurve(
                            panel,
                            legend(curve.scenario()),
                            colour++,
                            curve.points(),
                            TypeOneError::amount,
                            TypeOneError::rate);
                }
            }
            return panel;
        });
    }

    private static Panel rates(String x, String y, Run run) {
        return Panel.of(
                Axis.linear(x),
                Axis.linear(y).withLimits(0, 1.02),
                Layer.horizontal("Significance level", run.get(Shared.ALPHA)));
    }

    private static <T> Panel withCurve(
            Panel panel, String name, int colour, List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        List<T> sorted = points.stream().sorted(Comparator.comparingDouble(x)).toList();
        double[] xs = sorted.stream().mapToDouble(x).toArray();
        double[] ys = sorted.stream().mapToDouble(y).toArray();
        return panel.with(Layer.line(name, xs, ys).withColour(colour))
                .with(Layer.points("", xs, ys).withColour(colour));
    }

    private static Parameter<List<Double>> amounts(Scenario scenario) {
        return scenario == Scenario.MISSED || scenario == Scenario.MISSED_GAMMA ? MISSED : NOISE;
    }

    private static String name(Scenario scenario) {
        return scenario.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String legend(Scenario scenario) {
        return switch (scenario) {
            case MISSED -> "Generalized Pareto alternative";
            case MISSED_GAMMA -> "Gamma alternative";
            case LOGNORMAL -> "Lognormal";
            case NORMAL -> "Normal, unshifted";
            case NORMAL_SHIFTED -> "Normal, shifted";
        };
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
