package org.evometry.gumbel.analysis;

/** What a reader of a fit must know. Each goes into the row's note and into one warning. */
enum Caution {
    HIGH_OUTLIER("the top score is too high for the fitted distribution (E-value below 0.001); if it is a true hit, use"
            + " the robust method"),
    MISFIT("the scores do not follow the fitted distribution, so its E-values are unreliable; see the plots"),
    MANY_HIGH("over 5% of the scores lie above the fitted range; any true hits inside it make lambda too low, and a"
            + " high hint can keep them out"),
    FEW_SCORES("with fewer than 50 scores fitted, lambda tends to be too high and the intervals too narrow"),
    FEW_FOR_ROBUST("the robust fit is imprecise below 1,000 scores"),
    NOTHING_CENSORED("no score lies below the cutoff, so this is the complete fit; if low scores were discarded, it is"
            + " wrong until you give their number"),
    CRUDE_COUNT("the fit ended on its first guess at the number of low scores, which differs from their count and"
            + " moves mu; unless they include junk, set the number of low scores to counted"),
    WIDE_BINS("the bins are too wide for these scores (lambda times the width is above 1.25)"),
    NARROW_BINS("the bins are too narrow for these scores (lambda times the width is below 0.05)"),
    UNEVEN_BINS("the scores are rounded to a step that does not divide the bin width, which distorts the histogram"),
    CHOSEN_WIDTH("unit bins suit these scores badly, so another width was chosen"),
    NO_ERRORS("there are no standard errors, because too many bootstrap samples cannot be fitted"),
    REGRESSION("the regression is for comparison only; maximum likelihood is several times more accurate");

    private final String clause;

    Caution(String clause) {
        this.clause = clause;
    }

    String clause() {
        return clause;
    }

    String sentence() {
        return Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".";
    }
}
