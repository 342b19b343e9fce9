package org.evometry.gumbel;

/**
 * The Gumbel distribution of maxima, F(x) = exp(-exp(-y)) with y = lambda (x - mu).
 *
 * @param mu the location, which is the mode
 * @param lambda the rate, which is 1/scale
 */
public record Gumbel(double mu, double lambda) {
    /** Beyond this y, the tail equals exp(-y) to the last bit. */
    private static final double EXPONENTIAL_TAIL = 40;

    /** Throws {@link IllegalArgumentException} unless mu is finite and lambda is finite and positive. */
    public Gumbel {
        if (!Double.isFinite(mu) || !Double.isFinite(lambda) || lambda <= 0) {
            throw new IllegalArgumentException(
                    "mu must be finite and lambda finite and positive, not " + mu + " and " + lambda);
        }
    }

    public double density(double score) {
        double y = reduced(score);
        return y == Double.NEGATIVE_INFINITY ? 0 : lambda * Math.exp(-y - Math.exp(-y));
    }

    /** The probability of a lower score. */
    public double cumulative(double score) {
        return Math.exp(-Math.exp(-reduced(score)));
    }

    /** The probability of this score or a higher one, to full relative precision. */
    public double tail(double score) {
        return -Math.expm1(-Math.exp(-reduced(score)));
    }

    /** The natural logarithm of {@link #tail}, which stays finite where the tail underflows. */
    public double logTail(double score) {
        double y = reduced(score);
        if (y > EXPONENTIAL_TAIL) {
            return -y;
        }
        return y < 0 ? Math.log1p(-cumulative(score)) : Math.log(tail(score));
    }

    /** The probability of a score between the two, without cancellation in either tail. */
    public double probability(double from, double to) {
        return from > mu ? tail(from) - tail(to) : cumulative(to) - cumulative(from);
    }

    /** The score below which this share of scores lies. */
    public double quantile(double probability) {
        return mu - Math.log(-Math.log(probability)) / lambda;
    }

    /** The score above which this share of scores lies. */
    public double tailQuantile(double probability) {
        return mu - Math.log(-Math.log1p(-probability)) / lambda;
    }

    /** The number of chance scores at least this high that a search of so many sequences is expected to find. */
    public double eValue(double score, double databaseSize) {
        double y = reduced(score);
        return y > EXPONENTIAL_TAIL ? Math.exp(Math.log(databaseSize) - y) : databaseSize * tail(score);
    }

    /** The probability that such a search finds at least one: 1 - exp(-E), the Poisson approximation. */
    public double pValue(double score, double databaseSize) {
        return -Math.expm1(-eValue(score, databaseSize));
    }

    private double reduced(double score) {
        return lambda * (score - mu);
    }
}
