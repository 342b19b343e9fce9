package org.evometry.gumbel;

import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;

/**
 * Maximum-likelihood fits of complete and left-censored scores. With y = lambda (x - mu), n observed scores and z more
 * below the cutoff c, the log-likelihood is n ln(lambda) - sum(y + exp(-y)) - z exp(-lambda (c - mu)).
 *
 * <p>Every method throws {@link NoEstimateException} for fewer than two observed scores or scores without spread.
 */
public final class MaximumLikelihood {
    private static final int BLOCK = 1 << 14;
    private static final int MAX_PASSES = 200;

    /** A Newton step this small, relative to lambda, leaves an error of about its square. */
    private static final double LAST_STEP = 1e-7;

    /** The mean and variance of y under the weights exp(-y), for complete Gumbel scores. */
    private static final double TILTED_MEAN = 0.5772156649015329 - 1;

    private static final double TILTED_VARIANCE = Math.PI * Math.PI / 6 - 1;

    // The sums run over v = (x - origin)/range, which lies in [0, 1] for observed scores: nothing can overflow, and
    // the iteration is the same in any units. The rate is lambda in those units.
    private final Scores scores;
    private final double origin;
    private final double range;
    private final Work passes;

    private MaximumLikelihood(Scores scores, double origin, Work work) {
        this.scores = scores;
        this.origin = origin;
        this.range = scores.max() - origin;
        this.passes = work.part(0);
    }

    /** Fits a complete sample. */
    public static GumbelFit fit(Scores scores, Work work) {
        scores.requireSpread();
        return new MaximumLikelihood(scores, scores.min(), work).solve(0);
    }

    /**
     * Fits a sample in which scores below the cutoff count only by their number.
     *
     * @param absent the number of scores below the cutoff that are not among {@code scores}
     */
    public static GumbelFit fitCensored(Scores scores, double cutoff, double absent, Work work) {
        if (!Double.isFinite(cutoff) || !(absent >= 0 && absent <= Scores.MAX_TOTAL)) {
            throw new IllegalArgumentException("The cutoff must be finite and the censored count from 0 to 10^15");
        }
        double below = 0;
        for (int i = 0; i < scores.size(); i++) {
            if (i % BLOCK == 0) {
                work.checkCancelled();
            }
            below += scores.value(i) < cutoff ? scores.count(i) : 0;
        }
        if (below + absent == 0) {
            return fit(scores, work);
        }
        if (scores.total() - below < 2) {
            throw new NoEstimateException(
                    "too few scores reach the cutoff: at least 2 are needed, found " + (long) (scores.total() - below));
        }
        if (scores.max() == cutoff) {
            throw new NoEstimateException("all scores that reach the cutoff are equal to it");
        }
        Scores.requireRange(scores.max() - cutoff);
        return new MaximumLikelihood(scores, cutoff, work).solve(below + absent);
    }

    /**
     * The function whose root is the estimate of lambda: the slope of the profile log-likelihood per observed score.
     *
     * @param cutoff ignored when {@code censored} is 0
     * @param censored the number of scores below the cutoff, present or not, as in {@link GumbelFit#censored}
     */
    public static double profileSlope(Scores scores, double cutoff, double censored, double lambda, Work work) {
        MaximumLikelihood problem = new MaximumLikelihood(scores, censored > 0 ? cutoff : scores.min(), work);
        double rate = lambda * problem.range;
        Moments tilted = problem.moments(rate, censored);
        return (1 / rate - problem.moments(0, 0).mean() + tilted.mean()) * problem.range;
    }

    /** Finds the root of 1/rate - mean + tilted mean, which falls strictly, by Newton steps inside a bracket. */
    private GumbelFit solve(double censored) {
        Moments plain = moments(0, 0);
        double low = 1 / plain.mean();
        double high = Double.POSITIVE_INFINITY;
        double byMoments = Math.PI / Math.sqrt(6 * plain.variance());
        double rate = censored == 0 && byMoments > low && byMoments < high ? byMoments : low;
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            Moments tilted = moments(rate, censored);
            double slope = 1 / rate - plain.mean() + tilted.mean();
            double step = slope / (1 / (rate * rate) + tilted.variance());
            if (Math.abs(step) <= LAST_STEP * rate) {
                return estimate(rate + step, plain, tilted.advanced(step), censored);
            }
            if (slope > 0) {
                low = rate;
            } else {
                high = rate;
            }
            rate = rate + step > low && rate + step < high ? rate + step : (low + high) / 2;
        }
        throw new NoEstimateException("the likelihood has no maximum that double precision can locate");
    }

    private GumbelFit estimate(double rate, Moments plain, Moments tilted, double censored) {
        double n = plain.weight();
        double lambda = rate / range;
        double yAtOrigin = Math.log(tilted.weight() / n);
        double logLikelihood = n * (Math.log(lambda) - rate * plain.mean() - yAtOrigin - 1);
        // Inverse information: expected for complete scores, observed for censored ones.
        double mean = censored > 0 ? rate * tilted.mean() + yAtOrigin : TILTED_MEAN;
        double spread = 1 + (censored > 0 ? rate * rate * tilted.variance() : TILTED_VARIANCE);
        StandardErrors errors =
                new StandardErrors(Math.sqrt((1 + mean * mean / spread) / n) / lambda, lambda / Math.sqrt(n * spread));
        return new GumbelFit(new Gumbel(origin - yAtOrigin / lambda, lambda), errors, logLikelihood, n, censored);
    }

    /** The moments of v under the weights exp(-rate v). Block sums are added in order, whatever the threads. */
    private Moments moments(double rate, double censored) {
        double[][] blocks = new double[(scores.size() - 1) / BLOCK + 1][];
        passes.blocks(scores.size(), BLOCK, (block, from, to) -> {
            blocks[block] = rate == 0 ? plainSums(from, to) : tiltedSums(rate, from, to);
        });
        double weight = censored;
        double first = 0;
        double second = 0;
        for (double[] sums : blocks) {
            weight += sums[0];
            first += sums[1];
            second += sums[2];
        }
        double mean = first / weight;
        return new Moments(weight, mean, Math.max(0, second / weight - mean * mean));
    }

    private double[] plainSums(int from, int to) {
        double scale = 1 / range;
        double weight = 0;
        double first = 0;
        double second = 0;
        for (int i = from; i < to; i++) {
            double v = (scores.value(i) - origin) * scale;
            if (v >= 0) {
                double count = scores.count(i);
                weight += count;
                first += count * v;
                second += count * v * v;
            }
        }
        return new double[] {weight, first, second};
    }

    private double[] tiltedSums(double rate, int from, int to) {
        double scale = 1 / range;
        double weight = 0;
        double first = 0;
        double second = 0;
        for (int i = from; i < to; i++) {
            double v = (scores.value(i) - origin) * scale;
            if (v >= 0) {
                double term = scores.count(i) * Math.exp(-rate * v);
                weight += term;
                first += term * v;
                second += term * v * v;
            }
        }
        return new double[] {weight, first, second};
    }

    private record Moments(double weight, double mean, double variance) {
        /** The moments at a slightly higher rate, from their series, which saves a last pass over the scores. */
        Moments advanced(double step) {
            return new Moments(
                    weight * Math.exp(step * (step * variance / 2 - mean)), mean - step * variance, variance);
        }
    }
}
