package org.evometry.plot;

import java.util.List;

/**
 * The span of an axis. A logarithmic axis is drawn as a linear one of common logarithms, so {@code low} and
 * {@code high} are in those {@linkplain #position positions}.
 */
record Scale(Axis axis, double low, double high) {
    private static final double MARGIN = 0.04;
    private static final double FARTHEST = 1e300;

    /** Spans the finite values with a margin, within the limits that the axis sets. */
    static Scale of(Axis axis, List<double[]> values, boolean fromZero) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double[] array : values) {
            for (double value : array) {
                if (Math.abs(value) < FARTHEST && (value > 0 || !axis.logarithmic())) {
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
            }
        }
        low = low <= high ? position(axis, low) : 0;
        high = Double.isFinite(high) ? position(axis, high) : 1;
        boolean zeroBased = fromZero && !axis.logarithmic() && low >= 0;
        double lower = zeroBased && Double.isNaN(axis.lower()) ? 0 : position(axis, axis.lower());
        double upper = position(axis, axis.upper());
        low = Double.isFinite(lower) ? lower : Double.isFinite(upper) ? Math.min(low, upper) : low;
        high = Double.isFinite(upper) ? upper : Math.max(high, low);
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (high - low <= 1e-9 * size) {
            double margin = axis.logarithmic() || size == 0 ? 0.5 : 0.1 * size;
            return new Scale(axis, Double.isFinite(lower) ? low : low - margin, Math.max(low, high) + margin);
        }
        double margin = MARGIN * (high - low);
        return new Scale(
                axis, Double.isFinite(lower) ? low : low - margin, Double.isFinite(upper) ? high : high + margin);
    }

    /** Where a value lies; one far outside is brought close to the edge, where clipping hides it. */
    double position(double value) {
        double reach = 20 * (high - low);
        return Math.max(low - reach, Math.min(high + reach, position(axis, value)));
    }

    boolean shows(double position) {
        return position >= low && position <= high;
    }

    private static double position(Axis axis, double value) {
        return axis.logarithmic() ? Math.log10(Math.max(0, value)) : value;
    }
}
