package org.evometry.fluctuation;

import java.util.List;
import org.evometry.numerics.Work;

/** The log-likelihood of all the counts of an assay, in ln(mutations) and rho. It belongs to one thread. */
final class CountLikelihood {
    /**
     * The log-likelihood, its derivatives with respect to ln(mutations) and ln(rho), and the summed outer products of
     * the cultures' own derivatives. All are NaN where the likelihood underflows or cannot be computed.
     */
    record Score(double value, double byMutations, double byRho, Information outerProducts) {}

    /** A symmetric matrix over ln(mutations) and ln(rho). */
    record Information(double mutations, double mixed, double rho) {
        double determinant() {
            return mutations * rho - mixed * mixed;
        }
    }

    private static final Score UNKNOWN =
            new Score(Double.NaN, Double.NaN, Double.NaN, new Information(Double.NaN, Double.NaN, Double.NaN));

    private final List<Stratum> strata;
    private final CloneLaws laws;
    private final Work work;
    /** One minus the argument of the generating function that gives starting values. */
    private final double share;

    private final double minusLogGenerating;

    CountLikelihood(List<Stratum> strata, CloneLaws laws, Work work) {
        this.strata = strata;
        this.laws = laws;
        this.work = work;
        double scale = Stratum.quantile(strata, 0.25) + 1.0;
        share = -Math.expm1(-1 / scale);
        double sum = 0;
        int cultures = 0;
        for (Stratum stratum : strata) {
            for (int i = 0; i < stratum.counts().length; i++) {
                sum += stratum.cultures()[i] * Math.exp(-stratum.counts()[i] / scale);
                cultures += stratum.cultures()[i];
            }
        }
        minusLogGenerating = -cultures * Math.log(sum / cultures);
    }

    Score at(double logMutations, double rho) {
        double mutations = Math.exp(logMutations);
        double value = 0;
        double byMutations = 0;
        double byRho = 0;
        double mm = 0;
        double mr = 0;
        double rr = 0;
        for (Stratum stratum : strata) {
            CountLaw law = new CountLaw(laws.at(rho, stratum.plated()), mutations * stratum.size(), stratum.cv(), work);
            Chance[] chances = law.chances(stratum.counts(), stratum.orMore());
            for (int i = 0; i < chances.length; i++) {
                Chance chance = chances[i];
                int n = stratum.cultures()[i];
                value += n * chance.log();
                byMutations += n * chance.byMutations();
                byRho += n * chance.byRho();
                mm += n * chance.byMutations() * chance.byMutations();
                mr += n * chance.byMutations() * chance.byRho();
                rr += n * chance.byRho() * chance.byRho();
            }
            if (!Double.isFinite(value + byMutations + byRho)) {
                return UNKNOWN;
            }
        }
        return new Score(value, byMutations, byRho, new Information(mm, mr, rr));
    }

    /** A starting value of ln(mutations), at which the generating function matches that of the counts in one point. */
    double rough(double rho) {
        double exposure = 0;
        double plated = Double.NaN;
        double visible = 0;
        for (Stratum stratum : strata) {
            if (stratum.plated() != plated) {
                work.checkCancelled();
                plated = stratum.plated();
                visible = laws.model(rho, plated).visible(share);
            }
            exposure += stratum.total() * stratum.size() * visible;
        }
        return Math.log(minusLogGenerating / exposure);
    }

    /** The observed information, from central differences of the score. */
    Information observed(double logMutations, double rho, boolean withRho) {
        double h = 5e-5;
        Score above = at(logMutations + h, rho);
        Score below = at(logMutations - h, rho);
        return new Information(
                (below.byMutations() - above.byMutations()) / (2 * h),
                (below.byRho() - above.byRho()) / (2 * h),
                withRho ? rhoCurvature(logMutations, rho, h) : Double.NaN);
    }

    private double rhoCurvature(double logMutations, double rho, double h) {
        double low = Math.max(CloneModel.MIN_RHO, rho * Math.exp(-h));
        double high = Math.min(CloneModel.MAX_RHO, rho * Math.exp(h));
        return (at(logMutations, low).byRho() - at(logMutations, high).byRho()) / Math.log(high / low);
    }
}
