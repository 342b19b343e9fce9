package org.evometry.prf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.StandardNormal;
import org.evometry.prf.Ascent.Free;
import org.evometry.prf.Ascent.Summit;

/**
 * The maximum-likelihood normal distribution of gamma across loci.
 *
 * @param mu its mean, which is infinite if the likelihood is highest in a limit
 * @param sigma its standard deviation: zero if the loci differ no more than chance allows, infinite if they divide
 *     between the two limits of gamma, and NaN if they all lie at one of them
 * @param muInterval the profile-likelihood interval of mu
 * @param sigmaInterval the profile-likelihood interval of sigma
 * @param logLikelihood the marginal log-likelihood at the maximum
 * @param commonGamma the best gamma if all loci share one
 * @param lrt twice the gain in log-likelihood over that common gamma
 * @param pValue the test of sigma = 0: half the chi-square tail of {@code lrt}, or 1 if there is no gain
 * @param starts where each search began and ended
 */
public record HierarchicalFit(
        double mu,
        double sigma,
        Interval muInterval,
        Interval sigmaInterval,
        double logLikelihood,
        double commonGamma,
        double lrt,
        double pValue,
        List<Start> starts) {

    /** One search. It may have been heading for a limit, in which case it ends at some large value. */
    public record Start(double startMu, double startSigma, double mu, double sigma, double logLikelihood, int steps) {}

    /** EM finds the right hill from far away; Newton's method then reaches its top hundreds of steps sooner. */
    private static final int EM_STEPS = 4;

    /** A boundary this close in log-likelihood to the best point inside is that point's destination. */
    private static final double TIE = 1e-7;

    /**
     * Fits from several starts, and compares the best with the boundaries.
     *
     * @throws NoEstimateException if fewer than two loci say anything about gamma
     */
    public static HierarchicalFit of(Loci loci, double confidence, Work work) {
        double drop = StandardNormal.likelihoodDrop(confidence);
        Ascent ascent = ascent(loci, work);
        List<Summit> summits = summits(ascent, work.part(0.5));
        double offset = ascent.marginal().offset();
        List<Start> starts = new ArrayList<>();
        for (Normal start : ascent.starts()) {
            Summit end = summits.get(starts.size());
            starts.add(new Start(start.mu(), start.sigma(), end.mu(), end.sigma(), end.height() + offset, end.steps()));
        }
        Summit best = best(summits, ascent.boundaries());
        ProfileIntervals intervals = new ProfileIntervals(ascent, summits, best.height() - drop);
        Interval mu = intervals.mu();
        work.progress(0.75);
        Profile.Peak common = ascent.boundaries().common().best();
        double lrt = best.height() > common.height() + TIE ? 2 * (best.height() - common.height()) : 0;
        return new HierarchicalFit(
                best.mu(),
                best.sigma(),
                mu,
                intervals.sigma(),
                best.height() + offset,
                common.gamma(),
                lrt,
                lrt == 0 ? 1 : StandardNormal.chiSquareTail(lrt) / 2,
                List.copyOf(starts));
    }

    /** The marginal log-likelihood of any normal distribution of gamma. Mu may be plus infinity. */
    public static double logLikelihood(Loci loci, double mu, double sigma) {
        List<Locus> informative = loci.informative();
        if (informative.isEmpty() || Double.isInfinite(mu) || new Normal(mu, sigma).isPoint()) {
            return informative.stream()
                    .mapToDouble(locus -> locus.curve().atGamma(mu))
                    .sum();
        }
        Marginal marginal = new Marginal(informative, Work.serial());
        return marginal.evaluate(new Normal(mu, sigma)).logLikelihood() + marginal.offset();
    }

    /** The highest marginal log-likelihood, without the cost of intervals. */
    static double maximum(Loci loci, Work work) {
        Ascent ascent = ascent(loci, work);
        return best(summits(ascent, work), ascent.boundaries()).height()
                + ascent.marginal().offset();
    }

    private static Ascent ascent(Loci loci, Work work) {
        if (loci.informativeCount() < 2) {
            throw new NoEstimateException("the spread of gamma needs at least two loci with informative polymorphism,"
                    + " and there " + (loci.informativeCount() == 1 ? "is one" : "are none"));
        }
        return new Ascent(loci, null, work);
    }

    private static List<Summit> summits(Ascent ascent, Work work) {
        List<Normal> starts = ascent.starts();
        List<Summit> summits = new ArrayList<>();
        for (Normal start : starts) {
            Normal near = start;
            for (int i = 0; i < EM_STEPS; i++) {
                near = ascent.emStep(near);
            }
            Summit end = ascent.climb(near, Free.BOTH);
            summits.add(new Summit(end.mu(), end.sigma(), end.height(), end.steps() + EM_STEPS));
            work.progress((double) summits.size() / starts.size());
        }
        return summits;
    }

    private static Summit best(List<Summit> summits, Boundaries boundaries) {
        Summit best =
                summits.stream().max(Comparator.comparingDouble(Summit::height)).orElseThrow();
        Profile.Peak common = boundaries.common().best();
        if (common.height() >= best.height() - TIE) {
            best = new Summit(common.gamma(), Double.isFinite(common.gamma()) ? 0 : Double.NaN, common.height(), 0);
        }
        double share = boundaries.bestShare();
        double limit = boundaries.limit(share);
        if (share > 0 && share < 1 && limit >= best.height() - TIE && limit > common.height() + TIE) {
            double infinity = Double.POSITIVE_INFINITY;
            best = new Summit(share < 0.5 ? -infinity : infinity, infinity, Math.max(limit, best.height()), 0);
        }
        return best;
    }
}
