package org.evometry.prf;

import java.util.List;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.StandardNormal;

/**
 * The maximum-likelihood fit of one locus.
 *
 * @param gamma the estimate of 2 Ne s: infinite if the likelihood is highest in a limit, NaN if it is flat
 * @param interval the outermost values of gamma that the profile likelihood accepts
 * @param theta S / T(gamma): zero without polymorphism, infinite if gamma is minus infinity, NaN if it depends on a
 *     gamma that is not known
 * @param logLikelihood the maximum of l(gamma), as {@link Loci} defines it
 * @param lrt twice the gain in log-likelihood over gamma = 0
 * @param pValue the chi-square tail of {@code lrt} with one degree of freedom
 * @param secondPeak the highest other local maximum that the interval accepts, or NaN
 */
public record LocusFit(
        double gamma,
        Interval interval,
        double theta,
        double logLikelihood,
        double lrt,
        double pValue,
        double secondPeak) {

    /** Fits one spectrum. {@link Loci} is faster for many. */
    public static LocusFit of(Spectrum spectrum, SpectrumModel model, double confidence) {
        return Loci.of(List.of(spectrum), model, Work.serial()).fit(0, confidence);
    }

    static LocusFit of(Locus locus, double drop) {
        if (!locus.informative()) {
            double theta = locus.spectrum().segregatingSites() == 0 ? 0 : Double.NaN;
            return new LocusFit(Double.NaN, Interval.UNBOUNDED, theta, 0, 0, 1, Double.NaN);
        }
        Profile profile = locus.profile();
        Profile.Peak best = profile.best();
        double second = Double.NaN;
        double toBeat = best.height() - drop;
        for (Profile.Peak peak : profile.peaks()) {
            if (!peak.equals(best) && peak.height() >= toBeat) {
                second = peak.gamma();
                toBeat = peak.height();
            }
        }
        double lrt = Math.max(0, 2 * (best.height() - locus.curve().at(0)));
        return new LocusFit(
                best.gamma(),
                profile.interval(drop),
                locus.theta(best.x()),
                best.height(),
                lrt,
                StandardNormal.chiSquareTail(lrt),
                second);
    }
}
