package org.evometry.prf.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.prf.HierarchicalFit;
import org.evometry.prf.Interval;

/** Estimates and intervals, locus by locus. */
final class LocusPlots {
    private static final int MOST_INTERVALS = 30;
    private static final int MEAN = 0;
    private static final int TRUTH = 1;
    private static final int MAP = 2;
    private static final int EB = 3;
    private static final int WATTERSON = 3;

    private LocusPlots() {}

    /** Profile intervals in black and, where there are any, HPD intervals in grey. */
    static Figure gammaIntervals(String title, List<Fitted> all) {
        List<Fitted> loci = all.subList(0, Math.min(all.size(), MOST_INTERVALS));
        boolean bayesian = loci.stream().anyMatch(f -> !Double.isNaN(f.gamma().median()));
        double shift = bayesian ? 0.18 : 0;
        List<Layer> layers = new ArrayList<>();
        layers.add(Layer.horizontal("", 0));
        layers.add(intervals("Profile interval", loci, -shift, f -> f.fit().interval())
                .withColour(Layer.BLACK));
        addPoints(layers, "Maximum likelihood", Layer.BLACK, places(loci, -shift), values(loci, f -> f.fit()
                .gamma()));
        if (bayesian) {
            layers.add(
                    intervals("HPD interval", loci, shift, f -> f.gamma().hpd()).withColour(Layer.GREY));
        }
        addPoints(layers, "Posterior mean", MEAN, places(loci, shift), values(loci, f -> f.gamma()
                .mean()));
        addPoints(layers, "Truth", TRUTH, places(loci, 0), values(loci, f -> f.locus()
                .trueGamma()));
        return byLocus(title, all.size(), loci, gammaAxis(layers), layers)
                .withSubtitle("An arrow marks a limit that is infinite or off the scale");
    }

    static Figure thetaIntervals(String title, List<Fitted> all) {
        List<Fitted> loci = all.subList(0, Math.min(all.size(), MOST_INTERVALS));
        List<Layer> layers = new ArrayList<>();
        layers.add(intervals("HPD interval", loci, 0, f -> f.theta().hpd()).withColour(Layer.GREY));
        addPoints(layers, "Maximum likelihood", Layer.BLACK, places(loci, -0.25), values(loci, f -> f.fit()
                .theta()));
        addPoints(layers, "MAP", MAP, places(loci, 0.25), values(loci, Fitted::thetaMap));
        addPoints(layers, "Posterior mean", MEAN, places(loci, 0), values(loci, f -> f.theta()
                .mean()));
        double[] watterson = values(loci, f -> f.locus().spectrum().wattersonTheta());
        addPoints(layers, "Watterson", WATTERSON, places(loci, 0), watterson);
        addPoints(layers, "Truth", TRUTH, places(loci, 0), values(loci, f -> f.locus()
                .trueTheta()));
        return byLocus(title, all.size(), loci, Axis.log(Wording.THETA_AXIS), layers);
    }

    /** The hierarchical estimates against the truth, or against the separate estimates where that is unknown. */
    static Figure estimates(String title, List<Fitted> loci) {
        if (loci.stream()
                .allMatch(f -> f.shrunken() == null && Double.isNaN(f.gamma().mean()))) {
            return Figure.empty(title, "There are no finite estimates");
        }
        List<Panel> panels = new ArrayList<>();
        Baseline gamma =
                new Baseline(Wording.GAMMA_AXIS, values(loci, f -> f.locus().trueGamma()), values(loci, f -> f.fit()
                        .gamma()));
        gamma.addPanel(
                panels, "Posterior mean", MEAN, values(loci, f -> f.gamma().mean()));
        gamma.addPanel(panels, "Empirical Bayes", EB, values(loci, Fitted::gammaEb));
        gamma.addPanel(panels, "MAP", MAP, values(loci, Fitted::gammaMap));
        Baseline theta =
                new Baseline(Wording.THETA_AXIS, values(loci, f -> f.locus().trueTheta()), values(loci, f -> f.fit()
                        .theta()));
        theta.addPanel(
                panels, "Posterior mean", MEAN, values(loci, f -> f.theta().mean()));
        theta.addPanel(panels, "Empirical Bayes", EB, values(loci, Fitted::thetaEb));
        theta.addPanel(panels, "MAP", MAP, values(loci, Fitted::thetaMap));
        return new Figure(title, "The dashed line marks equality", panels);
    }

    /** The fitted normal over a histogram of the separate estimates that lie near it. */
    static Panel normal(HierarchicalFit fit, List<Fitted> loci) {
        double[] separate = Arrays.stream(values(loci, f -> f.fit().gamma()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        Axis density = Axis.linear("Density").withLimits(0, Double.NaN);
        if (!Double.isFinite(fit.mu())) {
            return Panel.of(Axis.linear(Wording.GAMMA_AXIS + "; the fitted mean is infinite"), density);
        }
        double spread = separate.length < 4 ? 1 : separate[3 * separate.length / 4] - separate[separate.length / 4];
        double reach = Math.max(4 * fit.sigma(), Math.max(1, 2.5 * spread));
        int bins = (int) Math.max(12, Math.min(60, 2 * Math.sqrt(loci.size())));
        double width = 2 * reach / bins;
        double[] centres = IntStream.range(0, bins)
                .mapToDouble(i -> fit.mu() - reach + (i + 0.5) * width)
                .toArray();
        double[] heights = new double[bins];
        for (double gamma : separate) {
            if (Math.abs(gamma - fit.mu()) < reach) {
                heights[Math.min(bins - 1, (int) ((gamma - fit.mu() + reach) / width))] +=
                        1 / (width * separate.length);
            }
        }
        Panel panel = Panel.of(
                Axis.linear(Wording.GAMMA_AXIS),
                density,
                Layer.bars("Finite separate estimates", centres, heights).withColour(Layer.GREY));
        if (fit.sigma() == 0) {
            return panel.with(Layer.vertical("Common gamma (sigma = 0)", fit.mu()));
        }
        double[] z = IntStream.rangeClosed(-100, 100).mapToDouble(i -> i / 25.0).toArray();
        return panel.with(Layer.line(
                        "Fitted normal",
                        Arrays.stream(z).map(v -> fit.mu() + v * fit.sigma()).toArray(),
                        Arrays.stream(z)
                                .map(v -> Math.exp(-v * v / 2) / (fit.sigma() * Math.sqrt(2 * Math.PI)))
                                .toArray())
                .withColour(MEAN));
    }

    /** What estimates of one quantity are compared with. */
    private record Baseline(String what, double[] truth, double[] separate) {
        void addPanel(List<Panel> panels, String name, int colour, double[] estimates) {
            double[] sorted =
                    Arrays.stream(estimates).filter(Double::isFinite).sorted().toArray();
            if (sorted.length == 0) {
                return;
            }
            double[] truths = Arrays.stream(truth)
                    .filter(Double::isFinite)
                    .distinct()
                    .limit(2)
                    .toArray();
            double[] ends = {sorted[0], sorted[sorted.length - 1]};
            double[] x = finite(truths.length > 0 ? truth : separate);
            double margin = Math.max(1, ends[1] - ends[0]);
            Axis across = Axis.linear((truths.length > 0 ? "True " : "Separate estimate of ") + what)
                    .withLimits(
                            Arrays.stream(x).anyMatch(v -> v < ends[0] - margin) ? ends[0] - margin : Double.NaN,
                            Arrays.stream(x).anyMatch(v -> v > ends[1] + margin) ? ends[1] + margin : Double.NaN);
            Layer equality = Layer.line("", ends, ends).withColour(Layer.BLACK).dashed();
            if (truths.length == 1) {
                Arrays.setAll(x, i -> i + 1);
                across = Axis.linear("Locus, in input order");
                equality = Layer.horizontal("", truths[0]);
            }
            Layer points = Layer.points("", x, finite(estimates)).withColour(colour);
            panels.add(Panel.of(across, Axis.linear(what), equality, points).titled(name));
        }
    }

    /** Cuts off the few very distant limits that would flatten all the other intervals. */
    private static Axis gammaAxis(List<Layer> layers) {
        double[] sorted = sortedValues(layers);
        double low = sorted[sorted.length / 10];
        double high = sorted[sorted.length - 1 - sorted.length / 10];
        double margin = 1.5 * Math.max(2, high - low);
        return Axis.linear(Wording.GAMMA_AXIS)
                .withLimits(
                        sorted[0] < low - margin ? low - margin : Double.NaN,
                        sorted[sorted.length - 1] > high + margin ? high + margin : Double.NaN);
    }

    private static double[] sortedValues(List<Layer> layers) {
        return layers.stream()
                .flatMap(layer -> List.of(layer.y(), layer.upper()).stream())
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    private static Figure byLocus(String title, int total, List<Fitted> loci, Axis y, List<Layer> layers) {
        if (loci.isEmpty()) {
            return Figure.empty(title, "No locus was fitted");
        }
        Axis x = Axis.categories(
                "Locus", loci.stream().map(f -> f.locus().name()).toList());
        String which = total > loci.size() ? "The first " + loci.size() + " of " + total + " loci" : "";
        return new Figure(title, which, List.of(new Panel("", x, y, layers)));
    }

    private static Layer intervals(String name, List<Fitted> loci, double shift, Function<Fitted, Interval> interval) {
        return Layer.intervals(
                name,
                places(loci, shift),
                values(loci, f -> interval.apply(f).lower()),
                values(loci, f -> interval.apply(f).upper()));
    }

    private static void addPoints(List<Layer> layers, String name, int colour, double[] x, double[] y) {
        if (Arrays.stream(y).anyMatch(Double::isFinite)) {
            layers.add(Layer.points(name, x, finite(y)).withColour(colour));
        }
    }

    private static double[] finite(double[] values) {
        return Arrays.stream(values)
                .map(v -> Double.isFinite(v) ? v : Double.NaN)
                .toArray();
    }

    private static double[] places(List<Fitted> loci, double shift) {
        return IntStream.range(0, loci.size()).mapToDouble(i -> i + shift).toArray();
    }

    private static double[] values(List<Fitted> loci, ToDoubleFunction<Fitted> value) {
        return loci.stream().mapToDouble(value).toArray();
    }
}
