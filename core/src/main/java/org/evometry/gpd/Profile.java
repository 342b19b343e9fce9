package org.evometry.gpd;

import java.util.Arrays;

/**
 * The likelihood of one sample, profiled as in Grimshaw (1993). It works on {@code u = x / max(x)}, so log-likelihoods
 * are relative to that of the uniform fit. With {@code h = kappa / tau}, {@code K = mean ln(1 + h u)} and
 * {@code G = mean 1 / (1 + h u)}, the best kappa for a given h is K, and the profile rises where {@code G (1 + K) > 1}.
 * The search variable is {@code w = 1 + h > 0}.
 *
 * <p>An instance is scratch space for one thread, and is reloaded for every bootstrap sample.
 */
final class Profile {
    private static final double SCAN_STEP = Math.exp(0.5);
    private static final double ROOT_TOLERANCE = 1e-11;
    private static final double SERIES_RADIUS = 0.02;
    private static final int SERIES_TERMS = 11;
    private static final int BLOCK = 64;
    private static final int MAX_ITERATIONS = 500;

    private final double[] u;
    private final double[] moments = new double[SERIES_TERMS + 1];
    private final double inverseSize;
    private boolean hasMoments;
    private double smallest;
    private double mean;

    // The latest evaluation: K, G, K / h, and the slope of the profile over the sample size.
    private double meanLog;
    private double meanInverse;
    private double scale;
    private double slope;

    private double kappa;
    private double tau;
    private double logLikelihood;

    Profile(int size) {
        u = new double[size];
        inverseSize = 1.0 / size;
    }

    /** Finds the global maximum over kappa >= -1 for positive values, and returns the likelihood-ratio statistic. */
    double fit(double[] excesses) {
        load(excesses);
        kappa = -1;
        tau = 1;
        logLikelihood = 0;
        // A maximum that beats the boundary has w > 2 / m^2.
        double w = 1 / ((double) u.length * u.length);
        evaluate(w);
        double previous = w;
        double previousSlope = 0;
        while (true) {
            double currentSlope = slope;
            double step = Math.max(SCAN_STEP, safeStep());
            boolean pastEveryRoot = w > 1 && (w - 1) * smallest > meanLog;
            if (previousSlope > 0 && currentSlope <= 0) {
                considerRoot(previous, previousSlope, w, currentSlope);
            }
            if (pastEveryRoot) {
                break;
            }
            previous = w;
            previousSlope = currentSlope;
            w *= step;
            evaluate(w);
        }
        return Math.max(0, 2 * (logLikelihood - exponentialLogLikelihood()));
    }

    double kappa() {
        return kappa;
    }

    double tau() {
        return tau;
    }

    double logLikelihood() {
        return logLikelihood;
    }

    double mean() {
        return mean;
    }

    double exponentialLogLikelihood() {
        return -u.length * (Math.log(mean) + 1);
    }

    /** Twice the log-likelihood lost, against the latest fit, by fixing the shape and fitting only the scale. */
    double deviance(double shape) {
        if (shape <= -1) {
            return 2 * logLikelihood;
        }
        // The scale solves mean u / (tau + shape u) = 1 / (1 + shape). The reciprocal of the left side is concave and
        // rising, so Newton's method climbs to the root from below. The gap is tau less its least possible value.
        double floor = Math.max(0, -shape);
        double gap = shape < 0 ? (1 + shape) / u.length : smallest;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double first = 0;
            double second = 0;
            for (double value : u) {
                double inverse = 1 / (gap + (floor + shape * value));
                first += value * inverse;
                second += value * inverse * inverse;
            }
            double step = ((1 + shape) * first / u.length - 1) * first / second;
            gap += step;
            if (step <= 1e-8 * gap) {
                break;
            }
        }
        double best = floor + gap;
        evaluate((gap + (floor + shape)) / best);
        return Math.max(0, 2 * (logLikelihood + u.length * (Math.log(best) + meanLog + scale / best)));
    }

    /** A shape above which the deviance exceeds the cutoff, because the density is below {@code 1 / (kappa x)}. */
    double shapeBound(double cutoff) {
        double logs = 0;
        for (double value : u) {
            logs += Math.log(value);
        }
        return Math.exp((cutoff / 2 - logLikelihood - logs) / u.length);
    }

    private void load(double[] excesses) {
        double largest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (double value : excesses) {
            largest = value > largest ? value : largest;
            least = value < least ? value : least;
        }
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            u[i] = excesses[i] / largest;
            sum += u[i];
        }
        smallest = least / largest;
        mean = sum / u.length;
        hasMoments = false;
    }

    /**
     * A factor by which w can grow with no change in the sign of the slope. As ln w grows by d, K rises by at most d
     * and G falls by at most a factor exp(d).
     */
    private double safeStep() {
        if (slope > 0) {
            return meanInverse * (1 + meanLog);
        }
        double distance = Math.min(100, 1 / meanInverse - 1 - meanLog);
        return 1 + distance * (1 + distance / 2);
    }

    /** Closes in on a maximum by the Anderson-Bjorck method, and keeps it if it is the best so far. */
    private void considerRoot(double from, double fromSlope, double to, double toSlope) {
        double far = from;
        double farSlope = fromSlope;
        double near = to;
        double nearSlope = toSlope;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double step = nearSlope / (farSlope - nearSlope) * (near - far);
            if (Math.abs(step) <= ROOT_TOLERANCE * near) {
                break;
            }
            evaluate(near + step);
            if ((slope > 0) == (nearSlope > 0)) {
                double shrink = 1 - slope / nearSlope;
                farSlope *= shrink > 0 ? shrink : 0.5;
            } else {
                far = near;
                farSlope = nearSlope;
            }
            near += step;
            nearSlope = slope;
        }
        double value = -u.length * (Math.log(scale) + meanLog + 1);
        if (value > logLikelihood) {
            logLikelihood = value;
            kappa = meanLog;
            tau = scale;
        }
    }

    private void evaluate(double w) {
        double h = w - 1;
        if (Math.abs(h) < SERIES_RADIUS) {
            evaluateSeries(h);
            return;
        }
        // One logarithm and one division serve a block of factors, as long as their product cannot overflow. Each
        // "sum" is its product times the sum of the factors' reciprocals. Two chains keep the processor busy.
        int bits = Math.abs(Math.getExponent(w)) + 1;
        int block = bits <= 15 ? BLOCK : Math.max(1, 960 / bits);
        double logs = 0;
        double inverses = 0;
        for (int from = 0; from < u.length; from += block) {
            int to = Math.min(u.length, from + block);
            int half = (to - from) / 2;
            double productA = 1;
            double sumA = 0;
            double productB = (to - from) % 2 == 0 ? 1 : (1 - u[to - 1]) + w * u[to - 1];
            double sumB = (to - from) % 2;
            for (int i = from; i < from + half; i++) {
                double a = (1 - u[i]) + w * u[i];
                double b = (1 - u[i + half]) + w * u[i + half];
                sumA = sumA * a + productA;
                productA *= a;
                sumB = sumB * b + productB;
                productB *= b;
            }
            double product = productA * productB;
            logs += Math.log(product);
            inverses += (sumA * productB + sumB * productA) / product;
        }
        meanLog = logs * inverseSize;
        meanInverse = inverses * inverseSize;
        scale = meanLog / h;
        slope = (meanInverse * (1 + meanLog) - 1) / (h * meanLog);
    }

    /** Near h = 0, where {@code G (1 + K) - 1} cancels to order h^2, the same quantities as power series. */
    private void evaluateSeries(double h) {
        if (!hasMoments) {
            Arrays.fill(moments, 0);
            for (double value : u) {
                double power = 1.0 / u.length;
                for (int j = 1; j <= SERIES_TERMS; j++) {
                    power *= value;
                    moments[j] += power;
                }
            }
            hasMoments = true;
        }
        double logSeries = 0;
        double inverseSeries = 0;
        double difference = 0;
        for (int j = SERIES_TERMS - 1; j >= 1; j--) {
            logSeries = moments[j] / j - h * logSeries;
            inverseSeries = moments[j] - h * inverseSeries;
            difference = moments[j + 1] * j / (j + 1) - h * difference;
        }
        meanLog = h * logSeries;
        meanInverse = 1 - h * inverseSeries;
        scale = logSeries;
        slope = difference / logSeries - inverseSeries;
    }
}
