package org.evometry.gumbel.analysis;

import java.util.Optional;
import java.util.Set;
import org.evometry.gumbel.Bins;
import org.evometry.gumbel.Gumbel;
import org.evometry.gumbel.GumbelFit;
import org.evometry.gumbel.RobustFit;
import org.evometry.gumbel.Scores;
import org.evometry.gumbel.StandardErrors;

/**
 * One group's fit, by any method.
 *
 * @param likelihood present for the ml and censored methods
 * @param bins present for the robust and regression methods
 */
record Fitted(
        Scores scores,
        Gumbel distribution,
        StandardErrors errors,
        Optional<GumbelFit> likelihood,
        Optional<RobustFit.Result> robust,
        Optional<Bins> bins,
        Set<Caution> cautions) {

    /** The number of scores that the fit takes to come from its distribution. */
    double chanceScores() {
        return likelihood
                .map(fit -> fit.observed() + fit.censored())
                .or(() -> robust.map(fit -> fit.observed() + fit.censored()))
                .orElse(scores.total());
    }

    /** The number of all scores, with those that were only counted. */
    double allScores() {
        return Math.max(scores.total(), chanceScores());
    }
}
