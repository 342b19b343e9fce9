package org.evometry.fluctuation;

import java.util.List;
import org.evometry.fluctuation.CountLikelihood.Information;
import org.evometry.fluctuation.CountLikelihood.Score;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.jspecify.annotations.Nullable;

/**
 * Maximum likelihood from all the counts, of which some are not zero. With rho fitted, the search over mutations runs
 * inside the search over rho: each is a bracketed root of an analytic score, so bounds and flat ridges need no care.
 */
final class CountFit implements Fit {
    static final double MAX_MUTATIONS = 1e30;

    private static final double LOG_MOST = Math.log(MAX_MUTATIONS);
    private static final double LOG_MIN_RHO = Math.log(CloneModel.MIN_RHO);
    private static final double LOG_MAX_RHO = Math.log(CloneModel.MAX_RHO);

    private final CountLikelihood likelihood;
    private final boolean fitsRho;
    private final boolean outerProducts;
    private final Descent overMutations;
    private final Descent overRho;
    private final Place best;
    /** The point of the latest successful evaluation, from which the next search starts. */
    private Place latest;
    /** How far the best ln(mutations) for the latest rho lay from its rough estimate. */
    private double offset;

    private @Nullable Information information;

    private record Place(double logMutations, double rho, Score score) {}

    CountFit(List<Stratum> strata, CloneLaws laws, MutationRate options, Work work) {
        if (strata.stream().allMatch(CountFit::allCensored)) {
            throw new NoEstimateException("every count is censored");
        }
        likelihood = new CountLikelihood(strata, laws, work);
        fitsRho = options.fitsRho();
        outerProducts = options.outerProducts();
        double rho = options.clones().rho();
        double start = likelihood.rough(rho);
        latest = new Place(start, rho, likelihood.at(start, rho));
        overMutations = new Descent(1e-9, latest.score().outerProducts().mutations());
        bestMutations(rho);
        Information guess = latest.score().outerProducts();
        overRho = new Descent(1e-7, guess.rho());
        if (fitsRho) {
            new Descent(3e-8, guess.determinant() / guess.mutations())
                    .root(this::rhoSlope, Math.log(rho), LOG_MIN_RHO, LOG_MAX_RHO);
        }
        best = latest;
    }

    private static boolean allCensored(Stratum stratum) {
        for (boolean orMore : stratum.orMore()) {
            if (!orMore) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double mutations() {
        return Math.exp(best.logMutations());
    }

    double rho() {
        return best.rho();
    }

    boolean rhoAtBound() {
        return fitsRho && (best.rho() == CloneModel.MIN_RHO || best.rho() == CloneModel.MAX_RHO);
    }

    @Override
    public double logLikelihood() {
        return best.score().value();
    }

    @Override
    public double relativeError() {
        Information matrix = information();
        return Math.sqrt(rhoIsInformed() ? matrix.rho() / matrix.determinant() : 1 / matrix.mutations());
    }

    /** The standard error of ln(rho); NaN if rho is given, at a bound or left open by the counts. */
    double rhoRelativeError() {
        return rhoIsInformed()
                ? Math.sqrt(information().mutations() / information().determinant())
                : Double.NaN;
    }

    @Override
    public Point profile(double logMutations) {
        if (!fitsRho) {
            Score score = visit(logMutations, best.rho());
            return new Point(score.value(), score.byMutations());
        }
        // Too small a rho can put a jackpot in the bulk, out of reach; too large a one can make it underflow.
        for (double start : new double[] {latest.rho(), 1}) {
            if (!Double.isNaN(visit(logMutations, start).value())) {
                return bestRho(logMutations, start);
            }
        }
        return Point.UNKNOWN;
    }

    private Point bestRho(double logMutations, double start) {
        double logStart = Math.log(start);
        try {
            overRho.root(
                    x -> visit(logMutations, x == logStart ? start : rho(x)).byRho(),
                    logStart,
                    LOG_MIN_RHO,
                    LOG_MAX_RHO);
            return new Point(latest.score().value(), latest.score().byMutations());
        } catch (NoEstimateException e) {
            return Point.UNKNOWN;
        }
    }

    /** The log-likelihood at ln(rho), maximised over mutations; NaN where it cannot be computed. */
    double rhoProfile(double logRho) {
        return Double.isNaN(rhoSlope(logRho)) ? Double.NaN : latest.score().value();
    }

    private boolean rhoIsInformed() {
        return fitsRho
                && !rhoAtBound()
                && information().determinant() > 1e-8 * information().mutations();
    }

    private Information information() {
        if (information == null) {
            information = outerProducts
                    ? best.score().outerProducts()
                    : likelihood.observed(best.logMutations(), best.rho(), fitsRho);
        }
        return information;
    }

    private double rhoSlope(double logRho) {
        Place before = latest;
        try {
            bestMutations(rho(logRho));
            return latest.score().byRho();
        } catch (NoEstimateException e) {
            latest = before;
            return Double.NaN;
        }
    }

    private void bestMutations(double rho) {
        double rough = likelihood.rough(rho);
        double found = overMutations.root(x -> visit(x, rho).byMutations(), rough + offset, -LOG_MOST, LOG_MOST);
        if (Math.abs(found) == LOG_MOST) {
            throw new NoEstimateException("the likelihood has no maximum");
        }
        offset = found - rough;
    }

    private Score visit(double logMutations, double rho) {
        if (logMutations == latest.logMutations() && rho == latest.rho()) {
            return latest.score();
        }
        Score score = likelihood.at(logMutations, rho);
        if (!Double.isNaN(score.value())) {
            latest = new Place(logMutations, rho, score);
        }
        return score;
    }

    /** exp, landing exactly on the bounds. */
    static double rho(double logRho) {
        if (logRho <= LOG_MIN_RHO) {
            return CloneModel.MIN_RHO;
        }
        return logRho >= LOG_MAX_RHO
                ? CloneModel.MAX_RHO
                : Math.max(CloneModel.MIN_RHO, Math.min(CloneModel.MAX_RHO, Math.exp(logRho)));
    }
}
