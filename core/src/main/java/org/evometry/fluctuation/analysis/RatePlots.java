package org.evometry.fluctuation.analysis;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.evometry.analysis.Group;
import org.evometry.analysis.Plot;
import org.evometry.fluctuation.Estimate;
import org.evometry.fluctuation.analysis.Rates.Rate;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;

/** The figures of rates, fold changes and fitted distributions. */
final class RatePlots {
    static final Plot RATES = new Plot("rates", "Rates", "Each group's rate with its interval, on a log axis.");

    static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    private RatePlots() {}

    /** Rates, or mutations per culture if no group has a rate. */
    static Figure rates(List<Group<Rate>> groups, double confidence) {
        boolean perDivision = groups.stream()
                .flatMap(group -> group.result().stream())
                .anyMatch(rate -> !Double.isNaN(rate.estimate().rate().value()));
        List<Estimate> estimates = groups.stream()
                .map(group -> group.result()
                        .map(rate -> perDivision
                                ? rate.estimate().rate()
                                : rate.estimate().mutations())
                        .orElse(NONE))
                .toList();
        List<String> labels = groups.stream()
                .map(group -> group.label().isEmpty() ? "All cultures" : group.label())
                .toList();
        Axis y = Axis.log(perDivision ? "Mutations per cell division" : "Mutations per culture");
        return Figure.of(
                        perDivision ? "Mutation rate" : "Mutations per culture",
                        intervals("Group", labels, y, estimates))
                .withSubtitle(subtitle(confidence, estimates));
    }

    static Panel intervals(String title, List<String> labels, Axis y, List<Estimate> estimates) {
        double[] x = IntStream.range(0, labels.size()).asDoubleStream().toArray();
        return Panel.of(
                Axis.categories(title, labels),
                y,
                Layer.intervals("", x, values(estimates, Estimate::lower), values(estimates, Estimate::upper))
                        .withColour(0),
                Layer.points("", x, values(estimates, Estimate::value)).withColour(0));
    }

    static String subtitle(double confidence, List<Estimate> estimates) {
        String percent = BigDecimal.valueOf(confidence).movePointRight(2).toPlainString();
        boolean open = estimates.stream().anyMatch(e -> e.value() == 0 || Double.isInfinite(e.value()));
        return percent + "% intervals" + (open ? "; without mutants there is only a limit" : "");
    }

    static Figure distributions(List<Group<Survival>> groups, int total) {
        Figure figure = Figure.perItem("Observed and fitted mutant counts", groups, group -> {
            Survival curve = group.get();
            double[] x = Arrays.stream(curve.counts()).asDoubleStream().toArray();
            double lowest = Arrays.stream(curve.observed())
                    .filter(share -> share > 0)
                    .min()
                    .orElse(0.01);
            return Panel.of(
                            Axis.log("Mutant count"),
                            Axis.log("Share with at least this many").withLimits(lowest / 4, 1.3),
                            Layer.line("Fitted", x, curve.expected()).withColour(1),
                            Layer.points("Observed", x, corners(curve.observed()))
                                    .withColour(0))
                    .titled(group.label());
        });
        return total > groups.size() ? figure.withSubtitle("The first " + groups.size() + " of " + total) : figure;
    }

    /** Leaves out the counts at which the share does not fall, which no culture has. */
    private static double[] corners(double[] shares) {
        return IntStream.range(0, shares.length)
                .mapToDouble(i -> i + 1 < shares.length && shares[i + 1] == shares[i] ? Double.NaN : shares[i])
                .toArray();
    }

    private static double[] values(List<Estimate> estimates, ToDoubleFunction<Estimate> part) {
        return estimates.stream().mapToDouble(part).toArray();
    }
}
