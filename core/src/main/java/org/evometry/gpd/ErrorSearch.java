package org.evometry.gpd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.evometry.numerics.Work;

/**
 * Maximises the likelihood of noisy means. The exponential and the uniform fits are searches in one dimension. The full
 * fit climbs by the BFGS method from several starts, in {@code a = asinh(kappa / tau)} and {@code b = ln tau}, where the
 * narrow ridge along a fixed endpoint is straight. Excesses are in units of the largest.
 */
final class ErrorSearch {
    /** The exponential and the generalized Pareto fit. */
    record Fits(Point exponential, Point best) {
        double lrt() {
            return 2 * (best.value() - exponential.value());
        }
    }

    /** A log-likelihood, its gradient in a and b, and the sums of products of the single means' gradients. */
    record Point(double kappa, double tau, double value, double byA, double byB, double aa, double ab, double bb) {
        double a() {
            return FastMath.asinh(kappa / tau);
        }

        double b() {
            return Math.log(tau);
        }

        /** The derivative in ln tau at a fixed kappa. */
        double byScale() {
            return byB - byA * kappa / Math.hypot(tau, kappa);
        }
    }

    static final double MAX_KAPPA = 20;
    static final double MIN_TAU = 1e-10;

    /** Smaller errors change no reported digit, and would be lost in rounding. */
    private static final double MIN_ERROR = 1e-9;

    private static final double QUADRATURE_NOISE = 1e-9;
    private static final double SAME_PEAK = 0.05;
    private static final int MAX_STEPS = 200;
    private static final int MAX_HALVINGS = 25;

    private final ErrorDensity density;
    private final double[] means;
    private final double[] errors;
    private final double unit;
    private final double tolerance;
    private final Work work;
    private final List<Point> peaks = new ArrayList<>();

    /**
     * Prepares a search.
     *
     * @param means on the scale of the error, with no threshold subtracted
     * @param threshold on the same scale
     * @param tolerance the gain in log-likelihood that is not worth another step
     */
    ErrorSearch(ErrorModel model, double[] means, double[] errors, double threshold, double tolerance, Work work) {
        double top = Math.max(threshold, Arrays.stream(means).max().orElseThrow());
        double error = Arrays.stream(errors).max().orElseThrow();
        if (model == ErrorModel.NORMAL) {
            double range = Math.max(top - threshold, error);
            unit = range;
            density = new ErrorDensity(model, 0);
            this.means = Arrays.stream(means).map(y -> (y - threshold) / range).toArray();
            this.errors = Arrays.stream(errors)
                    .map(s -> Math.max(MIN_ERROR, s / range))
                    .toArray();
        } else {
            double logUnit = top + Math.log(Math.max(-Math.expm1(threshold - top), Math.min(1, error)));
            unit = Math.exp(logUnit);
            density = new ErrorDensity(model, Math.exp(threshold - logUnit));
            this.means = Arrays.stream(means).map(y -> y - logUnit).toArray();
            this.errors = Arrays.stream(errors).map(s -> Math.max(MIN_ERROR, s)).toArray();
        }
        this.tolerance = tolerance;
        this.work = work;
    }

    /** The excess that the search calls 1. */
    double unit() {
        return unit;
    }

    Fits fit() {
        double[] plain =
                Arrays.stream(means).map(density::excess).filter(x -> x > 1e-12).toArray();
        double mean = Math.max(0.01 / means.length, Arrays.stream(plain).sum() / means.length);
        double error = Arrays.stream(errors).min().orElseThrow();
        Point exponential = bestScale(0, mean, 0.1);
        Point uniform = bestScale(-1, 1, Math.min(0.3, 2 * error));
        peaks.add(exponential);
        climb(exponential);
        if (uniform.byB() < 0) {
            climb(uniform);
        } else {
            peaks.add(uniform);
        }
        if (plain.length >= GpdFit.MIN_SIZE) {
            Profile profile = new Profile(plain.length);
            profile.fit(plain);
            if (profile.kappa() > -1) {
                double largest = Arrays.stream(plain).max().orElseThrow();
                climbFrom(Math.min(MAX_KAPPA, profile.kappa()), Math.max(MIN_TAU, profile.tau() * largest));
            }
        }
        climbFrom(2, Math.max(MIN_TAU, exponential.tau() / 10));
        return new Fits(
                exponential,
                peaks.stream().max(Comparator.comparingDouble(Point::value)).orElseThrow());
    }

    Point evaluate(double kappa, double tau) {
        density.setParameters(kappa, tau);
        double stretch = Math.sqrt(tau * tau + kappa * kappa);
        double value = 0;
        double byA = 0;
        double byB = 0;
        double aa = 0;
        double ab = 0;
        double bb = 0;
        for (int i = 0; i < means.length; i++) {
            if (i % 1024 == 0) {
                work.checkCancelled();
            }
            value += density.logDensity(means[i], errors[i]);
            double a = stretch * density.kappaScore();
            double b = density.tauScore() + kappa * density.kappaScore();
            byA += a;
            byB += b;
            aa += a * a;
            ab += a * b;
            bb += b * b;
        }
        return new Point(kappa, tau, value, byA, byB, aa, ab, bb);
    }

    /** The best scale for one shape: a root of the derivative, bracketed and then found by the Illinois method. */
    private Point bestScale(double kappa, double start, double firstStep) {
        Point far = evaluate(kappa, start);
        Point near = far;
        double step = Math.copySign(firstStep, far.byScale());
        for (int i = 0; i < MAX_STEPS && near.byScale() * step > 0; i++) {
            if (near.tau() == MIN_TAU) {
                return near;
            }
            far = near;
            near = evaluate(kappa, Math.max(MIN_TAU, far.tau() * Math.exp(step)));
            step = Math.max(-2, Math.min(2, 2 * step));
        }
        double farSlope = far.byScale();
        for (int i = 0; i < MAX_STEPS; i++) {
            double width = far.b() - near.b();
            if (!(Math.abs(near.byScale() * width) > tolerance)) {
                break;
            }
            double share = near.byScale() / (near.byScale() - farSlope);
            Point next = evaluate(kappa, near.tau() * Math.exp(share * width));
            if (next.byScale() * near.byScale() > 0) {
                farSlope /= 2;
            } else {
                far = near;
                farSlope = near.byScale();
            }
            near = next;
        }
        return near;
    }

    private void climbFrom(double kappa, double tau) {
        if (!nearPeak(kappa, tau)) {
            climb(evaluate(kappa, tau));
        }
    }

    /** Whether a point is so near a maximum already found that it would only lead there again. */
    private boolean nearPeak(double kappa, double tau) {
        double radius = SAME_PEAK * Math.min(1, 1 + kappa);
        for (Point peak : peaks.subList(1, peaks.size())) {
            if (Math.abs(peak.kappa() - kappa) < radius && Math.abs(Math.log(peak.tau() / tau)) < radius) {
                return true;
            }
        }
        return false;
    }

    /** Climbs to a maximum and records it, unless the way leads to the uniform fit or to a known maximum. */
    private void climb(Point start) {
        Point point = start;
        // The inverse of minus the Hessian, first estimated from the outer product of the gradients.
        double ridge = 1e-6 * (point.aa() + point.bb()) + 1e-9;
        double determinant = (point.aa() + ridge) * (point.bb() + ridge) - point.ab() * point.ab();
        double aa = (point.bb() + ridge) / determinant;
        double ab = -point.ab() / determinant;
        double bb = (point.aa() + ridge) / determinant;
        for (int i = 0; i < MAX_STEPS; i++) {
            double towardA = aa * point.byA() + ab * point.byB();
            double towardB = ab * point.byA() + bb * point.byB();
            if (!(towardA * point.byA() + towardB * point.byB() > tolerance)) {
                break;
            }
            Point next = stepAlong(point, towardA, towardB);
            if (next.equals(point)) {
                break;
            }
            if (next.kappa() == -1 || nearPeak(next.kappa(), next.tau())) {
                return;
            }
            double movedA = next.a() - point.a();
            double movedB = next.b() - point.b();
            double lostA = point.byA() - next.byA();
            double lostB = point.byB() - next.byB();
            double curvature = movedA * lostA + movedB * lostB;
            if (curvature > 0) {
                double imageA = aa * lostA + ab * lostB;
                double imageB = ab * lostA + bb * lostB;
                double factor = (1 + (lostA * imageA + lostB * imageB) / curvature) / curvature;
                aa += factor * movedA * movedA - 2 * imageA * movedA / curvature;
                ab += factor * movedA * movedB - (imageA * movedB + imageB * movedA) / curvature;
                bb += factor * movedB * movedB - 2 * imageB * movedB / curvature;
            } else {
                aa *= 2;
                ab *= 2;
                bb *= 2;
            }
            point = next;
        }
        if (Double.isFinite(point.value())) {
            peaks.add(point);
        }
    }

    /** A higher point in the given direction, or the same point if there is none. */
    private Point stepAlong(Point point, double towardA, double towardB) {
        double a = point.a();
        double slope = towardA * point.byA() + towardB * point.byB();
        double longest = 0.4 + 0.25 * Math.max(0, a);
        double length = Math.min(1, longest / Math.max(Math.abs(towardA), Math.abs(towardB)));
        for (int i = 0; i < MAX_HALVINGS && length * slope > tolerance / 10; i++) {
            double ratio = Math.sinh(a + length * towardA);
            double tau = point.tau() * Math.exp(length * towardB);
            double kappa = ratio * tau;
            if (kappa > MAX_KAPPA || tau < MIN_TAU || (kappa <= -1 && point.kappa() > -0.97)) {
                // Nearing the boundary by halves keeps a step from leaping over a maximum close to it.
                length /= 2;
                continue;
            }
            Point next = kappa <= -1 ? evaluate(-1, -1 / ratio) : evaluate(kappa, tau);
            double gain = next.value() - point.value();
            if (gain > 1e-4 * length * slope - QUADRATURE_NOISE) {
                return next;
            }
            double parabola = length * slope / (2 * (length * slope - gain));
            length *= parabola > 0.1 ? Math.min(0.5, parabola) : 0.1;
        }
        return point;
    }
}
