package org.evometry.gumbel.internal;

import org.evometry.gumbel.Bins;
import org.evometry.gumbel.Gumbel;
import org.evometry.gumbel.Histogram;
import org.evometry.gumbel.Scores;
import org.evometry.numerics.Work;

/**
 * How far scores stray from a fitted distribution: the largest gap between their cumulative share and the fitted one,
 * within the range that was fitted. Tied scores take their middle rank, so rounding alone does not count as misfit.
 *
 * @param distance the gap, from 0 to 1
 * @param compared the number of scores in the range
 */
public record Misfit(double distance, double compared) {
    private static final int MAX_CELLS = 1024;
    private static final int SCORES_PER_CHECK = 1 << 16;
    private static final double LOWEST_Y = -3;
    private static final double HIGHEST_Y = 9;

    /** Compares the scores from {@code from} up to, but not including, {@code to}; either may be infinite. */
    public static Misfit of(Scores scores, Gumbel fit, double from, double to, Work work) {
        int cells = (int) Math.min(MAX_CELLS, 16 * Math.ceil(Math.sqrt(scores.total() + 1)));
        double[] counts = new double[cells];
        double[] sums = new double[cells];
        double start = Math.max(from, fit.mu() + LOWEST_Y / fit.lambda());
        double cellsPerScore = cells * fit.lambda() / (HIGHEST_Y - LOWEST_Y);
        double total = 0;
        for (int i = 0; i < scores.size(); i++) {
            if (i % SCORES_PER_CHECK == 0) {
                work.checkCancelled();
            }
            double score = scores.value(i);
            if (score >= from && score < to) {
                int cell = Math.max(0, Math.min(cells - 1, (int) ((score - start) * cellsPerScore)));
                counts[cell] += scores.count(i);
                sums[cell] += scores.count(i) * (score - start);
                total += scores.count(i);
            }
        }
        double whole = fit.probability(from, to);
        double before = 0;
        double distance = 0;
        for (int cell = 0; cell < cells; cell++) {
            if (counts[cell] > 0) {
                double fitted = whole > 0 ? fit.probability(from, start + sums[cell] / counts[cell]) / whole : 0;
                distance = Math.max(distance, Math.abs((before + counts[cell] / 2) / total - fitted));
                before += counts[cell];
            }
        }
        return new Misfit(distance, total);
    }

    /** Compares the bins {@code lowBin} to {@code highBin}, both included, at their upper edges. */
    public static Misfit of(Histogram histogram, Gumbel fit, long lowBin, long highBin) {
        Bins bins = histogram.bins();
        double total = 0;
        for (int i = 0; i < histogram.size(); i++) {
            total += histogram.bin(i) >= lowBin && histogram.bin(i) <= highBin ? histogram.count(i) : 0;
        }
        double from = bins.lowerEdge(lowBin);
        double whole = fit.probability(from, bins.lowerEdge(highBin + 1));
        double through = 0;
        double distance = 0;
        for (int i = 0; i < histogram.size() && histogram.bin(i) <= highBin; i++) {
            if (histogram.bin(i) >= lowBin) {
                through += histogram.count(i);
                double fitted = whole > 0 ? fit.probability(from, bins.lowerEdge(histogram.bin(i) + 1)) / whole : 0;
                distance = Math.max(distance, Math.abs(through / total - fitted));
            }
        }
        return new Misfit(distance, total);
    }

    /** Whether the gap is both beyond chance (1.1/sqrt(n)) and large enough to matter (0.03). */
    public boolean isSerious() {
        return distance > Math.max(0.03, 1.1 / Math.sqrt(compared));
    }
}
