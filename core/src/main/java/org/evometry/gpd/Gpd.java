package org.evometry.gpd;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The generalized Pareto distribution, with survival function {@code (1 + kappa x / tau)^(-1 / kappa)} for x >= 0.
 *
 * @param kappa the shape: bounded below zero, exponential at zero, heavy-tailed above
 * @param tau the scale
 */
public record Gpd(double kappa, double tau) {
    /** Below this size kappa changes no digit of a result, and dividing by it could lose digits. */
    private static final double NEGLIGIBLE_KAPPA = 1e-100;

    public Gpd {
        if (!Double.isFinite(kappa) || !Double.isFinite(tau) || tau <= 0) {
            throw new IllegalArgumentException("kappa must be finite and tau positive, not " + kappa + " and " + tau);
        }
    }

    /** The largest possible value: {@code -tau / kappa} when kappa is negative, and otherwise infinity. */
    public double endpoint() {
        return kappa < 0 ? -tau / kappa : Double.POSITIVE_INFINITY;
    }

    /** The probability of a value above x. */
    public double survival(double x) {
        if (x <= 0) {
            return 1;
        }
        return x >= endpoint() ? 0 : Math.exp(-toExponential(x));
    }

    public double density(double x) {
        if (x < 0 || x > endpoint()) {
            return 0;
        }
        return kappa == -1 ? 1 / tau : Math.exp(-(1 + kappa) * toExponential(x)) / tau;
    }

    /** The value below which lies the given share of the distribution. */
    public double quantile(double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new IllegalArgumentException("A probability lies between 0 and 1, unlike " + probability);
        }
        return fromExponential(-Math.log1p(-probability));
    }

    public ContinuousSampler sampler(UniformRandomProvider random) {
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
        return () -> fromExponential(exponential.sample());
    }

    private double toExponential(double x) {
        double z = x / tau;
        return Math.abs(kappa) < NEGLIGIBLE_KAPPA ? z : Math.log1p(Math.max(-1, kappa * z)) / kappa;
    }

    private double fromExponential(double e) {
        if (Math.abs(kappa) < NEGLIGIBLE_KAPPA) {
            return tau * e;
        }
        // Math.exp is several times faster than Math.expm1, and as good away from zero.
        double y = kappa * e;
        return tau * ((Math.abs(y) > 0.03 ? Math.exp(y) - 1 : Math.expm1(y)) / kappa);
    }
}
