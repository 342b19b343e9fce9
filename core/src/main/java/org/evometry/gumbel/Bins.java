package org.evometry.gumbel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;

/** Equal bins: bin b holds the scores from origin + b width up to, but not including, the next edge. */
public record Bins(double width, double origin) {
    /** The bins of the paper and of HMMER 2. */
    public static final Bins UNIT = new Bins(1, 0);

    /** A score this close below an edge, in bins, is on it: 0.3/0.1 is 2.9999999999999996. */
    private static final double EDGE_TOLERANCE = 1e-7;

    private static final double MAX_INDEX = 1e15;
    private static final int MAX_GRID_POINTS = 1000;

    /** With this many possible scores in a bin, one more or less hardly matters. */
    private static final double SMOOTH_POINTS_PER_BIN = 20;

    private static final Gumbel STANDARD = new Gumbel(0, 1);

    /** Throws {@link IllegalArgumentException} unless the width is positive and both numbers are finite. */
    public Bins {
        if (!(width > 0) || !Double.isFinite(width) || !Double.isFinite(origin)) {
            throw new IllegalArgumentException("Bins need a positive width and a finite origin");
        }
    }

    /**
     * Bins whose width is the power of ten that puts lambda times the width between 0.1 and 1, so unit bins wherever
     * they suit. Lambda is judged from quantiles, which resist contamination. For coarsely rounded scores, the width
     * moves to the nearest multiple of their step.
     */
    public static Bins suiting(Scores scores, Work work) {
        scores.requireSpread();
        double median = scores.quantile(0.5, work);
        double left = (median - scores.quantile(0.15, work)) / (STANDARD.quantile(0.5) - STANDARD.quantile(0.15));
        double right = (scores.quantile(0.8, work) - median) / (STANDARD.quantile(0.8) - STANDARD.quantile(0.5));
        double scale = left > 0 && right > 0 ? Math.min(left, right) : Math.max(left, right);
        if (scale == 0) {
            throw new NoEstimateException("most scores are equal, so no bin width suits them");
        }
        Scores.requireRange(scale);
        double width = Double.parseDouble("1e" + (int) Math.floor(Math.log10(scale)));
        double step = step(scores, work);
        if (isUneven(width, step)) {
            BigDecimal multiple = BigDecimal.valueOf(step * Math.max(1, Math.rint(width / step)));
            width = multiple.round(new MathContext(10)).doubleValue();
        }
        return new Bins(width, 0);
    }

    /** Whether the scores are rounded so coarsely that these bins hold unequal numbers of possible values. */
    public boolean cutUnevenly(Scores scores, Work work) {
        return isUneven(width, step(scores, work));
    }

    private static boolean isUneven(double width, double step) {
        double points = width / step;
        return points < SMOOTH_POINTS_PER_BIN && Math.abs(points - Math.rint(points)) > 1e-6 * points;
    }

    /** The smallest gap between scores if they repeat a limited set of values, as rounded scores do; otherwise 0. */
    private static double step(Scores scores, Work work) {
        NavigableSet<Double> distinct = new TreeSet<>();
        for (int i = 0; i < scores.size(); i++) {
            if (i % 65_536 == 0) {
                work.checkCancelled();
            }
            if (distinct.add(scores.value(i) + 0.0) && distinct.size() > MAX_GRID_POINTS) {
                return 0;
            }
        }
        if (distinct.size() < 2 || distinct.size() > scores.total() / 2) {
            return 0;
        }
        double step = Double.POSITIVE_INFINITY;
        double previous = Double.NEGATIVE_INFINITY;
        for (double value : distinct) {
            step = Math.min(step, value - previous);
            previous = value;
        }
        return step;
    }

    /** The bin that holds a score. Throws {@link NoEstimateException} if it is more than 10^15 bins away. */
    public long binOf(double score) {
        double position = position(score);
        if (!(Math.abs(position) < MAX_INDEX)) {
            throw new NoEstimateException("the bins are too narrow for the score " + score);
        }
        return (long) floor(position);
    }

    public double lowerEdge(long bin) {
        return origin + bin * width;
    }

    /** A score in units of bins. */
    double position(double score) {
        return (score - origin) / width;
    }

    static double floor(double position) {
        return Math.floor(position + EDGE_TOLERANCE);
    }

    /** Converts a distribution of positions to one of scores. */
    Gumbel toScores(Gumbel ofPositions) {
        double mu = origin + ofPositions.mu() * width;
        double lambda = ofPositions.lambda() / width;
        if (!Double.isFinite(mu) || !Double.isFinite(lambda) || lambda == 0) {
            throw new NoEstimateException("the bin width is too extreme to fit");
        }
        return new Gumbel(mu, lambda);
    }
}
