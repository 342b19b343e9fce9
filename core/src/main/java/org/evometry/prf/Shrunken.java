package org.evometry.prf;

import java.util.function.DoubleUnaryOperator;

/**
 * The posterior of one locus given the distribution of gamma across loci. At the maximum-likelihood distribution these
 * are the empirical-Bayes estimates.
 *
 * @param gamma the posterior mean of gamma
 * @param gammaSd its posterior standard deviation
 * @param gammaMode its posterior mode, the MAP estimate
 * @param theta the posterior mean of theta
 * @param thetaAtMode S / T at the mode of gamma
 * @param logMarginal ln Z, the logarithm of the likelihood averaged over the distribution
 */
public record Shrunken(
        double gamma, double gammaSd, double gammaMode, double theta, double thetaAtMode, double logMarginal) {

    static Shrunken of(Locus locus, Normal normal) {
        if (normal.isPoint()) {
            double x = normal.position(0);
            double logMarginal = locus.curve().at(x);
            return new Shrunken(normal.mu(), 0, normal.mu(), meanTheta(locus, x), locus.theta(x), logMarginal);
        }
        Lattice lattice = normal.posterior(locus, Lattice.FOR_INTEGRALS);
        double[] weights = new double[lattice.size()];
        double logMarginal = lattice.normalise(weights);
        double[] gammas = new double[weights.length];
        double mean = 0;
        double theta = 0;
        for (int i = 0; i < weights.length; i++) {
            gammas[i] = GammaAxis.gamma(lattice.position(i));
            mean += weights[i] * gammas[i];
            theta += weights[i] * meanTheta(locus, lattice.position(i));
        }
        double variance = 0;
        for (int i = 0; i < weights.length; i++) {
            variance += weights[i] * (gammas[i] - mean) * (gammas[i] - mean);
        }
        if (!locus.informative()) {
            double atMode = locus.theta(normal.position(0));
            return new Shrunken(normal.mu(), normal.sigma(), normal.mu(), theta, atMode, 0);
        }
        double mode = mode(locus, normal, lattice);
        return new Shrunken(mean, Math.sqrt(variance), GammaAxis.gamma(mode), theta, locus.theta(mode), logMarginal);
    }

    private static double meanTheta(Locus locus, double x) {
        return locus.thetaShape() * Math.exp(-locus.logThetaRate(x));
    }

    /** The axis position of the highest peak of the density of gamma. */
    private static double mode(Locus locus, Normal normal, Lattice lattice) {
        DoubleUnaryOperator height = x -> locus.curve().at(x) - Math.pow(normal.z(GammaAxis.gamma(x)), 2) / 2;
        DoubleUnaryOperator slope = x -> {
            double gamma = GammaAxis.gamma(x);
            return locus.curve().slope(x) - normal.z(gamma) / normal.sigma() * GammaAxis.slope(x, gamma);
        };
        double best = normal.position(0);
        double before = slope.applyAsDouble(lattice.position(0));
        for (int i = 1; i < lattice.size(); i++) {
            double here = slope.applyAsDouble(lattice.position(i));
            if (before > 0 && here <= 0) {
                double peak = Profile.root(slope, lattice.position(i - 1), lattice.position(i), 1e-11);
                best = height.applyAsDouble(peak) > height.applyAsDouble(best) ? peak : best;
            }
            before = here;
        }
        return best;
    }
}
