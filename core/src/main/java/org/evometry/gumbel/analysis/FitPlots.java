package org.evometry.gumbel.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.evometry.analysis.Group;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Run;
import org.evometry.gumbel.Bins;
import org.evometry.gumbel.Gumbel;
import org.evometry.gumbel.MaximumLikelihood;
import org.evometry.numerics.NoEstimateException;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;

/** The plots of Gumbel Fit, with a panel per group. */
final class FitPlots {
    static final Plot HISTOGRAM = new Plot(
            "histogram", "Scores and fit", "The histogram of the scores, with the counts that the fit expects.");
    static final Plot TAIL = new Plot(
            "tail",
            "Tail of the scores",
            "How many scores reach each value, observed and fitted, on a log axis. True hits form a plateau.");
    static final Plot LINE = new Plot(
            "line",
            "Linearised distribution",
            "The cumulative share of the scores, on a scale that makes a Gumbel distribution a straight line.");
    static final Plot SLOPE = new Plot(
            "slope",
            "Slope of the log-likelihood",
            "The slope against lambda, which crosses zero at the estimate; for ml and censored fits.");

    private static final int SLOPE_POINTS = 17;

    private final Run run;
    private final List<Group<Fitted>> groups;
    private final Optional<Gumbel> truth;
    private final Optional<Double> cutoff;
    private final Map<String, ShownBins> shownBins = new HashMap<>();

    FitPlots(Run run, List<Group<Fitted>> fits) {
        this.run = run;
        groups = fits.stream().filter(group -> group.result().isPresent()).toList();
        truth = run.find(FitSettings.TRUE_MU).map(mu -> new Gumbel(mu, run.get(FitSettings.TRUE_LAMBDA)));
        cutoff = run.find(FitSettings.CUTOFF);
    }

    void offer() {
        offerBinned(HISTOGRAM, this::histogram);
        offerBinned(TAIL, this::tail);
        offerBinned(LINE, this::line);
        run.plot(
                SLOPE,
                () -> run.get(FitSettings.METHOD).usesBins()
                        ? Figure.empty(SLOPE.title(), "Drawn for the ml and censored methods only")
                        : figure(SLOPE, group -> slope(group.get())));
    }

    private void offerBinned(Plot plot, BiFunction<Fitted, ShownBins, Panel> panel) {
        run.plot(
                plot,
                () -> figure(plot, group -> {
                    ShownBins shown = shownBins.computeIfAbsent(group.label(), label -> shown(group.get()));
                    return markRange(panel.apply(group.get(), shown), group.get());
                }));
    }

    private Figure figure(Plot plot, Function<Group<Fitted>, Panel> panel) {
        if (groups.isEmpty()) {
            return Figure.empty(plot.title(), "No group could be fitted");
        }
        return Figure.perItem(plot.title(), groups, group -> panel.apply(group).titled(group.label()));
    }

    /** Bins the scores where the fit expects any, so that distant hits do not squeeze the picture. */
    private ShownBins shown(Fitted fit) {
        Gumbel gumbel = fit.distribution();
        double rare = 1e-3 / fit.chanceScores();
        double from = Math.max(fit.scores().min(), gumbel.quantile(rare) - 1 / gumbel.lambda());
        double to = Math.max(from, Math.min(fit.scores().max(), gumbel.tailQuantile(rare)));
        return ShownBins.of(fit.scores(), fit.bins().orElseGet(() -> binsForShow(fit)), from, to);
    }

    private Bins binsForShow(Fitted fit) {
        if (run.get(FitSettings.LOWER_EDGES)) {
            double width = run.get(FitSettings.BIN_WIDTH);
            return new Bins(width, fit.scores().max() - width / 2);
        }
        try {
            return Bins.suiting(fit.scores(), run.work().part(0));
        } catch (NoEstimateException e) {
            return new Bins(0.4 / fit.distribution().lambda(), 0);
        }
    }

    private Panel histogram(Fitted fit, ShownBins shown) {
        double[] x = shown.centres();
        Panel panel = Panel.of(
                shown.axis(),
                Axis.linear("Scores per bin"),
                Layer.bars("Observed", x, shown.counts()).withColour(0));
        return withCurves(panel, fit, x, gumbel -> shown.expected(gumbel, fit.chanceScores()));
    }

    private Panel tail(Fitted fit, ShownBins shown) {
        double[] x = shown.edges();
        double total = fit.chanceScores();
        double[] observed = observed(shown, reaching -> reaching / total);
        Axis share = Axis.log("Tail probability").withLimits(0.1 / total, 1.5 * fit.allScores() / total);
        Panel panel = Panel.of(
                shown.axis(), share, Layer.points("Observed", x, observed).withColour(0));
        return withCurves(panel, fit, x, gumbel -> map(x, gumbel::tail));
    }

    private Panel line(Fitted fit, ShownBins shown) {
        double[] x = shown.edges();
        double[] observed = observed(shown, reaching -> Math.log(-Math.log1p(-reaching / fit.allScores())));
        Panel panel = Panel.of(
                shown.axis(),
                Axis.linear("ln(−ln share below)"),
                Layer.points("Observed", x, observed).withColour(0));
        return withCurves(panel, fit, x, gumbel -> map(x, score -> gumbel.lambda() * (gumbel.mu() - score)));
    }

    /** A function of the number of scores that reach each edge; NaN below a cutoff, where that may be unknown. */
    private double[] observed(ShownBins shown, DoubleUnaryOperator function) {
        double[] values = map(shown.reaching(), function);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i]) || shown.edges()[i] < cutoff.orElse(Double.NEGATIVE_INFINITY)) {
                values[i] = Double.NaN;
            }
        }
        return values;
    }

    private Panel slope(Fitted fit) {
        double estimate = fit.distribution().lambda();
        double censored = fit.likelihood().orElseThrow().censored();
        double[] lambdas = new double[SLOPE_POINTS];
        Arrays.setAll(lambdas, i -> estimate * Math.pow(2, 2.0 * i / (SLOPE_POINTS - 1) - 1));
        double[] slopes = map(
                lambdas,
                lambda ->
                        MaximumLikelihood.profileSlope(fit.scores(), cutoff.orElse(0.0), censored, lambda, run.work()));
        return Panel.of(
                Axis.linear("Lambda"),
                Axis.linear("Slope per score"),
                Layer.horizontal("", 0),
                Layer.line("", lambdas, slopes).withColour(0),
                Layer.points("Estimate", new double[] {estimate}, new double[] {0})
                        .withColour(1));
    }

    private Panel withCurves(Panel panel, Fitted fit, double[] x, Function<Gumbel, double[]> curve) {
        Panel fitted = panel.with(
                Layer.line("Fitted", x, curve.apply(fit.distribution())).withColour(1));
        return truth.map(gumbel -> fitted.with(
                        Layer.line("True", x, curve.apply(gumbel)).withColour(2).dashed()))
                .orElse(fitted);
    }

    private Panel markRange(Panel panel, Fitted fit) {
        if (fit.robust().isEmpty()) {
            return cutoff.map(at -> panel.with(Layer.vertical("Cutoff", at))).orElse(panel);
        }
        Bins bins = fit.bins().orElseThrow();
        return panel.with(Layer.vertical(
                        "Fitted range", bins.lowerEdge(fit.robust().get().lowBin())))
                .with(Layer.vertical(
                        "Fitted range", bins.lowerEdge(fit.robust().get().highBin() + 1)));
    }

    static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }
}
