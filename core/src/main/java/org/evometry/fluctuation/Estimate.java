package org.evometry.fluctuation;

/** A value with its standard error and confidence limits. Whatever is undefined is NaN. */
public record Estimate(double value, double standardError, double lower, double upper) {
    static Estimate given(double value) {
        return new Estimate(value, Double.NaN, Double.NaN, Double.NaN);
    }

    Estimate dividedBy(double divisor) {
        return new Estimate(value / divisor, standardError / divisor, lower / divisor, upper / divisor);
    }
}
