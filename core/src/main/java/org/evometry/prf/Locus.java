package org.evometry.prf;

/** The likelihood of one locus in gamma, with theta integrated out. */
final class Locus {
    /** Likelihoods this far below their maximum, in log units, do not set the spacing of a quadrature. */
    private static final double RELEVANT_DEPTH = 30;

    private final Spectrum spectrum;
    private final SpectrumModel model;
    private final Curve logTotal;
    private final Profile profile;
    private final boolean informative;
    private final double curvature;

    /** Takes the log-likelihood and ln T, both along the axis. */
    Locus(Spectrum spectrum, SpectrumModel model, Curve logLikelihood, Curve logTotal, boolean informative) {
        this.spectrum = spectrum;
        this.model = model;
        this.logTotal = logTotal;
        this.informative = informative;
        profile = new Profile(logLikelihood, thetaShape());
        double cut = maximum() - RELEVANT_DEPTH;
        double largest = 0;
        for (int node = 1; node < logLikelihood.size() - 1; node++) {
            double value = logLikelihood.value(node);
            if (value > cut || (value > logLikelihood.value(node - 1) && value >= logLikelihood.value(node + 1))) {
                largest = Math.max(largest, logLikelihood.curvature(node));
            }
        }
        curvature = largest;
    }

    Spectrum spectrum() {
        return spectrum;
    }

    Curve curve() {
        return profile.curve();
    }

    Profile profile() {
        return profile;
    }

    double maximum() {
        return profile.best().height();
    }

    /** Whether the likelihood depends on gamma at all. */
    boolean informative() {
        return informative;
    }

    /** The largest curvature in x of the log-likelihood where it is not negligible. */
    double curvature() {
        return curvature;
    }

    /** The shape of theta's gamma posterior, S + alpha. */
    double thetaShape() {
        return spectrum.segregatingSites() + model.thetaShape();
    }

    /** The logarithm of the rate of theta's gamma posterior, ln(beta + T), at a position of the axis. */
    double logThetaRate(double x) {
        double log = logTotal.at(x);
        return model.thetaRate() == 0 ? log : Math.log(model.thetaRate() + Math.exp(log));
    }

    /** The maximum-likelihood theta, S / T, at a position of the axis. */
    double theta(double x) {
        double sites = spectrum.segregatingSites();
        if (sites == 0) {
            return 0;
        }
        return x <= -GammaAxis.END ? Double.POSITIVE_INFINITY : sites * Math.exp(-logTotal.at(x));
    }
}
