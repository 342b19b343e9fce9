package org.evometry.prf.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.evometry.analysis.Group;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.prf.Distribution;
import org.evometry.prf.Interval;
import org.evometry.prf.analysis.BayesResult.Estimate;

/** The posterior and the chains of mu and sigma: a pair of panels per group. */
final class PosteriorPlots {
    static final int MOST_GROUPS = Figure.MOST_PANELS / 2;

    private static final int TRACED_SWEEPS = 500;
    private static final int TRACED_CHAINS = 9;
    private static final double CUT_TAIL = 0.001;

    private PosteriorPlots() {}

    static Figure densities(String title, String which, List<Group<BayesResult>> groups, int burnIn) {
        return pairs(title, which, groups, estimate -> {
            Distribution posterior = Objects.requireNonNull(estimate.plotted());
            Interval hpd = estimate.summary().hpd();
            return Panel.of(
                    axis(estimate),
                    Axis.linear("Posterior density").withLimits(0, Double.NaN),
                    (estimate.chains().isEmpty() ? curve(posterior) : histogram(posterior, estimate.chains(), burnIn))
                            .withColour(0),
                    Layer.vertical("HPD interval", hpd.lower()),
                    Layer.vertical("HPD interval", hpd.upper()));
        });
    }

    static Figure traces(String title, String which, List<Group<BayesResult>> groups) {
        if (groups.stream().anyMatch(group -> group.get().mu().chains().isEmpty())) {
            return Figure.empty(title, "The exact posterior has no chains");
        }
        return pairs(title, which, groups, estimate -> {
            List<Layer> layers = new ArrayList<>();
            for (double[] chain :
                    estimate.chains().stream().limit(TRACED_CHAINS).toList()) {
                double[] start = Arrays.copyOf(chain, Math.min(chain.length, TRACED_SWEEPS));
                double[] sweeps =
                        IntStream.rangeClosed(1, start.length).asDoubleStream().toArray();
                layers.add(Layer.line("Chain " + (layers.size() + 1), sweeps, start)
                        .withColour(layers.size()));
            }
            return new Panel("", Axis.linear("Sweep"), axis(estimate), layers);
        });
    }

    private static Figure pairs(
            String title, String which, List<Group<BayesResult>> groups, Function<Estimate, Panel> panel) {
        List<Panel> panels = new ArrayList<>();
        for (Group<BayesResult> group : groups) {
            panels.add(panel.apply(group.get().mu()).titled(group.label()));
            panels.add(panel.apply(group.get().sigma()).titled(group.label()));
        }
        return panels.isEmpty() ? Figure.empty(title, "No group has a result") : new Figure(title, which, panels);
    }

    private static Axis axis(Estimate estimate) {
        return Axis.linear(estimate.name() + " (2 Ne s)");
    }

    /** Up to the paper's 500 bins, as the number of draws allows, without the farthest tails. */
    private static Layer histogram(Distribution posterior, List<double[]> chains, int burnIn) {
        double low = posterior.quantile(CUT_TAIL);
        double high = posterior.quantile(1 - CUT_TAIL);
        double[] draws = chains.stream()
                .flatMapToDouble(chain -> Arrays.stream(chain, burnIn, chain.length))
                .filter(value -> value >= low && value <= high)
                .toArray();
        return Layer.histogram("Draws", draws, Math.max(25, Math.min(500, draws.length / 175)));
    }

    /** The density between quantiles, which are closer together in the tails. */
    private static Layer curve(Distribution posterior) {
        double[] x = new double[200];
        double[] density = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double from = 1 / (1 + Math.exp(7 - 14.0 * i / x.length));
            double to = 1 / (1 + Math.exp(7 - 14.0 * (i + 1) / x.length));
            x[i] = posterior.quantile((from + to) / 2);
            density[i] = (to - from) / (posterior.quantile(to) - posterior.quantile(from));
        }
        return Layer.line("Exact density", x, density);
    }
}
