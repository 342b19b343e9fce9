package org.evometry.plot;

/**
 * One set of marks in a panel. Points with a NaN coordinate are left out and break a line. Layers take the colours of
 * a colour-blind-safe palette in turn, unless one is chosen. The arrays are not copied.
 *
 * @param name the legend's entry; empty for none
 * @param y the values, or the lower ends of an interval or band
 * @param upper the upper ends of an interval or band
 * @param colour an index into the palette (it wraps round), {@link #GREY}, {@link #BLACK} or {@link #NEXT}
 */
public record Layer(Mark mark, String name, double[] x, double[] y, double[] upper, int colour, boolean isDashed) {
    public static final int NEXT = -1;
    public static final int GREY = -2;
    public static final int BLACK = -3;

    /** How the values are drawn. */
    public enum Mark {
        POINTS,
        LINE,
        STEPS,
        BARS,
        BAND,
        INTERVALS,
        HORIZONTAL,
        VERTICAL
    }

    public Layer {
        if (x.length != y.length || y.length != upper.length) {
            throw new IllegalArgumentException("The coordinates of layer \"" + name + "\" differ in length");
        }
    }

    /** Points. Those that would fall on the same spot are drawn once, so any number stays quick and small. */
    public static Layer points(String name, double[] x, double[] y) {
        return of(Mark.POINTS, name, x, y, y);
    }

    public static Layer line(String name, double[] x, double[] y) {
        return of(Mark.LINE, name, x, y, y);
    }

    /** Each value holds from its x to the next. */
    public static Layer steps(String name, double[] x, double[] y) {
        return of(Mark.STEPS, name, x, y, y);
    }

    /** Bars centred on x, as wide as the closest two allow. */
    public static Layer bars(String name, double[] x, double[] heights) {
        return of(Mark.BARS, name, x, heights, heights);
    }

    /** A shaded band between two curves. */
    public static Layer band(String name, double[] x, double[] lower, double[] upper) {
        return of(Mark.BAND, name, x, lower, upper);
    }

    /** Vertical intervals. An end that is infinite, or beyond the axis, is an arrow at the edge. */
    public static Layer intervals(String name, double[] x, double[] lower, double[] upper) {
        return of(Mark.INTERVALS, name, x, lower, upper);
    }

    /** A dashed black rule across the panel. */
    public static Layer horizontal(String name, double y) {
        double[] at = {y};
        return new Layer(Mark.HORIZONTAL, name, new double[] {Double.NaN}, at, at, BLACK, true);
    }

    /** A dashed black rule up the panel. */
    public static Layer vertical(String name, double x) {
        double[] none = {Double.NaN};
        return new Layer(Mark.VERTICAL, name, new double[] {x}, none, none, BLACK, true);
    }

    /** A histogram of the finite values, as a density. */
    public static Layer histogram(String name, double[] values, int bins) {
        double low = 0;
        double high = 0;
        int count = 0;
        for (double value : values) {
            if (Double.isFinite(value)) {
                low = count == 0 ? value : Math.min(low, value);
                high = count == 0 ? value : Math.max(high, value);
                count++;
            }
        }
        double width = high > low ? (high - low) / bins : 1;
        double[] centres = new double[bins];
        double[] density = new double[bins];
        for (int i = 0; i < bins; i++) {
            centres[i] = low + (i + 0.5) * width;
        }
        for (double value : values) {
            if (Double.isFinite(value)) {
                density[Math.min(bins - 1, (int) ((value - low) / width))] += 1 / (width * count);
            }
        }
        return bars(name, centres, density);
    }

    public Layer withColour(int index) {
        return new Layer(mark, name, x, y, upper, index, isDashed);
    }

    public Layer dashed() {
        return new Layer(mark, name, x, y, upper, colour, true);
    }

    private static Layer of(Mark mark, String name, double[] x, double[] y, double[] upper) {
        return new Layer(mark, name, x, y, upper, NEXT, false);
    }
}
