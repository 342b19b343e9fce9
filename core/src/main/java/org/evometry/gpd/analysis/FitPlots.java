package org.evometry.gpd.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.evometry.analysis.Group;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Run;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;

/** The plots that set excesses beside their generalized Pareto and exponential fits. */
final class FitPlots {
    static final Plot SURVIVAL =
            new Plot("survival", "Survival curve", "The share of excesses above each value, with both fits.");
    static final Plot QUANTILES =
            new Plot("qq", "Q-Q plot", "Observed against fitted quantiles. A good fit follows the diagonal.");

    private static final String PARETO = "Generalized Pareto fit";
    private static final String EXPONENTIAL = "Exponential fit";
    private static final int CURVE_POINTS = 300;

    private FitPlots() {}

    static void offer(Run run, List<Group<Sample>> groups) {
        run.plot(
                SURVIVAL,
                () -> perGroup(SURVIVAL, groups, g -> survival(g.get()).titled(g.label())));
        run.plot(
                QUANTILES,
                () -> perGroup(QUANTILES, groups, g -> quantiles(g.get()).titled(g.label())));
    }

    /** A panel for each group that has a result. */
    static <T> Figure perGroup(Plot plot, List<Group<T>> groups, Function<Group<T>, Panel> panel) {
        List<Group<T>> shown =
                groups.stream().filter(g -> g.result().isPresent()).toList();
        return shown.isEmpty()
                ? Figure.empty(plot.title(), "No group has a result")
                : Figure.perItem(plot.title(), shown, panel);
    }

    /** The probabilities {@code (i - 0.5) / m} at which m sorted values are plotted. */
    static double[] positions(int count) {
        return IntStream.range(0, count).mapToDouble(i -> (i + 0.5) / count).toArray();
    }

    /** Evenly spaced values from 0 to the end. */
    static double[] grid(double end) {
        return IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(i -> end * ((double) i / CURVE_POINTS))
                .toArray();
    }

    static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    private static Panel survival(Sample sample) {
        double[] x = sample.excesses();
        double[] grid = grid(x[x.length - 1]);
        return Panel.of(
                Axis.linear("Excess"),
                Axis.log("Share above").withLimits(0.25 / x.length, 1.15),
                Layer.line(PARETO, grid, map(grid, sample.fit().distribution()::survival)),
                Layer.line(EXPONENTIAL, grid, map(grid, sample.fit().exponential()::survival))
                        .dashed(),
                Layer.points("Observed", x, map(positions(x.length), p -> 1 - p))
                        .withColour(Layer.BLACK));
    }

    private static Panel quantiles(Sample sample) {
        double[] x = sample.excesses();
        double[] positions = positions(x.length);
        double[] diagonal = {0, x[x.length - 1]};
        return Panel.of(
                Axis.linear("Fitted quantile"),
                Axis.linear("Observed excess"),
                Layer.line("", diagonal, diagonal).withColour(Layer.GREY),
                Layer.points(PARETO, map(positions, sample.fit().distribution()::quantile), x),
                Layer.points(EXPONENTIAL, map(positions, sample.fit().exponential()::quantile), x));
    }
}
