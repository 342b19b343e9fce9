package org.evometry.prf.analysis;

import org.evometry.prf.Distribution;
import org.evometry.prf.Hyperprior;
import org.evometry.prf.Interval;

/** What is reported of one posterior distribution. A moment that does not exist is NaN. */
record Summary(double mean, double sd, double median, Interval central, Interval hpd) {
    private static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN);

    static final Summary NONE = new Summary(Double.NaN, Double.NaN, Double.NaN, UNKNOWN, UNKNOWN);

    static Summary of(Distribution posterior, Hyperprior prior, double confidence) {
        return new Summary(
                prior.hasMoment(1) ? posterior.mean() : Double.NaN,
                prior.hasMoment(2) ? posterior.sd() : Double.NaN,
                posterior.quantile(0.5),
                new Interval(posterior.quantile((1 - confidence) / 2), posterior.quantile((1 + confidence) / 2)),
                posterior.hpd(confidence));
    }
}
