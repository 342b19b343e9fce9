package org.evometry.plot;

import java.util.ArrayList;
import java.util.List;

/**
 * An axis of a panel. It spans the data unless it is given limits.
 *
 * @param lower the lower limit, or NaN to follow the data
 * @param upper the upper limit, or NaN to follow the data
 * @param ticks named positions that replace the numbers; crowded ones are turned or thinned
 */
public record Axis(String title, boolean logarithmic, double lower, double upper, List<Tick> ticks) {
    /** A named position. */
    public record Tick(double position, String label) {}

    public Axis {
        ticks = List.copyOf(ticks);
    }

    public static Axis linear(String title) {
        return new Axis(title, false, Double.NaN, Double.NaN, List.of());
    }

    /** Points at or below zero are left out; an interval that reaches zero runs to the edge. */
    public static Axis log(String title) {
        return new Axis(title, true, Double.NaN, Double.NaN, List.of());
    }

    /** Category {@code i} lies at position {@code i}. */
    public static Axis categories(String title, List<String> labels) {
        List<Tick> ticks = new ArrayList<>();
        for (String label : labels) {
            ticks.add(new Tick(ticks.size(), label));
        }
        return new Axis(title, false, -0.6, labels.size() - 0.4, ticks);
    }

    /** Either limit may be NaN, to follow the data at that end. */
    public Axis withLimits(double low, double high) {
        return new Axis(title, logarithmic, low, high, ticks);
    }

    public Axis withTicks(List<Tick> named) {
        return new Axis(title, logarithmic, lower, upper, named);
    }
}
