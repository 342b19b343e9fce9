package org.evometry.fluctuation;

/**
 * A fit that ignored the variation of final counts, with its estimate a replaced by a (1 + k a / 2) or, for gamma final
 * counts, by expm1(k a) / k. The strength k is C^2 times the chance that a clone shows, because it is the number of
 * clones seen, not of mutations, that the variation distorts.
 */
record CorrectedFit(Fit plain, double strength, boolean gamma) implements Fit {
    static double correct(double mutations, double strength, boolean gamma) {
        double size = strength * mutations;
        return gamma && size > 0 ? Math.expm1(size) / strength : mutations * (1 + size / 2);
    }

    /** k a, the size of the correction. */
    double size() {
        return strength * plain.mutations();
    }

    @Override
    public double mutations() {
        return correct(plain.mutations(), strength, gamma);
    }

    @Override
    public double relativeError() {
        return plain.relativeError() * elasticity(size());
    }

    @Override
    public double logLikelihood() {
        return plain.logLikelihood();
    }

    @Override
    public Point profile(double logMutations) {
        double scaled = strength * Math.exp(logMutations);
        double size = gamma ? Math.log1p(scaled) : 2 * scaled / (1 + Math.sqrt(1 + 2 * scaled));
        Point point = plain.profile(Math.log(size / strength));
        return new Point(point.value(), point.slope() / elasticity(size));
    }

    /** The derivative of the log of the corrected estimate with respect to the log of the plain one. */
    private double elasticity(double size) {
        return gamma ? size / -Math.expm1(-size) : (1 + size) / (1 + size / 2);
    }
}
