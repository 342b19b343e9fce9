package org.evometry.prf;

/** A confidence or credible interval. A limit is infinite where the data do not bound that side. */
public record Interval(double lower, double upper) {
    static final Interval UNBOUNDED = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }
}
