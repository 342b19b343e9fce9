package org.evometry.prf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The peaks of a log-likelihood in gamma, those at either infinity included, and the intervals that they give. */
final class Profile {
    /** A local maximum at position x of the axis. */
    record Peak(double x, double height) {
        double gamma() {
            return GammaAxis.reported(x);
        }
    }

    private final Curve curve;
    private final List<Peak> peaks = new ArrayList<>();
    private final Peak best;

    /** Scans a curve that is a sum over this many sites, which sets the size of its rounding errors. */
    Profile(Curve curve, double sites) {
        this.curve = curve;
        double noise = 2e-12 * Math.max(sites, 1e-3);
        findPeaks(noise);
        Peak highest = peaks.get(0);
        for (Peak peak : peaks) {
            // A tie goes to the estimate nearer zero: folded, gamma = 0 and gamma = +infinity have one shape.
            boolean nearer = Math.abs(peak.x()) < Math.abs(highest.x());
            if (peak.height() > highest.height() + (nearer ? -noise : noise)) {
                highest = peak;
            }
        }
        best = highest;
    }

    /** A root between two points at which the function has opposite signs. */
    static double root(DoubleUnaryOperator function, double a, double b, double tolerance) {
        return a == b
                ? a
                : new BrentSolver(1e-15, tolerance, 0)
                        .solve(1000, function::applyAsDouble, Math.min(a, b), Math.max(a, b));
    }

    Curve curve() {
        return curve;
    }

    Peak best() {
        return best;
    }

    /** All peaks, from left to right. */
    List<Peak> peaks() {
        return peaks;
    }

    /** The outermost values of gamma at which the curve is within this much of its maximum. */
    Interval interval(double drop) {
        double cut = best.height() - drop;
        return new Interval(limit(cut, 0, 1), limit(cut, curve.size() - 1, -1));
    }

    private double limit(double cut, int end, int inward) {
        double inside = best.x();
        for (Peak peak : peaks) {
            if (peak.height() >= cut && (peak.x() - inside) * inward < 0) {
                inside = peak.x();
            }
        }
        if (curve.value(end) >= cut || inside == curve.position(end)) {
            return GammaAxis.reported(curve.position(end));
        }
        int node = end;
        while ((curve.position(node + inward) - inside) * inward < 0 && curve.value(node + inward) < cut) {
            node += inward;
        }
        double next = curve.position(node + inward);
        double outer = curve.position(node);
        double inner = (next - inside) * inward < 0 ? next : inside;
        if (curve.at(inner) <= cut || curve.at(outer) >= cut) {
            return GammaAxis.gamma(curve.at(inner) <= cut ? inner : outer);
        }
        return GammaAxis.gamma(root(x -> curve.at(x) - cut, outer, inner, 1e-12));
    }

    /** A peak counts only if the curve falls by more than the noise beside it, so a plateau has no false ones. */
    private void findPeaks(double noise) {
        int last = curve.size() - 1;
        int extreme = 0;
        boolean rising = true;
        for (int node = 1; node <= last; node++) {
            double change = curve.value(node) - curve.value(extreme);
            if (rising ? change > 0 : change < 0) {
                extreme = node;
            } else if (Math.abs(change) > noise) {
                if (rising) {
                    boolean fromEnd = peaks.isEmpty() && curve.value(extreme) - curve.value(0) <= noise;
                    peaks.add(fromEnd ? atNode(0) : refine(extreme));
                }
                rising = !rising;
                extreme = node;
            }
        }
        if (rising) {
            peaks.add(atNode(last));
        }
    }

    private Peak atNode(int node) {
        return new Peak(curve.position(node), curve.value(node));
    }

    private Peak refine(int node) {
        double left = curve.position(node - 1);
        double right = curve.position(node + 1);
        if (!(curve.slope(left) > 0 && curve.slope(right) < 0)) {
            return atNode(node);
        }
        double x = root(curve::slope, left, right, 1e-10);
        double height = curve.at(x);
        return height > curve.value(node) ? new Peak(x, height) : atNode(node);
    }
}
