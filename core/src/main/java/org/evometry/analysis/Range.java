package org.evometry.analysis;

import org.evometry.numerics.internal.Digits;

/** The values that a numeric parameter may take. An infinite end is no limit. */
public record Range(double lower, boolean lowerIncluded, double upper, boolean upperIncluded) {
    static final Range ANY = new Range(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false);

    public boolean contains(double value) {
        return (lowerIncluded ? value >= lower : value > lower) && (upperIncluded ? value <= upper : value < upper);
    }

    /** In words, such as "above 0 and at most 1"; empty when there is no limit. */
    public String describe() {
        if (lowerIncluded && upperIncluded) {
            return "from " + Digits.plain(lower) + " to " + Digits.plain(upper);
        }
        String low = Double.isInfinite(lower) ? "" : (lowerIncluded ? "at least " : "above ") + Digits.plain(lower);
        String high = Double.isInfinite(upper) ? "" : (upperIncluded ? "at most " : "below ") + Digits.plain(upper);
        return low.isEmpty() || high.isEmpty() ? low + high : low + " and " + high;
    }
}
