package org.evometry.prf;

/** The distribution of gamma across loci. */
record Normal(double mu, double sigma) {
    /** Searches stop here: mu or sigma beyond it cannot be told from infinity. */
    static final double FARTHEST = 1e9;

    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    Normal {
        if (!(Double.isFinite(mu) && sigma >= 0 && Double.isFinite(sigma))) {
            throw new IllegalArgumentException("No normal distribution has mean " + mu + " and SD " + sigma);
        }
    }

    /** The smallest sigma that a quadrature can tell from zero at this mean. */
    static double narrowest(double mu) {
        return 1e-8 * (1 + Math.abs(mu));
    }

    boolean isPoint() {
        return sigma < narrowest(mu);
    }

    double z(double gamma) {
        return (gamma - mu) / sigma;
    }

    /** The log density of the axis position x. */
    double logDensityAt(double x) {
        double gamma = GammaAxis.gamma(x);
        double z = z(gamma);
        return Math.log(GammaAxis.slope(x, gamma) / sigma) - z * z / 2 - LOG_ROOT_TWO_PI;
    }

    /** The axis position of mu + z sigma. */
    double position(double z) {
        return GammaAxis.position(mu + z * sigma);
    }

    /** The posterior of the axis position of a locus, unnormalised so that its integral is Z. */
    Lattice posterior(Locus locus, double fineness) {
        double reach = reach(locus);
        Curve curve = locus.curve();
        return Lattice.cover(x -> curve.at(x) + logDensityAt(x), position(-reach), position(reach), fineness, 1e-11);
    }

    /** The z beyond which not even the highest likelihood could make up for the fall in the normal density. */
    double reach(Locus locus) {
        double attained = locus.curve().atGamma(mu);
        for (Profile.Peak peak : locus.profile().peaks()) {
            double z = z(GammaAxis.gamma(peak.x()));
            attained = Math.max(attained, peak.height() - z * z / 2);
        }
        return Math.sqrt(2 * (Math.max(0, locus.maximum() - attained) + 40));
    }
}
