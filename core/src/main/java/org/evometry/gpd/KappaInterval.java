package org.evometry.gpd;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.StandardNormal;

/**
 * Profile-likelihood intervals for kappa: the smallest interval that holds every kappa >= -1 whose deviance is within a
 * cutoff. The profile can have two peaks, so both ends are sought from the outside.
 */
public final class KappaInterval {
    /** The ends of an interval. */
    public record Bounds(double lower, double upper) {}

    private static final double[] KNOTS = {-1, -0.95, -0.9, -0.8, -0.7, -0.6, -0.45, -0.3, -0.15, 0, 0.25, 0.5, 1, 2, 4
    };
    private static final double SCAN_STEP = 0.05;

    private final DoubleUnaryOperator cutoff;
    private final double largestCutoff;
    private final int size;

    private KappaInterval(DoubleUnaryOperator cutoff, double largestCutoff, int size) {
        this.cutoff = cutoff;
        this.largestCutoff = largestCutoff;
        this.size = size;
    }

    /** Uses the chi-square cutoff, which covers too rarely with fewer than about 50 values or kappa below -0.4. */
    public static KappaInterval chiSquare(double confidence) {
        double cutoff =
                2 * StandardNormal.likelihoodDrop(Simulation.checkProbability("The confidence level", confidence));
        return new KappaInterval(kappa -> cutoff, cutoff, 0);
    }

    /**
     * Simulates the cutoff for samples of one size, at 15 values of kappa between which it is interpolated. The law of
     * the deviance does not depend on tau, so the coverage is right at any size, apart from simulation error.
     */
    public static KappaInterval calibrated(double confidence, int size, int replicates, Seed seed, Work work) {
        Simulation.checkProbability("The confidence level", confidence);
        Simulation.checkSize(size);
        Simulation.checkReplicates(replicates);
        double[] cutoffs = new double[KNOTS.length];
        for (int i = 0; i < KNOTS.length; i++) {
            double kappa = KNOTS[i];
            double[] deviances = Simulation.run(replicates, size, seed, work.part(1.0 / KNOTS.length), random -> {
                ContinuousSampler sampler = new Gpd(kappa, 1).sampler(random);
                double[] sample = new double[size];
                Profile profile = new Profile(size);
                return () -> {
                    profile.fit(Simulation.fill(sample, sampler));
                    return profile.deviance(kappa);
                };
            });
            cutoffs[i] = new NullDistribution(deviances, work).critical(1 - confidence);
        }
        double largest = Arrays.stream(cutoffs).max().orElseThrow();
        if (Double.isInfinite(largest)) {
            throw new IllegalArgumentException(replicates + " replicates are too few for confidence " + confidence);
        }
        UnivariateFunction curve = new LinearInterpolator().interpolate(KNOTS, cutoffs);
        return new KappaInterval(kappa -> curve.value(Math.min(kappa, KNOTS[KNOTS.length - 1])), largest, size);
    }

    /** The interval for positive excesses; it throws what {@link GpdFit#of} throws. */
    public Bounds bounds(double[] excesses, Work work) {
        double[] x = GpdFit.checked(excesses);
        if (size != 0 && size != x.length) {
            throw new IllegalArgumentException("Calibrated for " + size + " values, not " + x.length);
        }
        Profile profile = new Profile(x.length);
        profile.fit(x);
        double estimate = profile.kappa();
        UnivariateFunction overshoot = kappa -> {
            work.checkCancelled();
            return (kappa == estimate ? 0 : profile.deviance(kappa)) - cutoff.applyAsDouble(kappa);
        };
        double beyond = Math.max(estimate, profile.shapeBound(largestCutoff));
        return new Bounds(firstInside(overshoot, -1, estimate), firstInside(overshoot, beyond, estimate));
    }

    /** Walks toward the estimate, in even steps of ln(2 + kappa), as far as the first kappa within the cutoff. */
    private static double firstInside(UnivariateFunction overshoot, double start, double estimate) {
        if (overshoot.value(start) <= 0) {
            return start;
        }
        double span = Math.log((2 + start) / (2 + estimate));
        int steps = (int) Math.ceil(Math.abs(span) / SCAN_STEP);
        double outside = start;
        for (int left = steps - 1; left >= 0; left--) {
            double kappa = left == 0 ? estimate : (2 + estimate) * Math.exp(span * left / steps) - 2;
            if (overshoot.value(kappa) <= 0) {
                return new BrentSolver(1e-10).solve(500, overshoot, Math.min(kappa, outside), Math.max(kappa, outside));
            }
            outside = kappa;
        }
        return estimate;
    }
}
