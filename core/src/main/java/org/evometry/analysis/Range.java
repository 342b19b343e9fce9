package org.evometry.analysis;

import java.math.BigDecimal;

/** The values that a numeric parameter may take. An infinite end is no limit. */
public record Range(double lower, boolean lowerIncluded, double upper, boolean upperIncluded) {
    static final Range ANY = new Range(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false);

    public boolean contains(double value) {
        return (lowerIncluded ? value >= lower : value > lower) && (upperIncluded ? value <= upper : value < upper);
    }

    /** In words, such as "above 0 and at most 1"; empty when there is no limit. */
    public String describe() {
        if (lowerIncluded && upperIncluded) {
            return "from " + plain(lower) + " to " + plain(upper);
        }
        String low = Double.isInfinite(lower) ? "" : (lowerIncluded ? "at least " : "above ") + plain(lower);
        String high = Double.isInfinite(upper) ? "" : (upperIncluded ? "at most " : "below ") + plain(upper);
        return low.isEmpty() || high.isEmpty() ? low + high : low + " and " + high;
    }

    /** A finite number as a person would type it. */
    static String plain(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        boolean moderate = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) <= 1e9);
        return moderate
                ? decimal.toPlainString()
                : decimal.toString().replace("E+", "e").replace('E', 'e');
    }
}
