package org.evometry.prf;

import java.util.ArrayList;
import java.util.List;
import org.evometry.numerics.Work;
import org.jspecify.annotations.Nullable;

/** Climbs the marginal log-likelihood, or with a prior the log posterior density of mu and ln sigma. */
final class Ascent {
    /** Which parameters may move. */
    enum Free {
        BOTH,
        MU,
        SIGMA
    }

    /** Where a climb ended, and how high on the scale of {@link Marginal}. */
    record Summit(double mu, double sigma, double height, int steps) {}

    /** A height with its gradient and Hessian in mu and s = ln sigma. */
    record Local(Normal at, double height, double dMu, double dS, double dMuMu, double dMuS, double dSS) {}

    private static final int MOST_STEPS = 300;
    private static final double SETTLED = 1e-11;

    private final Marginal marginal;
    private final Boundaries boundaries;
    private final @Nullable Hyperprior prior;

    Ascent(Loci loci, @Nullable Hyperprior prior, Work work) {
        marginal = new Marginal(loci.informative(), work);
        boundaries = new Boundaries(loci.informative());
        this.prior = prior;
    }

    Marginal marginal() {
        return marginal;
    }

    Boundaries boundaries() {
        return boundaries;
    }

    /** Nine scattered starts, and one beside each finite peak of the likelihood of a common gamma. */
    List<Normal> starts() {
        List<Normal> starts = new ArrayList<>();
        for (double sigma : new double[] {16, 4, 1}) {
            for (double mu : new double[] {0, -10, 10}) {
                starts.add(new Normal(mu, sigma));
            }
        }
        for (Profile.Peak peak : boundaries.common().peaks()) {
            if (Math.abs(peak.gamma()) < Normal.FARTHEST) {
                starts.add(new Normal(peak.gamma(), 0.25 * (1 + Math.abs(peak.gamma()))));
            }
        }
        return starts;
    }

    /** One EM step: the new mean and variance are those of the loci's pooled posteriors. */
    Normal emStep(Normal from) {
        Marginal.Value value = marginal.evaluate(from);
        double shift = value.z() / marginal.size();
        double spread = Math.sqrt(Math.max(0, value.zSquared() / marginal.size() - shift * shift));
        double mu = from.mu() + shift * from.sigma();
        return new Normal(mu, Math.max(spread * from.sigma(), 2 * Normal.narrowest(mu)));
    }

    /** Newton's method, with steps that are bounded and never go down. Without a prior it may end at sigma = 0. */
    Summit climb(Normal start, Free free) {
        Local here = local(start);
        int steps = 0;
        while (steps < MOST_STEPS) {
            if (prior == null && free != Free.MU && slidesToZero(here, free)) {
                return atZero(here.at().mu(), free, steps);
            }
            Local next = step(here, free);
            if (next == null) {
                break;
            }
            steps++;
            boolean stalled = next.height() - here.height() < SETTLED;
            here = next;
            if (stalled || Math.max(Math.abs(here.at().mu()), here.at().sigma()) > Normal.FARTHEST) {
                break;
            }
        }
        return new Summit(here.at().mu(), here.at().sigma(), here.height(), steps);
    }

    /** The derivatives follow from the posterior moments by Louis's identity. */
    Local local(Normal at) {
        Marginal.Value v = marginal.evaluate(at);
        double sigma = at.sigma();
        double height = v.logLikelihood();
        double dMu = v.z();
        double dS = v.zSquared() - marginal.size();
        double dMuMu = v.varianceZ() - marginal.size();
        double dMuS = v.covariance() - 2 * v.z();
        double dSS = v.varianceZ2() - 2 * v.zSquared();
        if (prior != null) {
            double pull = prior.kappa0() * at.z(prior.mu0());
            double squares = prior.squares(at.mu()) / (sigma * sigma);
            height += prior.logDensity(at);
            dMu += pull;
            dS += squares - prior.nu0() - 1;
            dMuMu -= prior.kappa0();
            dMuS -= 2 * pull;
            dSS -= 2 * squares;
        }
        return new Local(at, height, dMu / sigma, dS, dMuMu / (sigma * sigma), dMuS / sigma, dSS);
    }

    /** The step is taken in u = asinh(mu / scale), where ridges that run to infinity are straight. */
    private @Nullable Local step(Local here, Free free) {
        double mu = here.at().mu();
        double scale = Math.max(2, here.at().sigma());
        double stretch = Math.hypot(scale, mu);
        double gu = free == Free.SIGMA ? 0 : here.dMu() * stretch;
        double gs = free == Free.MU ? 0 : here.dS();
        double huu = free == Free.SIGMA ? -1 : here.dMuMu() * stretch * stretch + here.dMu() * mu;
        double hss = free == Free.MU ? -1 : here.dSS();
        double hus = free == Free.BOTH ? here.dMuS() * stretch : 0;
        double angle = hus == 0 ? 0 : Math.atan2(2 * hus, huu - hss) / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double along = uphill(cos * gu + sin * gs, huu * cos * cos + 2 * hus * cos * sin + hss * sin * sin);
        double across = uphill(cos * gs - sin * gu, huu * sin * sin - 2 * hus * cos * sin + hss * cos * cos);
        double du = cos * along - sin * across;
        double ds = sin * along + cos * across;
        double promised = gu * du + gs * ds;
        double noise = 1e-9 + 1e-12 * Math.abs(here.height());
        for (double length = 1; length > 1e-6 && promised * length > 1e-15; length /= 3) {
            double nextMu = free == Free.SIGMA ? mu : scale * Math.sinh(GammaAxis.asinh(mu / scale) + length * du);
            double nextSigma = Math.max(here.at().sigma() * Math.exp(length * ds), 2 * Normal.narrowest(nextMu));
            Local next = local(new Normal(nextMu, nextSigma));
            if (next.height() > here.height() - noise) {
                return next;
            }
        }
        return null;
    }

    /** Newton's step along one principal axis, turned uphill where the surface is convex, and at most 1 long. */
    private static double uphill(double slope, double curvature) {
        return slope == 0 ? 0 : slope / Math.max(Math.abs(curvature), Math.abs(slope));
    }

    /**
     * Whether the likelihood rises all the way from here to sigma = 0, which Newton's method in ln sigma would only
     * creep towards. It does if the cubic in sigma squared through both heights and slopes is monotone.
     */
    private boolean slidesToZero(Local here, Free free) {
        double mu = here.at().mu();
        if (here.dS() >= 0 || (free == Free.BOTH && !(here.dMu() * here.dMu() < -0.1 * here.dMuMu()))) {
            return false;
        }
        double rise = boundaries.common().curve().atGamma(mu) - here.height();
        double variance = here.at().sigma() * here.at().sigma();
        if (rise <= 0 || here.dS() / 2 < -2 * rise) {
            return false;
        }
        double slope = boundaries.slopeInVariance(mu) * variance;
        return slope < 0
                && slope > -2 * rise
                && (free == Free.SIGMA
                        || boundaries.slopeInVariance(atZero(mu, free, 0).mu()) < 0);
    }

    private Summit atZero(double mu, Free free, int steps) {
        Curve curve = boundaries.common().curve();
        Summit summit = new Summit(mu, 0, curve.atGamma(mu), steps);
        double nearest = Double.POSITIVE_INFINITY;
        if (free == Free.BOTH) {
            for (Profile.Peak peak : boundaries.common().peaks()) {
                double distance = Math.abs(peak.x() - GammaAxis.position(mu));
                if (distance < nearest) {
                    nearest = distance;
                    summit = new Summit(GammaAxis.gamma(peak.x()), 0, peak.height(), steps);
                }
            }
        }
        return summit;
    }
}
