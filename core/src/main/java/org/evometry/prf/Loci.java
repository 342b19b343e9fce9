package org.evometry.prf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Sorting;
import org.evometry.numerics.internal.StandardNormal;

/**
 * The likelihoods of a list of loci, tabulated once for every fit that follows. For a locus with x_i sites at count i
 * and S in all,
 *
 * <pre>
 * l(gamma) = sum x_i ln F_i(gamma) - (S + alpha) ln(beta + T(gamma))
 * </pre>
 *
 * where T is the sum of the F_i, and alpha and beta are the shape and rate of theta's prior. A locus takes 5 kB, or up
 * to 18 kB with misidentification.
 */
public final class Loci {
    public static final int MAX_LOCI = 200_000;

    private final List<Locus> all;
    private final List<Locus> informative;

    private Loci(List<Locus> all, Work work) {
        this.all = all;
        Comparator<Locus> byLikelihood = Comparator.comparingDouble(Locus::maximum)
                .thenComparingDouble(locus -> locus.curve().at(1));
        informative = all.stream()
                .filter(Locus::informative)
                .sorted(Sorting.cancellable(byLikelihood, work))
                .toList();
    }

    /**
     * Tabulates the likelihoods. The spectra may differ in sample size, folding and mask.
     *
     * @throws IllegalArgumentException if there are too many, or the model's neutral reference does not suit one
     */
    public static Loci of(List<Spectrum> spectra, SpectrumModel model, Work work) {
        if (spectra.size() > MAX_LOCI) {
            throw new IllegalArgumentException("at most " + MAX_LOCI + " loci can be fitted together");
        }
        Map<Shape.Key, List<Integer>> alike = new LinkedHashMap<>();
        for (int i = 0; i < spectra.size(); i++) {
            alike.computeIfAbsent(Shape.Key.of(spectra.get(i)), key -> new ArrayList<>())
                    .add(i);
        }
        List<Map.Entry<Shape.Key, List<Integer>>> sets = List.copyOf(alike.entrySet());
        Locus[] loci = new Locus[spectra.size()];
        work.map(sets.size(), (set, share) -> {
            List<Integer> members = sets.get(set).getValue();
            List<Spectrum> chosen = members.stream().map(spectra::get).toList();
            Locus[] tabulated = tabulate(chosen, new Shape(sets.get(set).getKey(), model), model, share);
            for (int i = 0; i < tabulated.length; i++) {
                loci[members.get(i)] = tabulated[i];
            }
            return set;
        });
        return new Loci(Arrays.stream(loci).map(Objects::requireNonNull).toList(), work);
    }

    public int size() {
        return all.size();
    }

    /** The number of loci whose likelihood depends on gamma. The rest have no say in a hierarchical fit. */
    public int informativeCount() {
        return informative.size();
    }

    /** The log-likelihood of one locus. Gamma may be plus infinity. */
    public double logLikelihood(int locus, double gamma) {
        return all.get(locus).curve().atGamma(gamma);
    }

    /** The maximum-likelihood fit of one locus on its own. */
    public LocusFit fit(int locus, double confidence) {
        return LocusFit.of(all.get(locus), StandardNormal.likelihoodDrop(confidence));
    }

    /** What is known about one locus if gamma is normal across loci with this mean and standard deviation. */
    public Shrunken shrink(int locus, double mu, double sigma) {
        return Shrunken.of(all.get(locus), new Normal(mu, sigma));
    }

    Locus get(int locus) {
        return all.get(locus);
    }

    /** In an order set by their likelihoods, so that no sum or random draw depends on the order of the input. */
    List<Locus> informative() {
        return informative;
    }

    private static Locus[] tabulate(List<Spectrum> spectra, Shape shape, SpectrumModel model, Work work) {
        int nodes = Curve.nodes(model);
        double[] logTotal = new double[nodes];
        double[][] curves = new double[spectra.size()][];
        for (int locus = 0; locus < curves.length; locus++) {
            work.checkCancelled();
            curves[locus] = new double[nodes];
        }
        int nodesAtOnce = shape.size() > 10_000 ? 4 : 32;
        work.part(0.7).blocks(nodes, nodesAtOnce, (block, from, to) -> {
            double[][] logShares = new double[to - from][shape.size()];
            for (int node = from; node < to; node++) {
                logTotal[node] = shape.logShares(GammaAxis.gamma(Curve.position(node, nodes)), logShares[node - from]);
            }
            for (int locus = 0; locus < curves.length; locus++) {
                work.checkCancelled();
                Spectrum spectrum = spectra.get(locus);
                for (int count : spectrum.counts()) {
                    double sites = spectrum.sites(count);
                    for (int node = from; node < to; node++) {
                        curves[locus][node] += sites * logShares[node - from][count - 1];
                    }
                }
            }
        });
        Curve total = new Curve(logTotal);
        Locus[] loci = new Locus[curves.length];
        work.part(0.3).blocks(loci.length, 256, (block, from, to) -> {
            for (int locus = from; locus < to; locus++) {
                double sites = spectra.get(locus).segregatingSites();
                boolean informative = sites > 0 && shape.observedCounts() > 1;
                if (model.thetaRate() > 0 && shape.observedCounts() > 0) {
                    addThetaPrior(curves[locus], sites, logTotal, model);
                    informative = true;
                }
                loci[locus] = new Locus(spectra.get(locus), model, new Curve(curves[locus]), total, informative);
            }
        });
        return loci;
    }

    private static void addThetaPrior(double[] curve, double sites, double[] logTotal, SpectrumModel model) {
        for (int node = 0; node < curve.length; node++) {
            double logRate = Math.log(model.thetaRate() + Math.exp(logTotal[node]));
            curve[node] += sites * (logTotal[node] - logRate) - model.thetaShape() * logRate;
        }
    }
}
