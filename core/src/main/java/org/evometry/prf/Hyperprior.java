package org.evometry.prf;

/**
 * The conjugate prior of the distribution of gamma: sigma^2 is nu0 s0 over a chi-square with nu0 degrees of freedom,
 * and given sigma, mu is normal about mu0 with variance sigma^2 / kappa0. It weighs as much as kappa0 loci on mu and nu0
 * loci on sigma.
 *
 * @param s0 the prior guess at sigma squared
 */
public record Hyperprior(double mu0, double kappa0, double nu0, double s0) {
    /**
     * Checks that the prior is proper.
     *
     * @throws IllegalArgumentException unless kappa0, nu0 and s0 are positive. The likelihood does not vanish as mu or
     *     sigma grows, so an improper prior gives an improper posterior.
     */
    public Hyperprior {
        if (!(kappa0 > 0 && nu0 > 0 && s0 > 0 && Double.isFinite(mu0 + kappa0 + nu0 + s0))) {
            throw new IllegalArgumentException("the prior is improper, and so would the posterior be: kappa0, nu0 and"
                    + " s0 must all be positive and finite");
        }
    }

    /** A weak prior: mu0 = 0, kappa0 = 0.01, nu0 = 3, s0 = 4. */
    public static Hyperprior standard() {
        return new Hyperprior(0, 0.01, 3, 4);
    }

    /** Whether moments of this order exist. Those of the posterior exist only if those of the prior do. */
    public boolean hasMoment(int order) {
        return nu0 > order;
    }

    double squares(double mu) {
        return nu0 * s0 + kappa0 * (mu - mu0) * (mu - mu0);
    }

    /** The log density of mu and ln sigma, up to a constant. */
    double logDensity(Normal at) {
        return -(nu0 + 1) * Math.log(at.sigma()) - squares(at.mu()) / (2 * at.sigma() * at.sigma());
    }
}
