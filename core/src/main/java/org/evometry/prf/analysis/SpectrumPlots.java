package org.evometry.prf.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.prf.Spectrum;
import org.evometry.prf.SpectrumModel;

/** Spectra as bars, with expectations as lines. */
final class SpectrumPlots {
    /** A longer spectrum is summed into ranges of counts that double in width. */
    private static final int MOST_BARS = 40;

    private SpectrumPlots() {}

    static Figure observed(String title, List<NamedLocus> loci) {
        return Figure.perItem(title, loci, locus -> panel(locus, SpectrumModel.standard(), Double.NaN));
    }

    static Figure fitted(String title, List<Fitted> loci, ToDoubleFunction<Fitted> gamma) {
        if (loci.isEmpty()) {
            return Figure.empty(title, "No locus was fitted");
        }
        return Figure.perItem(title, loci, locus -> panel(locus.locus(), locus.model(), gamma.applyAsDouble(locus)))
                .withSubtitle("Gamma is 2 Ne s");
    }

    private static Panel panel(NamedLocus locus, SpectrumModel model, double gamma) {
        Spectrum spectrum = locus.spectrum();
        int largest = spectrum.largestCount();
        int[] starts = IntStream.iterate(1, count -> count <= largest, count -> next(count, spectrum))
                .toArray();
        List<String> labels = new ArrayList<>();
        for (int start : starts) {
            int last = Math.min(largest, next(start, spectrum) - 1);
            labels.add(start == last ? Integer.toString(start) : start + "-" + last);
        }
        double[] x = IntStream.range(0, starts.length).asDoubleStream().toArray();
        double[] observed =
                IntStream.rangeClosed(1, largest).mapToDouble(spectrum::sites).toArray();
        Panel panel = Panel.of(
                Axis.categories(spectrum.folded() ? "Minor allele count" : "Derived allele count", labels),
                Axis.linear("Sites").withLimits(0, Double.NaN),
                Layer.bars("Observed", x, sums(observed, starts)).withColour(Layer.GREY),
                Layer.line("Neutral", x, sums(model.fittedSites(spectrum, 0), starts))
                        .withColour(0)
                        .dashed());
        if (Double.isNaN(gamma)) {
            return panel.titled(locus.name());
        }
        return panel.with(Layer.line("Fitted", x, sums(model.fittedSites(spectrum, gamma), starts))
                        .withColour(1))
                .titled(locus.name() + ", gamma " + Wording.number(gamma));
    }

    /** Ranges double up to half the sample and halve after it, so that both rare and nearly fixed alleles show. */
    private static int next(int count, Spectrum spectrum) {
        if (spectrum.largestCount() <= MOST_BARS) {
            return count + 1;
        }
        int n = spectrum.sampleSize();
        return 2 * count <= n ? Math.min(2 * count, n / 2 + 1) : n + 1 - Integer.highestOneBit(n - count);
    }

    private static double[] sums(double[] byCount, int[] starts) {
        double[] sums = new double[starts.length];
        int range = 0;
        for (int count = 1; count <= byCount.length; count++) {
            range += range + 1 < starts.length && count == starts[range + 1] ? 1 : 0;
            sums[range] += byCount[count - 1];
        }
        return sums;
    }
}
