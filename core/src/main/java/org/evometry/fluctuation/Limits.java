package org.evometry.fluctuation;

import java.util.function.DoubleUnaryOperator;

/** Likelihood-ratio limits on a log scale: where twice the drop of a profile log-likelihood reaches z squared. */
final class Limits {
    private static final double TOLERANCE = 1e-8;

    private Limits() {}

    /**
     * The limit between the estimate and the bound, or the bound if the deviance stays small.
     *
     * @param estimate may be infinite
     * @param anchor the estimate or, if that is infinite, any value of the right magnitude
     * @param error a guess at the standard error
     */
    static double toward(
            double bound, DoubleUnaryOperator deviance, double estimate, double anchor, double error, double z) {
        if (bound == estimate) {
            return bound;
        }
        double sign = Math.signum(bound - estimate);
        double scale = error > 0 && error < 1 ? error : 1;
        // The square root of the deviance is close to a straight line.
        DoubleUnaryOperator margin = x -> z - Math.sqrt(Math.max(0, deviance.applyAsDouble(sign * x)));
        double start = sign * anchor + Math.min(z * scale, 0.5);
        return sign * new Descent(TOLERANCE, 1 / scale).root(margin, start, sign * estimate, sign * bound);
    }

    /** The exponential of {@link #toward}, with 0 or infinity in place of the bound. */
    static double unlogged(
            double bound, DoubleUnaryOperator deviance, double estimate, double anchor, double error, double z) {
        double found = toward(bound, deviance, estimate, anchor, error, z);
        if (found == bound) {
            return bound > estimate ? Double.POSITIVE_INFINITY : 0;
        }
        return Math.exp(found);
    }
}
