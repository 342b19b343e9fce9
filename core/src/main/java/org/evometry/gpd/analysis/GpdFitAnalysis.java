package org.evometry.gpd.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Group;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.gpd.GpdFit;
import org.evometry.gpd.KappaInterval;
import org.evometry.numerics.Work;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.table.InputException;

/** Fits the generalized Pareto distribution to each group's excesses. */
final class GpdFitAnalysis implements Analysis {
    private enum Cutoff {
        CHI_SQUARE,
        CALIBRATED
    }

    private record Fitted(Sample sample, KappaInterval.Bounds bounds) {}

    private static final int FEW_FOR_CHI_SQUARE = 50;
    private static final double IRREGULAR_KAPPA = -0.4;

    private static final Parameter<Cutoff> INTERVAL = Parameter.choice(
                    "interval", "Interval for kappa", Cutoff.CHI_SQUARE)
            .help("The cutoff of the profile-likelihood interval. The usual chi-square one covers too rarely with fewer"
                    + " than 50 values or a sharply bounded tail; the calibrated one is simulated, and has the"
                    + " stated coverage at any size.");

    private static final Parameter<Integer> BOOTSTRAP = Shared.BOOTSTRAP
            .help("Samples drawn at each of 15 values of kappa to calibrate the interval.")
            .onlyWhen("the interval is calibrated", settings -> settings.get(INTERVAL) == Cutoff.CALIBRATED);

    private static final Output FITS = Output.table("fits", "Fits", "One row per group.")
            .grouped(Sample.GROUP)
            .integer("n", "The number of excesses fitted.")
            .number("kappa", Shared.KAPPA)
            .number("tau", Shared.TAU)
            .number("loglik", "The log-likelihood of the fit.")
            .number("tau0", "The scale of the exponential fit, which is the mean excess.")
            .number("loglik0", "The log-likelihood of the exponential fit.")
            .number("kappa_se", "The large-sample standard error of kappa; empty unless kappa is above -0.5.")
            .number("tau_se", "The large-sample standard error of tau; empty unless kappa is above -0.5.")
            .number("endpoint", "The largest excess that the fit allows; Infinity unless kappa is negative.")
            .number("kappa_lower", "The lower end of the profile-likelihood interval; never below -1.")
            .number("kappa_upper", "The upper end of the profile-likelihood interval.")
            .note();

    private static final Plot KAPPAS = new Plot("kappa", "Shape by group", "Each group's kappa, with its interval.");

    private static final Declaration DECLARATION = Declaration.of(Family.GPD, "gpd-fit", "GPD Fit")
            .summary("Fits the generalized Pareto distribution to fitness excesses by maximum likelihood.")
            .description("""
                The shape kappa tells how the largest beneficial effects thin out: a bounded tail below 0, an \
                exponential one at 0 and a heavy one above 0. The fit is the global maximum of the likelihood over \
                kappa of -1 or more; below -1 there is no maximum. Small samples often fit best at exactly -1, \
                the uniform distribution.

                The input is the output of Shift Fitness Effects. To ask whether the tail differs from an \
                exponential one, use the Domain of Attraction Test.\
                """)
            .methods(
                    "A generalized Pareto distribution was fitted to the excesses by maximum likelihood, with the shape"
                            + " restricted to -1 or more and given a profile-likelihood interval.",
                    Shared.CITATION)
            .keywords("generalized Pareto", "GPD", "extreme value", "distribution of fitness effects", "DFE", "tail")
            .inputs(Sample.TABLE)
            .parameters(Sample.COLUMN, Sample.GROUP, INTERVAL, BOOTSTRAP, Parameter.CONFIDENCE, Parameter.SEED)
            .outputs(FITS)
            .plots(FitPlots.SURVIVAL, FitPlots.QUANTILES, KAPPAS)
            .example(Example.of(Sample.TABLE, "gpd_excess.csv"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        if (setup.get(INTERVAL) == Cutoff.CALIBRATED
                && (1 - setup.get(Parameter.CONFIDENCE)) * (setup.get(BOOTSTRAP) + 1.0) < 1) {
            throw new InputException(
                    BOOTSTRAP.mention() + " is too small for this " + Parameter.CONFIDENCE.mention() + ".");
        }
    }

    @Override
    public void run(Run run) {
        List<Group<Sample>> samples = Sample.read(run, run.work().part(0.3));
        Map<Integer, KappaInterval> intervals =
                intervals(run, samples, run.work().part(0.4));
        List<Group<Fitted>> groups = run.work().part(0.3).map(samples.size(), (index, work) -> {
            Group<Sample> group = samples.get(index);
            Optional<Fitted> fitted = group.result().map(sample -> {
                KappaInterval interval =
                        Objects.requireNonNull(intervals.get(sample.fit().size()));
                return new Fitted(sample, interval.bounds(sample.excesses(), work));
            });
            return new Group<>(group.label(), fitted.orElse(null), group.trouble());
        });
        List<Caution<Sample>> cautions = new ArrayList<>(Sample.CAUTIONS);
        if (run.get(INTERVAL) == Cutoff.CHI_SQUARE) {
            cautions.add(new Caution<>(
                    sample -> sample.fit().size() < FEW_FOR_CHI_SQUARE
                            || sample.fit().kappa() < IRREGULAR_KAPPA,
                    "the chi-square interval may be too narrow",
                    "With fewer than " + FEW_FOR_CHI_SQUARE + " values, or kappa below " + IRREGULAR_KAPPA
                            + ", the chi-square interval for kappa is too narrow: at 10 to 20 values a 95% one can"
                            + " cover only 80% of the time. Set " + INTERVAL.mention() + " to calibrated."));
        }
        Caution.warn(run, samples, cautions);
        Row row = run.row(FITS);
        for (Group<Fitted> group : groups) {
            row.group(group.label()).note(group.trouble());
            group.result().ifPresent(fitted -> {
                set(row, fitted.sample().fit(), fitted.bounds());
                Caution.note(row, fitted.sample(), cautions);
            });
            row.add();
        }
        FitPlots.offer(run, samples);
        run.plot(KAPPAS, () -> kappas(groups));
    }

    private static Map<Integer, KappaInterval> intervals(Run run, List<Group<Sample>> samples, Work step) {
        List<Integer> sizes = samples.stream()
                .flatMap(group -> group.result().stream())
                .map(sample -> sample.fit().size())
                .distinct()
                .toList();
        double confidence = run.get(Parameter.CONFIDENCE);
        Map<Integer, KappaInterval> intervals = new HashMap<>();
        for (int size : sizes) {
            intervals.put(
                    size,
                    run.get(INTERVAL) == Cutoff.CHI_SQUARE
                            ? KappaInterval.chiSquare(confidence)
                            : KappaInterval.calibrated(
                                    confidence, size, run.get(BOOTSTRAP), run.seed(), step.part(1.0 / sizes.size())));
        }
        step.progress(1);
        return intervals;
    }

    private static void set(Row row, GpdFit fit, KappaInterval.Bounds bounds) {
        row.set("n", fit.size())
                .set("kappa", fit.kappa())
                .set("tau", fit.tau())
                .set("loglik", fit.logLikelihood())
                .set("tau0", fit.tau0())
                .set("loglik0", fit.logLikelihood0())
                .set("kappa_se", fit.kappaSe())
                .set("tau_se", fit.tauSe())
                .set("endpoint", fit.distribution().endpoint())
                .set("kappa_lower", bounds.lower())
                .set("kappa_upper", bounds.upper());
        if (fit.atBoundary()) {
            row.note("kappa is at its boundary of -1, with no standard errors");
        } else if (Double.isNaN(fit.kappaSe())) {
            row.note("standard errors do not hold for kappa of -0.5 or less");
        }
    }

    private static Figure kappas(List<Group<Fitted>> groups) {
        double[] positions = IntStream.range(0, groups.size()).asDoubleStream().toArray();
        List<String> labels = groups.stream()
                .map(group -> group.label().isEmpty() ? "All values" : group.label())
                .toList();
        return Figure.of(
                KAPPAS.title(),
                Panel.of(
                        Axis.categories("Group", labels),
                        Axis.linear("Shape (kappa)"),
                        Layer.intervals(
                                        "Interval",
                                        positions,
                                        each(groups, fitted -> fitted.bounds().lower()),
                                        each(groups, fitted -> fitted.bounds().upper()))
                                .withColour(Layer.GREY),
                        Layer.points("Estimate", positions, each(groups, fitted -> fitted.sample()
                                .fit()
                                .kappa())),
                        Layer.horizontal("Exponential tail", 0)));
    }

    private static double[] each(List<Group<Fitted>> groups, Function<Fitted, Double> value) {
        return groups.stream()
                .mapToDouble(group -> group.result().map(value).orElse(Double.NaN))
                .toArray();
    }
}
