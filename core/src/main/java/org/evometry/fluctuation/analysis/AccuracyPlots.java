package org.evometry.fluctuation.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.evometry.analysis.Plot;
import org.evometry.fluctuation.Accuracy;
import org.evometry.fluctuation.FinalCounts;
import org.evometry.fluctuation.RateMethod;
import org.evometry.numerics.internal.Digits;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;

/** The two figures of Ycart and Veziris (2014). */
final class AccuracyPlots {
    static final Plot ESTIMATES =
            new Plot("estimates", "Estimates", "Box plots of estimate / truth for each method (the paper's Figure 1).");
    static final Plot BIAS = new Plot(
            "bias", "Bias", "The large-sample bias of P0 against the CV, with and without correction (its Figure 2).");
    static final List<Double> MUTATIONS = List.of(0.1, 0.5, 1.0, 1.5, 2.0);

    /** The results of every method for one design. */
    record Study(double mutations, double cv, List<RateMethod> methods, List<Accuracy> results) {}

    private AccuracyPlots() {}

    static double[] cvs() {
        return IntStream.rangeClosed(0, 20).mapToDouble(i -> i / 20.0).toArray();
    }

    static Figure estimates(List<Study> studies) {
        return Figure.perItem("Estimates of the mutation rate", studies, AccuracyPlots::boxes)
                .withSubtitle("Boxes show the quartiles, and whiskers the central 95% of runs");
    }

    private static Panel boxes(Study study) {
        List<Layer> layers = new ArrayList<>(List.of(Layer.horizontal("", 1)));
        for (int i = 0; i < study.methods().size(); i++) {
            Accuracy result = study.results().get(i);
            RateMethod method = study.methods().get(i);
            int colour = method.needsFinalCounts() || method == RateMethod.AUTO ? 2 : method.needsCv() ? 0 : 1;
            String name = List.of("Given the CV", "Ignoring the variation", "Given each final count")
                    .get(colour);
            double left = i - 0.3;
            double right = i + 0.3;
            double low = result.quantile(0.25);
            double median = result.quantile(0.5);
            double high = result.quantile(0.75);
            double gap = Double.NaN;
            layers.add(Layer.line(
                            method == RateMethod.AUTO ? "" : name,
                            new double[] {left, right, right, left, left, gap, left, right, gap, i, i, gap, i, i},
                            new double[] {
                                low,
                                low,
                                high,
                                high,
                                low,
                                gap,
                                median,
                                median,
                                gap,
                                result.quantile(0.025),
                                low,
                                gap,
                                high,
                                result.quantile(0.975)
                            })
                    .withColour(method == RateMethod.AUTO ? Layer.BLACK : colour));
        }
        List<String> labels = study.methods().stream().map(RateMethod::label).toList();
        return new Panel(
                "Mutations " + Digits.plain(study.mutations()) + ", CV " + Digits.plain(study.cv()),
                Axis.categories("Method", labels),
                Axis.linear("Estimate / truth"),
                layers);
    }

    static Figure bias(FinalCounts finalCounts) {
        List<Layer> layers = new ArrayList<>();
        double[] cvs = cvs();
        for (int i = 0; i < MUTATIONS.size(); i++) {
            double mutations = MUTATIONS.get(i);
            double[] plain = Arrays.stream(cvs)
                    .map(cv -> RateMethod.P0.largeSampleRatio(mutations, finalCounts, cv))
                    .toArray();
            double[] corrected = Arrays.stream(cvs)
                    .map(cv -> RateMethod.P0U.largeSampleRatio(mutations, finalCounts, cv))
                    .toArray();
            layers.add(Layer.line("", cvs, plain).withColour(i).dashed());
            layers.add(Layer.line("Mutations " + Digits.plain(mutations), cvs, corrected)
                    .withColour(i));
        }
        return Figure.of(
                        "Large-sample bias of the P0 method",
                        new Panel("", Axis.linear("CV of final counts"), Axis.linear("Estimate / truth"), layers))
                .withSubtitle("Dashed: uncorrected (p0). Solid: corrected (p0u)");
    }
}
