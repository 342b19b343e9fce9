package org.evometry.plot;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;

/** Vertical lines too many to tell apart. Those that overlap are joined, so the frame bounds the cost of drawing. */
final class Crowd {
    /** The side of a cell, in points: half the width of the lines. */
    static final double CELL = 0.35;

    private final Rectangle2D frame;
    private final int rows;
    private final BitSet covered = new BitSet();

    Crowd(Rectangle2D frame) {
        this.frame = frame;
        rows = (int) (frame.getHeight() / CELL) + 1;
    }

    /** Adds the part of a line that is inside the frame. */
    void add(double x, double y1, double y2) {
        double top = Math.max(frame.getMinY(), Math.min(y1, y2)) - frame.getMinY();
        double bottom = Math.min(frame.getMaxY(), Math.max(y1, y2)) - frame.getMinY();
        if (x >= frame.getMinX() && x <= frame.getMaxX() && top <= bottom) {
            // Each column ends with a cell that stays clear, so that no run continues into the next.
            int column = (rows + 1) * (int) ((x - frame.getMinX()) / CELL);
            covered.set(column + (int) (top / CELL), column + (int) (bottom / CELL) + 1);
        }
    }

    Shape lines() {
        Path2D path = new Path2D.Float();
        int from = covered.nextSetBit(0);
        while (from >= 0) {
            int to = covered.nextClearBit(from);
            int column = from / (rows + 1);
            double x = frame.getMinX() + (column + 0.5) * CELL;
            path.moveTo(x, frame.getMinY() + (from % (rows + 1)) * CELL);
            path.lineTo(x, frame.getMinY() + (to % (rows + 1)) * CELL);
            from = covered.nextSetBit(to);
        }
        return path;
    }
}
