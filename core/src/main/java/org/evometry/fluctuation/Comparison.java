package org.evometry.fluctuation;

import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.internal.StandardNormal;

/** The ratio of two mutation rates. Each assay keeps its own final counts, plating and rho. */
final class Comparison {
    private final Fit reference;
    private final Fit other;
    /** ln of the ratio of the mean final counts, which turns a ratio of rates into one of mutations. */
    private final double logSizeRatio;

    private final double referenceAnchor;
    private final double otherAnchor;
    private final double referenceError;
    private final double otherError;
    private final Descent common;

    Comparison(AssayFit reference, AssayFit other) {
        if (Double.isNaN(reference.meanFinalCount()) != Double.isNaN(other.meanFinalCount())) {
            throw new NoEstimateException("only one of the two groups has final counts");
        }
        this.reference = reference.fit();
        this.other = other.fit();
        if (this.reference.mutations() == 0 && this.other.mutations() == 0) {
            throw new NoEstimateException("neither group has any mutants");
        }
        double sizeRatio = other.meanFinalCount() / reference.meanFinalCount();
        logSizeRatio = Double.isNaN(sizeRatio) ? 0 : Math.log(sizeRatio);
        referenceAnchor = reference.anchor();
        otherAnchor = other.anchor();
        referenceError = this.reference.relativeError();
        otherError = this.other.relativeError();
        common = new Descent(1e-6, weight(referenceError) + weight(otherError));
    }

    FoldChange likelihoodRatio(double z) {
        double estimate = logFold();
        double anchor = otherAnchor - referenceAnchor - logSizeRatio;
        double error = Math.hypot(referenceError, otherError);
        double reach = AssayFit.LOG_BOUND / 2;
        double lower = other.mutations() == 0
                ? 0
                : Limits.unlogged(anchor - reach, this::deviance, estimate, anchor, error, z);
        double upper = reference.mutations() == 0
                ? Double.POSITIVE_INFINITY
                : Limits.unlogged(anchor + reach, this::deviance, estimate, anchor, error, z);
        double statistic = Math.max(0, deviance(0));
        return new FoldChange(Math.exp(estimate), lower, upper, statistic, StandardNormal.chiSquareTail(statistic));
    }

    /** The test is on the difference of the rates, as in the paper; the interval is on the log of their ratio. */
    FoldChange wald(double z) {
        double error = Math.hypot(referenceError, otherError);
        if (!Double.isFinite(error)) {
            throw new NoEstimateException("a group without a standard error needs the likelihood-ratio interval");
        }
        double fold = Math.exp(logFold());
        double statistic = (fold - 1) / Math.hypot(referenceError, fold * otherError);
        double factor = Math.exp(z * error);
        return new FoldChange(
                fold, fold / factor, fold * factor, statistic, StandardNormal.chiSquareTail(statistic * statistic));
    }

    private double logFold() {
        return Math.log(other.mutations()) - Math.log(reference.mutations()) - logSizeRatio;
    }

    /** Twice the log-likelihood that is lost by holding the ratio of the rates at exp(logFold). */
    private double deviance(double logFold) {
        double shift = logFold + logSizeRatio;
        double share = weight(otherError) / (weight(referenceError) + weight(otherError));
        double start = referenceAnchor + share * (otherAnchor - shift - referenceAnchor);
        double[] value = new double[1];
        common.root(
                x -> {
                    Fit.Point first = reference.profile(x);
                    Fit.Point second = other.profile(x + shift);
                    double sum = first.value() + second.value();
                    value[0] = Double.isNaN(sum) ? value[0] : sum;
                    return first.slope() + second.slope();
                },
                start,
                -2 * AssayFit.LOG_BOUND,
                2 * AssayFit.LOG_BOUND);
        return 2 * (reference.logLikelihood() + other.logLikelihood() - value[0]);
    }

    private static double weight(double relativeError) {
        return Double.isFinite(relativeError) ? 1 / (relativeError * relativeError) : 1;
    }
}
