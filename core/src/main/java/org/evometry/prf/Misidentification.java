package org.evometry.prf;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;

/** Maximum-likelihood estimates of one misidentification rate shared by all loci. */
public final class Misidentification {
    private static final double[] SCAN = {0, 0.002, 0.02, 0.1, 0.3, 0.499};
    private static final double SMALLEST = 1e-4;
    private static final double USUAL_EVALUATIONS = 20;

    private Misidentification() {}

    /**
     * The rate that is best when every locus has its own gamma.
     *
     * @throws NoEstimateException if the spectra say nothing about it
     */
    public static double withSeparateLoci(List<Spectrum> spectra, SpectrumModel model, Work work) {
        return maximise(
                spectra,
                model,
                loci -> loci.informative().stream().mapToDouble(Locus::maximum).sum(),
                work);
    }

    /**
     * The rate that is best when gamma is normal across loci.
     *
     * @throws NoEstimateException if the spectra say nothing about it, or cannot support a hierarchical fit
     */
    public static double withHierarchy(List<Spectrum> spectra, SpectrumModel model, Work work) {
        return maximise(spectra, model, loci -> HierarchicalFit.maximum(loci, work.part(0)), work);
    }

    private static double maximise(
            List<Spectrum> spectra, SpectrumModel model, ToDoubleFunction<Loci> logLikelihood, Work work) {
        if (spectra.stream().noneMatch(s -> !s.folded() && s.sampleSize() > 3 && s.segregatingSites() > 0)) {
            throw new NoEstimateException("the misidentification rate can only be fitted to unfolded, polymorphic"
                    + " spectra of at least four chromosomes");
        }
        UnivariateObjectiveFunction objective = new UnivariateObjectiveFunction(rate -> logLikelihood.applyAsDouble(
                Loci.of(spectra, model.withMisidentification(rate), work.part(1 / USUAL_EVALUATIONS))));
        int best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < SCAN.length; i++) {
            double value = objective.getObjectiveFunction().value(SCAN[i]);
            if (value > highest + 1e-7) {
                best = i;
                highest = value;
            }
        }
        double from = Math.max(SMALLEST, SCAN[Math.max(0, best - 1)]);
        double to = SCAN[Math.min(SCAN.length - 1, best + 1)];
        UnivariatePointValuePair peak = new BrentOptimizer(1e-4, 1e-6)
                .optimize(
                        objective,
                        GoalType.MAXIMIZE,
                        new SearchInterval(from, to, Math.max(from, SCAN[best])),
                        new MaxEval(200));
        return peak.getValue() > highest + 1e-7 ? peak.getPoint() : SCAN[best];
    }
}
