package org.evometry.prf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.evometry.prf.Ascent.Free;
import org.evometry.prf.Ascent.Summit;

/** The outermost values of mu and of sigma at which the marginal log-likelihood can still reach a cut. */
final class ProfileIntervals {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Ascent ascent;
    private final Boundaries boundaries;
    private final List<Summit> accepted = new ArrayList<>();
    private final double cut;
    private final double bestShare;

    ProfileIntervals(Ascent ascent, List<Summit> summits, double cut) {
        this.ascent = ascent;
        this.cut = cut;
        boundaries = ascent.boundaries();
        bestShare = boundaries.bestShare();
        summits.stream().filter(summit -> summit.height() >= cut).forEach(accepted::add);
        for (Profile.Peak peak : boundaries.common().peaks()) {
            if (peak.height() >= cut) {
                accepted.add(new Summit(GammaAxis.gamma(peak.x()), 0, peak.height(), 0));
            }
        }
    }

    /** Mu can be infinite whenever at least half of the loci can be at that infinity. */
    Interval mu() {
        return new Interval(
                boundaries.limit(Math.min(0.5, bestShare)) >= cut ? -INFINITY : new Walk(true, -1).limit(),
                boundaries.limit(Math.max(0.5, bestShare)) >= cut ? INFINITY : new Walk(true, 1).limit());
    }

    Interval sigma() {
        return new Interval(
                boundaries.common().best().height() >= cut ? 0 : new Walk(false, -1).limit(),
                boundaries.limit(bestShare) >= cut ? INFINITY : new Walk(false, 1).limit());
    }

    /** Follows the ridge in one direction along u, which is asinh(mu / 2) or ln sigma, until it drops below the cut. */
    private final class Walk {
        private final boolean alongMu;
        private final int direction;
        private Summit inside;

        Walk(boolean alongMu, int direction) {
            this.alongMu = alongMu;
            this.direction = direction;
            inside = accepted.stream()
                    .max(Comparator.comparingDouble(summit -> direction * coordinate(summit)))
                    .orElseGet(this::farAway);
        }

        double limit() {
            double farthest = Math.log(Normal.FARTHEST);
            double u = Math.max(-farthest, Math.min(farthest, coordinate(inside)));
            double stride = inside.sigma() == 0 && !alongMu
                    ? 4
                    : 1 / Math.sqrt(ascent.marginal().size());
            while (direction * u < farthest) {
                double next = u + direction * stride;
                Summit there = ridge(next);
                if (there.height() < cut) {
                    double crossing = crossing(u, next, there.height());
                    there = search(crossing);
                    if (there.height() < cut + 1e-5) {
                        return value(crossing);
                    }
                    // Another ridge is higher here, so the interval goes on.
                    next = crossing;
                }
                inside = there;
                u = next;
                stride = Math.min(2 * stride, 2);
            }
            return alongMu || direction > 0 ? direction * INFINITY : 0;
        }

        private double crossing(double from, double to, double heightAtTo) {
            double heightAtFrom = Math.max(inside.height(), cut);
            return Profile.root(
                    u -> {
                        if (u == from || u == to) {
                            return (u == from ? heightAtFrom : heightAtTo) - cut;
                        }
                        Summit there = ridge(u);
                        inside = there.height() >= cut ? there : inside;
                        return there.height() - cut;
                    },
                    from,
                    to,
                    1e-8);
        }

        /** The highest point at u that can be reached from the last accepted one, or lies on a boundary. */
        private Summit ridge(double u) {
            double value = value(u);
            if (!alongMu) {
                return climbMu(inside.mu(), value);
            }
            double sigma = inside.sigma() > 0 ? inside.sigma() : 0.25 * (1 + Math.abs(value));
            Summit atZero = new Summit(value, 0, boundaries.common().curve().atGamma(value), 0);
            return higher(climbSigma(value, sigma), atZero);
        }

        /** The highest point at u from scattered starts. */
        private Summit search(double u) {
            double value = value(u);
            Summit best = ridge(u);
            if (alongMu) {
                for (double factor : new double[] {0.5, 4}) {
                    best = higher(best, climbSigma(value, factor * (2 + Math.abs(value))));
                }
            } else {
                for (double side : new double[] {-1, 1}) {
                    best = higher(best, climbMu(side * (4 + 2 * value), value));
                }
                for (Summit other : accepted) {
                    if (Math.abs(other.mu() - best.mu()) > value) {
                        best = higher(best, climbMu(other.mu(), value));
                    }
                }
            }
            return best;
        }

        private Summit climbSigma(double mu, double start) {
            return ascent.climb(new Normal(mu, Math.max(start, 100 * Normal.narrowest(mu))), Free.SIGMA);
        }

        private Summit climbMu(double start, double sigma) {
            double mu = Math.max(-Normal.FARTHEST, Math.min(Normal.FARTHEST, start));
            if (sigma < 2 * Normal.narrowest(mu)) {
                return new Summit(mu, sigma, boundaries.common().curve().atGamma(mu), 0);
            }
            return ascent.climb(new Normal(mu, sigma), Free.MU);
        }

        /** A stand-in for the limit, should no search have come near it. */
        private Summit farAway() {
            double mu = bestShare < 0.5 ? -Normal.FARTHEST : Normal.FARTHEST;
            return ascent.climb(new Normal(mu, Normal.FARTHEST), Free.SIGMA);
        }

        private double coordinate(Summit summit) {
            return alongMu ? GammaAxis.asinh(summit.mu() / 2) : Math.log(summit.sigma());
        }

        private double value(double u) {
            return alongMu ? 2 * Math.sinh(u) : Math.exp(u);
        }
    }

    private static Summit higher(Summit a, Summit b) {
        return b.height() > a.height() ? b : a;
    }
}
