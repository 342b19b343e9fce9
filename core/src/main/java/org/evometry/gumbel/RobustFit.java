package org.evometry.gumbel;

import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/**
 * Eddy's histogram fit for scores with junk on the left and true hits on the right. It censors everything left of the
 * fullest bin, and lowers the upper end of the fitted range until that reaches the score whose E-value is 1.
 */
public final class RobustFit {
    private static final int MAX_ROUNDS = 100;

    /** 1/(e - 1) as HMMER 2 rounds it: censored per observed score when the cutoff is mu. */
    private static final double FIRST_ODDS = 0.58198;

    /** How the number of scores left of the fullest bin is found. */
    public enum Censored {
        /** From the fit itself, as published, so that low junk is ignored. */
        ESTIMATED,
        /** By counting them, which is more accurate when there is no low junk. */
        COUNTED
    }

    /** How the upper end of the fitted range is rounded to a bin. */
    public enum Rounding {
        /** To the bin that holds it, whatever the sign of the scores. */
        DOWN,
        /** Toward zero, as in HMMER 2 and the published tables: negative scores get one more bin. */
        TOWARD_ZERO
    }

    /**
     * A fit and the part of the histogram that it rests on.
     *
     * @param lowBin the fullest bin, which is the first one fitted
     * @param highBin the last bin fitted
     * @param observed the number of scores in the fitted bins
     * @param censored the number of chance scores taken to lie left of them
     * @param below the number of scores that do lie left of them
     */
    public record Result(
            Gumbel distribution,
            long lowBin,
            long highBin,
            double observed,
            double censored,
            double below,
            int rounds) {}

    private final double highHint;
    private final Censored censoring;
    private final Rounding rounding;

    private RobustFit(double highHint, Censored censoring, Rounding rounding) {
        this.highHint = highHint;
        this.censoring = censoring;
        this.rounding = rounding;
    }

    /** No hint, an estimated censored count, and rounding down. */
    public static RobustFit withDefaults() {
        return new RobustFit(Double.POSITIVE_INFINITY, Censored.ESTIMATED, Rounding.DOWN);
    }

    /** Leaves out, from the start, the bins above the one that holds this score. */
    public RobustFit withHighHint(double score) {
        if (Double.isNaN(score)) {
            throw new IllegalArgumentException("The high hint must be a number");
        }
        return new RobustFit(score, censoring, rounding);
    }

    public RobustFit withCensored(Censored rule) {
        return new RobustFit(highHint, rule, rounding);
    }

    public RobustFit withRounding(Rounding rule) {
        return new RobustFit(highHint, censoring, rule);
    }

    /** Throws {@link NoEstimateException} if the fitted range comes to hold fewer than two occupied bins. */
    public Result fit(Histogram histogram, Work work) {
        histogram.requireSpread();
        int peak = 0;
        for (int i = 1; i < histogram.size(); i++) {
            peak = histogram.count(i) > histogram.count(peak) ? i : peak;
        }
        double below = 0;
        for (int i = 0; i < peak; i++) {
            below += histogram.count(i);
        }
        long low = histogram.bin(peak);
        long high = Math.min(toBin(histogram.bins().position(highHint)), histogram.bin(histogram.size() - 1));
        if (high < low) {
            throw new NoEstimateException("the high hint lies below the fullest bin");
        }
        double cutoff = (double) low;
        double odds = FIRST_ODDS;
        for (int round = 1; ; round++) {
            Scores centres = centres(histogram, peak, high);
            double n = centres.total();
            double z = censoring == Censored.COUNTED ? below : Math.min(Math.floor(n * odds), histogram.total() - n);
            Gumbel fit = MaximumLikelihood.fitCensored(centres, cutoff, z, work).distribution();
            long next = toBin(fit.tailQuantile(1 / (n + z)));
            if (next >= high || round == MAX_ROUNDS) {
                return new Result(histogram.bins().toScores(fit), low, high, n, z, below, round);
            }
            high = next;
            odds = fit.cumulative(cutoff) / fit.tail(cutoff);
        }
    }

    /**
     * Standard errors from refitting resampled histograms. The likelihood's own would be too small, as they take the
     * fitted range and the censored count as known. They do not include the method's bias.
     */
    public StandardErrors standardErrors(Histogram histogram, int replicates, Seed seed, Work work) {
        return HistogramBootstrap.standardErrors(
                histogram, (resampled, share) -> fit(resampled, share).distribution(), replicates, seed, work);
    }

    private long toBin(double position) {
        return (long)
                (rounding == Rounding.TOWARD_ZERO && position < 0 ? -Bins.floor(-position) : Bins.floor(position));
    }

    private static Scores centres(Histogram histogram, int peak, long high) {
        int size = 0;
        while (peak + size < histogram.size() && histogram.bin(peak + size) <= high) {
            size++;
        }
        if (size < 2) {
            throw new NoEstimateException("fewer than 2 occupied bins are left to fit, from the fullest one upward");
        }
        double[] centres = new double[size];
        double[] counts = new double[size];
        for (int i = 0; i < size; i++) {
            centres[i] = histogram.bin(peak + i) + 0.5;
            counts[i] = histogram.count(peak + i);
        }
        return Scores.counted(centres, counts);
    }
}
