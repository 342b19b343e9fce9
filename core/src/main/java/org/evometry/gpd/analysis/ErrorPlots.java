package org.evometry.gpd.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.evometry.analysis.Group;
import org.evometry.analysis.Plot;
import org.evometry.gpd.ErrorModel;
import org.evometry.gpd.Genotype;
import org.evometry.gpd.analysis.Measurements.Measured;
import org.evometry.numerics.internal.Doubles;
import org.evometry.numerics.internal.StandardNormal;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;

/** The plots that choose between normal and lognormal error. */
final class ErrorPlots {
    static final Plot RESIDUALS = new Plot(
            "residuals",
            "Replicate residuals",
            "Normal Q-Q plots of the raw and the logged replicates. The straighter one shows the better error model.");

    static final Plot SPREAD = new Plot(
            "spread",
            "Spread of the replicates",
            "Each genotype's standard deviation against its mean: level for normal error, rising for lognormal.");

    private ErrorPlots() {}

    /** The residuals of all groups together, each scaled by its group's own sigma. */
    static Figure residuals(List<Group<List<Measured>>> groups) {
        List<List<Measured>> all = groups.stream().map(Group::get).toList();
        double[] raw = standardised(all, ErrorModel.NORMAL);
        if (raw.length < 3) {
            return Figure.empty(RESIDUALS.title(), "This plot needs a row per replicate; see the spread plot instead");
        }
        Panel normal = quantiles("Raw (normal error)", raw);
        if (all.stream()
                .flatMap(List::stream)
                .flatMapToDouble(m -> Arrays.stream(m.replicates()))
                .anyMatch(y -> y <= 0)) {
            return Figure.of(RESIDUALS.title(), normal)
                    .withSubtitle("Some values are not positive, which rules out lognormal error");
        }
        return Figure.of(
                RESIDUALS.title(),
                normal,
                quantiles("Logged (lognormal error)", standardised(all, ErrorModel.LOGNORMAL)));
    }

    static Figure spread(List<Group<List<Measured>>> groups) {
        return Figure.perItem(SPREAD.title(), groups, group -> {
            List<Measured> replicated = group.get().stream()
                    .filter(m -> m.summary().replicates() > 1)
                    .toList();
            return Panel.of(
                            Axis.linear("Mean fitness"),
                            Axis.linear("Standard deviation").withLimits(0, Double.NaN),
                            Layer.points(
                                    "",
                                    replicated.stream()
                                            .mapToDouble(Measured::mean)
                                            .toArray(),
                                    replicated.stream()
                                            .mapToDouble(Measured::sd)
                                            .toArray()))
                    .titled(group.label());
        });
    }

    private static double[] standardised(List<List<Measured>> groups, ErrorModel model) {
        Doubles all = new Doubles();
        for (List<Measured> group : groups) {
            double[] residuals = group.stream()
                    .map(Measured::replicates)
                    .filter(values -> values.length > 1)
                    .flatMapToDouble(values -> {
                        double mean = Genotype.ofReplicates(model, values).mean();
                        double inflation = Math.sqrt(values.length / (values.length - 1.0));
                        return Arrays.stream(values).map(y -> inflation * (model.transform(y) - mean));
                    })
                    .toArray();
            double sigma = Arrays.stream(residuals).reduce(0, Math::hypot) / Math.sqrt(residuals.length);
            if (sigma > 0) {
                Arrays.stream(residuals).forEach(residual -> all.add(residual / sigma));
            }
        }
        double[] sorted = all.toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private static Panel quantiles(String title, double[] sorted) {
        double[] expected = FitPlots.map(FitPlots.positions(sorted.length), StandardNormal::quantile);
        double[] diagonal = {-2.5, 2.5};
        String straightness = sorted.length < 3
                ? ""
                : String.format(Locale.ROOT, ": r = %.3f", new PearsonsCorrelation().correlation(expected, sorted));
        return Panel.of(
                        Axis.linear("Normal quantile"),
                        Axis.linear("Standardised residual"),
                        Layer.line("", diagonal, diagonal).withColour(Layer.GREY),
                        Layer.points("", expected, sorted))
                .titled(title + straightness);
    }
}
