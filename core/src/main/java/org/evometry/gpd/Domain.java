package org.evometry.gpd;

/** The three domains of attraction of extreme-value theory. */
public enum Domain {
    /** A bounded tail, kappa below zero. */
    WEIBULL,
    /** An exponential tail. As the verdict of a test, it means only that the data do not reject one. */
    GUMBEL,
    /** A heavy tail, kappa above zero. */
    FRECHET;

    /** The verdict of a test at significance level alpha. */
    public static Domain of(double kappa, double pValue, double alpha) {
        if (pValue > alpha) {
            return GUMBEL;
        }
        return kappa < 0 ? WEIBULL : FRECHET;
    }
}
