package org.evometry.gpd;

import java.util.Arrays;
import org.evometry.numerics.NoEstimateException;

/**
 * The global maximum-likelihood fit over kappa >= -1, beside the exponential fit. Below -1 the likelihood is unbounded.
 *
 * @param size the number of excesses
 * @param tau0 the mean, which is the scale of the exponential fit
 * @param logLikelihood0 the log-likelihood of the exponential fit
 * @param lrt twice the difference between the log-likelihoods
 * @param kappaSe from the observed information; NaN unless kappa > -0.5, where that theory holds
 * @param tauSe likewise
 */
public record GpdFit(
        int size,
        double kappa,
        double tau,
        double logLikelihood,
        double tau0,
        double logLikelihood0,
        double lrt,
        double kappaSe,
        double tauSe) {
    /** The fewest excesses that can be fitted. */
    public static final int MIN_SIZE = 3;

    /** The most excesses that can be fitted. */
    public static final int MAX_SIZE = 1_000_000;

    private static final double WIDEST_RANGE = 1e100;

    /**
     * Fits positive excesses.
     *
     * @throws NoEstimateException if there are too few or too many, or all are equal
     * @throws IllegalArgumentException if one is not positive and finite
     */
    public static GpdFit of(double[] excesses) {
        double[] x = checked(excesses);
        int m = x.length;
        double largest = x[m - 1];
        Profile profile = new Profile(m);
        double lrt = profile.fit(x);
        double kappa = profile.kappa();
        double tau = profile.tau() * largest;
        double[] errors = kappa > -0.5 ? standardErrors(x, kappa, tau) : new double[] {Double.NaN, Double.NaN};
        double units = m * Math.log(largest);
        return new GpdFit(
                m,
                kappa,
                tau,
                profile.logLikelihood() - units,
                profile.mean() * largest,
                profile.exponentialLogLikelihood() - units,
                lrt,
                errors[0],
                errors[1]);
    }

    /** Whether the uniform distribution, kappa = -1, fits best. */
    public boolean atBoundary() {
        return kappa == -1;
    }

    public Gpd distribution() {
        return new Gpd(kappa, tau);
    }

    /** The exponential fit. */
    public Gpd exponential() {
        return new Gpd(0, tau0);
    }

    /** A sorted copy of excesses that can be fitted. Sorting makes every digit independent of the input's order. */
    static double[] checked(double[] excesses) {
        for (double value : excesses) {
            if (!(value > 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException("Excesses must be positive and finite, not " + value);
            }
        }
        if (excesses.length < MIN_SIZE) {
            throw new NoEstimateException(
                    "a fit needs at least " + MIN_SIZE + " positive excesses, not " + excesses.length);
        }
        if (excesses.length > MAX_SIZE) {
            throw new NoEstimateException("a fit takes at most 1,000,000 excesses; raise the threshold");
        }
        double[] x = excesses.clone();
        Arrays.sort(x);
        if (x[0] == x[x.length - 1]) {
            throw new NoEstimateException("all excesses are equal");
        }
        if (x[x.length - 1] / x[0] > WIDEST_RANGE) {
            throw new NoEstimateException("the excesses span more than 100 orders of magnitude");
        }
        if (x[0] < Double.MIN_NORMAL) {
            throw new NoEstimateException("the excesses are too small to represent; use smaller units");
        }
        return x;
    }

    /** The square roots of the diagonal of the inverse observed information, for kappa and tau. */
    private static double[] standardErrors(double[] x, double kappa, double tau) {
        double shape = 0;
        double mixed = 0;
        double scale = 0;
        for (double value : x) {
            double z = value / tau;
            double w = 1 + kappa * z;
            double q = z / w;
            shape -= q * q + shapeCurvature(z, kappa);
            mixed -= q - (1 + kappa) * q * q;
            scale -= 1 - (1 + kappa) * q * (1 + 1 / w);
        }
        double determinant = shape * scale - mixed * mixed;
        return new double[] {Math.sqrt(scale / determinant), tau * Math.sqrt(shape / determinant)};
    }

    /** The second derivative of {@code -ln(1 + kappa z) / kappa} in kappa. */
    private static double shapeCurvature(double z, double kappa) {
        double y = kappa * z;
        if (Math.abs(y) > 0.02) {
            double share = y / (1 + y);
            return (share * (2 + share) - 2 * Math.log1p(y)) / (kappa * kappa * kappa);
        }
        double series = 0;
        for (int j = 11; j >= 3; j--) {
            series = (j - 1.0) * (j - 2) / j - y * series;
        }
        return -z * z * z * series;
    }
}
