package org.evometry.gpd;

/**
 * The maximum-likelihood fits to genotype means that carry measurement error.
 *
 * @param size the number of means fitted
 * @param threshold the fitness subtracted from them
 * @param sigma the pooled standard deviation of one measurement, or of its logarithm under lognormal error
 * @param degreesOfFreedom those of sigma
 * @param logLikelihood of the means, or of the mean logarithms; the two error models' values cannot be compared
 * @param tau0 the scale of the exponential fit
 * @param errorRatio the typical standard error of a mean at the threshold, over tau0
 * @param variancePValue Bartlett's test that the genotypes share one error variance; 1 if fewer than two show any
 */
public record ErrorFit(
        int size,
        double threshold,
        double sigma,
        long degreesOfFreedom,
        double kappa,
        double tau,
        double logLikelihood,
        double tau0,
        double logLikelihood0,
        double lrt,
        double errorRatio,
        double variancePValue) {
    /** Above this error ratio, the test of shifted data rejects a true exponential tail too often. */
    public static final double SAFE_ERROR_RATIO = 0.18;
}
