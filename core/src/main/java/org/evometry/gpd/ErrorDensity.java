package org.evometry.gpd;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The density of a noisy mean whose true excess x is generalized Pareto, with its derivatives in kappa and ln tau. It
 * integrates over the true value v on the scale of the error: x itself, or {@code ln(base + x)} under lognormal error.
 * The quadrature rule is the cheapest that suits the integrand. An instance is scratch space for one thread.
 */
final class ErrorDensity {
    private record Rule(double[] nodes, double[] weights) {}

    /** Standard errors beyond which the normal kernel is negligible. */
    private static final double REACH = 7.2;

    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
    private static final Rule HERMITE = hermite(12);
    private static final Rule LEGENDRE = legendre(32);
    private static final Rule TANH_SINH = tanhSinh(8);
    private static final Rule FINE_TANH_SINH = tanhSinh(16);

    private final boolean logScale;
    private final double base;
    private final double lowest;

    private double kappa;
    private double tau;
    private double logTau;
    private double highest;

    private final int capacity = 2 * FINE_TANH_SINH.nodes().length;
    private final double[] offsets = new double[capacity];
    private final double[] weights = new double[capacity];
    private final double[] exponents = new double[capacity];
    private final double[] kappaTerms = new double[capacity];
    private final double[] tauTerms = new double[capacity];
    private int count;

    private double kappaScore;
    private double tauScore;

    /** The base is the threshold, and matters only under lognormal error. */
    ErrorDensity(ErrorModel model, double base) {
        logScale = model == ErrorModel.LOGNORMAL;
        this.base = base;
        lowest = position(0);
    }

    void setParameters(double shape, double scale) {
        kappa = shape;
        tau = scale;
        logTau = Math.log(scale);
        highest = shape < 0 ? position(-scale / shape) : Double.POSITIVE_INFINITY;
    }

    /** The derivative of the latest log density in kappa. */
    double kappaScore() {
        return kappaScore;
    }

    /** The derivative of the latest log density in ln tau. */
    double tauScore() {
        return tauScore;
    }

    double excess(double position) {
        return logScale ? Math.max(0, Math.exp(position) - base) : position;
    }

    /** The log density at a mean y whose standard error is s. */
    double logDensity(double y, double s) {
        double centre = Math.max(lowest, Math.min(highest, y));
        double outside = (centre - y) / s;
        double reach = REACH * REACH / (Math.sqrt(outside * outside + REACH * REACH) + Math.abs(outside));
        // A falling density moves the integrand's peak down, and the Jacobian of the log scale moves it up.
        double below = Math.min((centre - lowest) / s, reach + tilt(centre - 3 * s, s));
        double above = Math.min((highest - centre) / s, logScale ? reach + Math.min(s, 30) : reach);
        boolean atEndpoint = above == (highest - centre) / s;

        double from = excess(centre - below * s);
        double to = excess(centre + above * s);
        double narrowest = tau + kappa * (kappa < 0 ? to : from);
        double widest = tau + kappa * (kappa < 0 ? from : to);
        // The first measures how near the density's singular point is; the second, how steeply the density falls.
        double bend = atEndpoint || narrowest <= 0 ? Double.POSITIVE_INFINITY : widest / narrowest;
        double fall = (to - from) / narrowest;
        double curve = logScale ? s : 0;
        count = 0;
        if (below >= REACH && above >= REACH && bend < 8 && fall < 8 && curve < 0.15) {
            addNodes(HERMITE, 0, 1);
        } else if (bend < 30 && fall < 20 && curve < 0.3) {
            addNodes(LEGENDRE, -below, above + below);
        } else {
            double split = peakBelow(centre, Math.max(0, -outside), s, below);
            Rule rule = curve > (split > 0 ? 0.1 : 0.5) ? FINE_TANH_SINH : TANH_SINH;
            addNodes(rule, -below, below - split);
            addNodes(rule, -split, above + split);
        }
        return integrate(centre, outside, s, atEndpoint);
    }

    /** How fast the log density falls, per standard error. */
    private double tilt(double position, double s) {
        double x = excess(Math.max(lowest, position));
        return Math.min(30, s * (logScale ? base + x : 1) * (1 + kappa) / Math.max(tau + kappa * x, 1e-15 * tau));
    }

    /** Roughly how many standard errors below the centre the integrand peaks. Nodes crowd at the ends of a panel. */
    private double peakBelow(double centre, double beyond, double s, double limit) {
        double distance = 0;
        while (distance + 0.5 < limit && tilt(centre - (distance + 0.5) * s, s) > distance + 0.5 + beyond) {
            distance += 0.5;
        }
        return distance;
    }

    private void addNodes(Rule rule, double start, double width) {
        for (int j = 0; width > 0 && j < rule.nodes().length; j++) {
            offsets[count] = start + width * rule.nodes()[j];
            weights[count++] = width * rule.weights()[j];
        }
    }

    /**
     * Sums over the nodes. The scores are usually averages of the plain model's scores. Those are singular at an
     * endpoint, so there the derivative is taken of the kernel, as x moves with its quantile held fixed.
     */
    private double integrate(double centre, double outside, double s, boolean atEndpoint) {
        double peak = Double.NEGATIVE_INFINITY;
        double inverseTau = 1 / tau;
        double inverseKappa = 1 / kappa;
        for (int j = 0; j < count; j++) {
            double offset = offsets[j];
            double position = centre + s * offset;
            double x = Math.max(0, excess(position));
            double z = x * inverseTau;
            double y = Math.max(kappa * z, -1 + 1e-16);
            double q = z / (1 + y);
            // The exponential quantile is e = ln(1 + y) / kappa, and d = (e - q) / kappa is minus its derivative.
            double e;
            double d;
            if (Math.abs(y) < 0.002) {
                d = z * z * (0.5 - y * (2.0 / 3 - y * (0.75 - y * (0.8 - y * (5.0 / 6)))));
                e = q + kappa * d;
            } else {
                e = Math.log(1 + y) * inverseKappa;
                d = (e - q) * inverseKappa;
            }
            double exponent = -(1 + kappa) * e - offset * (outside + offset / 2) + (logScale ? position : 0);
            exponents[j] = exponent;
            peak = exponent > peak ? exponent : peak;
            if (atEndpoint) {
                double pull = -(outside + offset) / (logScale ? s * (base + x) : s);
                kappaTerms[j] = pull * tau * (1 + y) * d;
                tauTerms[j] = pull * x;
            } else {
                kappaTerms[j] = d - q;
                tauTerms[j] = (1 + kappa) * q - 1;
            }
        }
        double total = 0;
        double kappaTotal = 0;
        double tauTotal = 0;
        for (int j = 0; j < count; j++) {
            double mass = weights[j] * Math.exp(exponents[j] - peak);
            total += mass;
            kappaTotal += mass * kappaTerms[j];
            tauTotal += mass * tauTerms[j];
        }
        kappaScore = kappaTotal / total;
        tauScore = tauTotal / total;
        return Math.log(total) + peak - outside * outside / 2 - logTau - LOG_ROOT_TWO_PI;
    }

    private double position(double excess) {
        return logScale ? Math.log(base + excess) : excess;
    }

    /** For the whole line, with the standard normal kernel taken back out of the weights. */
    private static Rule hermite(int size) {
        GaussIntegrator source = new GaussIntegratorFactory().hermite(size);
        Rule rule = new Rule(new double[size], new double[size]);
        for (int j = 0; j < size; j++) {
            double point = source.getPoint(j);
            rule.nodes()[j] = Math.sqrt(2) * point;
            rule.weights()[j] = Math.sqrt(2) * source.getWeight(j) * Math.exp(point * point);
        }
        return rule;
    }

    /** For the unit interval. */
    private static Rule legendre(int size) {
        GaussIntegrator source = new GaussIntegratorFactory().legendre(size, 0, 1);
        Rule rule = new Rule(new double[size], new double[size]);
        for (int j = 0; j < size; j++) {
            rule.nodes()[j] = source.getPoint(j);
            rule.weights()[j] = source.getWeight(j);
        }
        return rule;
    }

    /** For the unit interval, with an integrand that may be singular at either end. */
    private static Rule tanhSinh(int stepsPerUnit) {
        int half = 3 * stepsPerUnit - 1;
        Rule rule = new Rule(new double[2 * half + 1], new double[2 * half + 1]);
        for (int j = 0; j <= 2 * half; j++) {
            double t = (double) (j - half) / stepsPerUnit;
            double q = Math.PI / 2 * Math.sinh(t);
            rule.nodes()[j] = 1 / (1 + Math.exp(-2 * q));
            rule.weights()[j] = Math.PI / 4 * Math.cosh(t) / (stepsPerUnit * Math.cosh(q) * Math.cosh(q));
        }
        return rule;
    }
}
