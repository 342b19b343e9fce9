package org.evometry.fluctuation;

/** A log probability and its derivatives with respect to ln(mutations) and ln(rho). */
record Chance(double log, double byMutations, double byRho) {
    static final Chance CERTAIN = new Chance(0, 0, 0);
    static final Chance UNKNOWN = new Chance(Double.NaN, Double.NaN, Double.NaN);

    /** From a probability and its two derivatives, each of which has been divided by exp(logScale). */
    static Chance scaled(double logScale, double probability, double byMutations, double byRho) {
        return new Chance(logScale + Math.log(probability), byMutations / probability, byRho / probability);
    }

    Chance complement() {
        double rest = -Math.expm1(log);
        double odds = Math.exp(log) / rest;
        return new Chance(Math.log(rest), -odds * byMutations, -odds * byRho);
    }

    /** The chance of either of two exclusive events. */
    Chance or(Chance other) {
        if (other.log == Double.NEGATIVE_INFINITY) {
            return this;
        }
        if (log == Double.NEGATIVE_INFINITY) {
            return other;
        }
        double top = Math.max(log, other.log);
        double mine = Math.exp(log - top);
        double theirs = Math.exp(other.log - top);
        return scaled(
                top,
                mine + theirs,
                mine * byMutations + theirs * other.byMutations,
                mine * byRho + theirs * other.byRho);
    }
}
