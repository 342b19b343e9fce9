package org.evometry.fluctuation;

import java.util.function.DoubleUnaryOperator;
import org.evometry.numerics.NoEstimateException;

/**
 * Finds where a function falls through zero, by secant steps kept inside the bracket found so far. It needs no bracket
 * to begin with and remembers the slope, so a series of nearby problems takes three or four evaluations each. Where the
 * function is NaN, it backs away.
 */
final class Descent {
    private static final int MOST_STEPS = 300;
    private static final int MOST_FAILURES = 12;
    private static final int SECANT_STEPS = 20;
    /** A secant over a longer distance says too little about the slope here to end the search. */
    private static final double NEAR = 0.05;

    private final double tolerance;
    private double steepness;

    /** The steepness is a guess at minus the slope. */
    Descent(double tolerance, double steepness) {
        this.tolerance = tolerance;
        this.steepness = steepness > 0 && Double.isFinite(steepness) ? steepness : 1;
    }

    /**
     * The root, or the bound beyond which it lies. This is always the last point at which the function gave a number.
     *
     * @throws NoEstimateException if the root lies where the function is NaN
     */
    double root(DoubleUnaryOperator function, double start, double lowest, double highest) {
        double x = Math.max(lowest, Math.min(highest, start));
        double y = function.applyAsDouble(x);
        double below = Double.NEGATIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        double failedAt = Double.NaN;
        double reach = 1;
        boolean slopeIsLocal = false;
        int failures = 0;
        for (int i = 0; i < MOST_STEPS && failures <= MOST_FAILURES && !Double.isNaN(y); i++) {
            double step = y / steepness;
            if (y == 0 || x == (y > 0 ? highest : lowest) || (slopeIsLocal && Math.abs(step) < tolerance)) {
                return x;
            }
            below = y > 0 ? x : below;
            above = y > 0 ? above : x;
            if (above - below < tolerance) {
                if (below == failedAt || above == failedAt) {
                    break;
                }
                return x;
            }
            double length = Math.min(reach, slopeIsLocal ? Math.abs(step) : Math.max(Math.abs(step), 1e-6));
            reach *= length == reach ? 2 : 1;
            double next = Math.max(lowest, Math.min(highest, x + Math.copySign(length, y)));
            boolean stalling = i > SECANT_STEPS && i % 2 == 0 && Double.isFinite(above - below);
            if (next <= below || next >= above || stalling) {
                next = (below + above) / 2;
            }
            double value = function.applyAsDouble(next);
            if (Double.isNaN(value)) {
                failures++;
                failedAt = next;
                below = y > 0 ? below : next;
                above = y > 0 ? next : above;
                continue;
            }
            double span = Math.abs(next - x);
            if (span > 1e-7 || !slopeIsLocal) {
                double secant = (y - value) / (next - x);
                steepness = secant > 0 ? secant : Math.abs(value) / (2 * span) + Double.MIN_NORMAL;
                slopeIsLocal = secant > 0 && span < NEAR;
            }
            x = next;
            y = value;
        }
        throw new NoEstimateException("the likelihood cannot be computed: the counts are too large, or all but "
                + "impossible under this model");
    }
}
