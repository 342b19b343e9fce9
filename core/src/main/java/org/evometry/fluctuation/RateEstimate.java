package org.evometry.fluctuation;

import java.util.List;

/**
 * The result for one assay.
 *
 * @param method the method used; never {@link RateMethod#AUTO}
 * @param mutations per culture of the mean final count
 * @param rate per cell division; NaN without final counts, and with cell death
 * @param rho with no standard error or limits if it was given
 * @param meanFinalCount what the mutations were divided by
 * @param logLikelihood of the counts, or of the zeros for the P0 methods
 * @param cautions plain clauses on whatever weakens or qualifies the result
 */
public record RateEstimate(
        RateMethod method,
        Estimate mutations,
        Estimate rate,
        Estimate rho,
        double meanFinalCount,
        double logLikelihood,
        List<String> cautions) {
    /** Copies the list. */
    public RateEstimate {
        cautions = List.copyOf(cautions);
    }
}
