package org.evometry.gumbel.analysis;

import java.util.Arrays;
import java.util.Locale;
import org.evometry.gumbel.Bins;
import org.evometry.gumbel.Gumbel;
import org.evometry.gumbel.Scores;
import org.evometry.plot.Axis;

/**
 * A histogram of the scores in a window, with few enough bins to draw.
 *
 * @param edges one more than there are counts
 * @param below the number of scores left of the window
 * @param above the number of scores right of it
 */
record ShownBins(double[] edges, double[] counts, double below, double above) {
    private static final int MOST_BINS = 150;

    /** Starts at an edge of the preferred bins, and merges them if there are too many. */
    static ShownBins of(Scores scores, Bins preferred, double from, double to) {
        double width = preferred.width() * Math.max(1, Math.ceil((to - from) / preferred.width() / MOST_BINS));
        double start = from - positiveRemainder(from - preferred.origin(), preferred.width());
        double[] counts = new double[(int) Math.max(0, Math.min(MOST_BINS + 1, position(to, start, width))) + 1];
        double below = 0;
        double above = 0;
        for (int i = 0; i < scores.size(); i++) {
            double position = position(scores.value(i), start, width);
            if (position < 0) {
                below += scores.count(i);
            } else if (position < counts.length) {
                counts[(int) position] += scores.count(i);
            } else {
                above += scores.count(i);
            }
        }
        double[] edges = new double[counts.length + 1];
        Arrays.setAll(edges, i -> start + i * width);
        return new ShownBins(edges, counts, below, above);
    }

    private static double positiveRemainder(double value, double divisor) {
        double remainder = value % divisor;
        return remainder < 0 ? remainder + divisor : remainder;
    }

    /** Rounded scores often lie on an edge, where they belong to the bin above. */
    private static double position(double score, double start, double width) {
        return (score - start) / width + 1e-7;
    }

    double[] centres() {
        double[] centres = new double[counts.length];
        Arrays.setAll(centres, i -> (edges[i] + edges[i + 1]) / 2);
        return centres;
    }

    /** The expected count of each bin among so many scores. */
    double[] expected(Gumbel gumbel, double total) {
        double[] expected = new double[counts.length];
        Arrays.setAll(expected, i -> total * gumbel.probability(edges[i], edges[i + 1]));
        return expected;
    }

    /** The number of scores at or above each edge. */
    double[] reaching() {
        double[] reaching = new double[edges.length];
        reaching[counts.length] = above;
        for (int i = counts.length - 1; i >= 0; i--) {
            reaching[i] = reaching[i + 1] + counts[i];
        }
        return reaching;
    }

    /** The title of the score axis, which says how many scores are out of sight. */
    Axis axis() {
        long hidden = (long) (below + above);
        return Axis.linear(hidden == 0 ? "Score" : String.format(Locale.ROOT, "Score (%,d out of range)", hidden));
    }
}
