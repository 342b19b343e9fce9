package org.evometry.scan.analysis;

import java.util.BitSet;
import org.evometry.numerics.internal.Doubles;
import org.evometry.plot.Layer;

/** Points of which only the first in each cell of a fine grid is kept, so that millions take little room. */
final class PointCloud {
    /** Scores, which are -log10 p, are told apart to this many steps per unit. */
    static final int STEPS_PER_SCORE = 100;

    /** The score of the smallest positive double is just below this. */
    static final int LARGEST_SCORE = 324;

    private final BitSet taken = new BitSet();
    private final int columns;
    private final Doubles x = new Doubles();
    private final Doubles y = new Doubles();

    PointCloud(int columns) {
        this.columns = columns;
    }

    /** Minus the logarithm of a p-value, kept finite where it underflows. */
    static double score(double pValue) {
        return Math.min(LARGEST_SCORE, 0 - Math.log10(pValue));
    }

    void add(int column, double xValue, double score) {
        int row = (int) (score * STEPS_PER_SCORE);
        int cell = row * columns + Math.min(column, columns - 1);
        if (!taken.get(cell)) {
            taken.set(cell);
            x.add(xValue);
            y.add(score);
        }
    }

    boolean isEmpty() {
        return x.size() == 0;
    }

    Layer layer(String name, int colour) {
        return Layer.points(name, x.toArray(), y.toArray()).withColour(colour);
    }
}
