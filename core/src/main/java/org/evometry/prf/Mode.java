package org.evometry.prf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;

/**
 * A peak of the posterior density of mu and ln sigma.
 *
 * @param muWidth the standard deviation of mu at this sigma, by the curvature
 * @param logSigmaWidth that of ln sigma at this mu
 */
record Mode(Normal at, double height, double muWidth, double logSigmaWidth) {
    /** A peak this far below the highest, in log units, holds no mass that matters. */
    private static final double DEPTH = 25;

    /** The distinct peaks that matter, highest first. */
    static List<Mode> find(Ascent ascent, Hyperprior prior) {
        List<Normal> starts = new ArrayList<>(ascent.starts());
        starts.add(new Normal(prior.mu0(), Math.max(Math.sqrt(prior.s0()), 2 * Normal.narrowest(prior.mu0()))));
        List<Mode> modes = new ArrayList<>();
        for (Normal start : starts) {
            Ascent.Summit summit = ascent.climb(start, Ascent.Free.BOTH);
            Normal at = new Normal(summit.mu(), summit.sigma());
            if (modes.stream().noneMatch(mode -> mode.isAt(at))) {
                Ascent.Local local = ascent.local(at);
                double widest = at.sigma() / Math.sqrt(prior.kappa0());
                modes.add(new Mode(at, local.height(), width(local.dMuMu(), widest), width(local.dSS(), 1)));
            }
        }
        modes.sort(Comparator.comparingDouble(mode -> -mode.height()));
        double cut = modes.get(0).height() - DEPTH;
        return modes.stream().filter(mode -> mode.height() >= cut).toList();
    }

    /** Starts the search, after checking that there is something to search. */
    static Ascent ascent(Loci loci, Hyperprior prior, Work work) {
        if (loci.informativeCount() == 0) {
            throw new NoEstimateException("no locus has informative polymorphism, so the posterior is the prior");
        }
        return new Ascent(loci, prior, work);
    }

    /** The failure of a posterior that has mass where sigma cannot be told from zero or infinity. */
    static NoEstimateException outOfRange() {
        return new NoEstimateException("the posterior reaches values of sigma too extreme to compute, because the data"
                + " say little and the prior is too vague; raise nu0, or give a more plausible s0");
    }

    private boolean isAt(Normal other) {
        return Math.abs(other.mu() - at.mu()) < 0.1 * muWidth
                && Math.abs(Math.log(other.sigma() / at.sigma())) < 0.1 * logSigmaWidth;
    }

    private static double width(double curvature, double widest) {
        return curvature < 0 ? Math.min(widest, 1 / Math.sqrt(-curvature)) : widest;
    }
}
