package org.evometry.fluctuation;

/** A likelihood in the number of mutations, and its maximum. It belongs to one thread. */
interface Fit {
    /** A log-likelihood and its derivative with respect to ln(mutations). */
    record Point(double value, double slope) {
        static final Point UNKNOWN = new Point(Double.NaN, Double.NaN);
    }

    /** 0 if no culture has mutants. */
    double mutations();

    /** The standard error of ln(mutations); NaN if there are no mutations. */
    double relativeError();

    double logLikelihood();

    /** The log-likelihood at ln(mutations), maximised over rho if that is fitted; NaN if out of reach. */
    Point profile(double logMutations);
}
