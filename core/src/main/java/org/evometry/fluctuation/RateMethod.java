package org.evometry.fluctuation;

import java.util.Locale;

/** The estimators. C is the coefficient of variation of the final count. */
public enum RateMethod {
    /** {@link #MLPAIRS} if every final count is known and they differ, {@link #MLG} if C is positive, else {@link #ML}. */
    AUTO,
    /** From the share of cultures with no mutants, ignoring C. */
    P0,
    /** P0 with the correction of Ycart and Veziris, which is exact for inverse-Gaussian final counts. */
    P0U,
    /** P0 for gamma-distributed final counts. */
    P0G,
    /** Maximum likelihood from which cultures have no mutants, given the final count of each. */
    MLP0,
    /** Maximum likelihood from all counts, ignoring C. */
    ML,
    /** ML with the correction derived for P0. It overshoots once mutations times C squared passes about 0.25. */
    MLU,
    /** MLU with the smaller correction of the flan package. */
    MLU_DAMPED,
    /** Maximum likelihood for gamma-distributed final counts. */
    MLG,
    /** Maximum likelihood given the final count of each culture. */
    MLPAIRS;

    /** The name that users see, such as {@code mlu-damped}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether the method looks only at which cultures have no mutants, and so cannot fit rho. */
    public boolean usesZerosOnly() {
        return this == P0 || this == P0U || this == P0G || this == MLP0;
    }

    /** Whether the method needs the final count of every culture. */
    public boolean needsFinalCounts() {
        return this == MLP0 || this == MLPAIRS;
    }

    /** Whether the method needs the coefficient of variation of the final count. */
    public boolean needsCv() {
        return this == P0U || this == P0G || this == MLU || this == MLU_DAMPED || this == MLG;
    }

    /**
     * The estimate over the truth in an infinite sample of fully plated cultures (Figure 2 of Ycart and Veziris).
     *
     * @throws UnsupportedOperationException unless this is P0, P0U or P0G
     */
    public double largeSampleRatio(double mutations, FinalCounts finalCounts, double cv) {
        double apparent = finalCounts.apparentMutations(mutations, cv);
        return switch (this) {
            case P0 -> apparent / mutations;
            case P0U, P0G -> CorrectedFit.correct(apparent, cv * cv, this == P0G) / mutations;
            default -> throw new UnsupportedOperationException(label() + " has no such formula");
        };
    }

    /** The maximum-likelihood method that makes the same assumptions about final counts. */
    RateMethod fullLikelihood() {
        if (needsFinalCounts()) {
            return MLPAIRS;
        }
        return needsCv() ? MLG : ML;
    }

    RateMethod resolve(Assay assay) {
        if (this != AUTO) {
            return this;
        }
        double[] measured = assay.measuredCounts();
        if (measured.length == assay.cultures() && measured.length > 0 && measured[0] < measured[measured.length - 1]) {
            return MLPAIRS;
        }
        return assay.cv() > 0 ? MLG : ML;
    }
}
