package org.evometry.prf;

/**
 * The posterior distribution of one quantity. The mean and standard deviation are those of the computed part; {@link
 * Hyperprior#hasMoment} says whether they exist at all.
 */
public interface Distribution {
    double mean();

    double sd();

    double quantile(double probability);

    /** The shortest interval that holds this probability: the highest-posterior-density interval. */
    Interval hpd(double probability);
}
