package org.evometry.fluctuation;

import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.StandardNormal;

/**
 * Estimates, compares and checks mutation rates. Instances are immutable. The {@code with} methods throw {@link
 * IllegalArgumentException} for a combination that the method does not allow; the others throw {@link
 * NoEstimateException} when the assay cannot support an answer.
 */
public final class MutationRate {
    /** How confidence limits and the test of a comparison are found. */
    public enum Interval {
        /** From the profile likelihood. */
        LIKELIHOOD_RATIO,
        /** The estimate plus or minus z standard errors from the observed information, as in the paper. */
        WALD,
        /** As {@link #WALD}, with the outer products of the cultures' scores as the information, as in flan. */
        WALD_OUTER_PRODUCT
    }

    private static final MutationRate DEFAULTS = new MutationRate(
            RateMethod.AUTO, CloneModel.standard(), false, Interval.LIKELIHOOD_RATIO, StandardNormal.z(0.95));

    private final RateMethod method;
    private final CloneModel clones;
    private final boolean fitsRho;
    private final Interval interval;
    private final double z;

    private MutationRate(RateMethod method, CloneModel clones, boolean fitsRho, Interval interval, double z) {
        if (fitsRho && method.usesZerosOnly()) {
            throw new IllegalArgumentException("The method " + method.label()
                    + " cannot be combined with a fitted rho, because it uses only which cultures have no mutants");
        }
        this.method = method;
        this.clones = clones;
        this.fitsRho = fitsRho;
        this.interval = interval;
        this.z = z;
    }

    /** The automatic method, rho 1, exponential division times, no death, and 95% likelihood-ratio intervals. */
    public static MutationRate withDefaults() {
        return DEFAULTS;
    }

    public MutationRate withMethod(RateMethod value) {
        return new MutationRate(value, clones, fitsRho, interval, z);
    }

    /** Holds rho, the reciprocal of mutant fitness, at this value. */
    public MutationRate withRho(double value) {
        return new MutationRate(method, clones.withRho(value), false, interval, z);
    }

    /** Fits rho, between {@link CloneModel#MIN_RHO} and {@link CloneModel#MAX_RHO}. */
    public MutationRate withFittedRho() {
        return new MutationRate(method, clones.withRho(1), true, interval, z);
    }

    public MutationRate withDivision(Division value) {
        return new MutationRate(method, clones.withDivision(value), fitsRho, interval, z);
    }

    /** The probability that a cell dies instead of dividing. */
    public MutationRate withDeath(double value) {
        return new MutationRate(method, clones.withDeath(value), fitsRho, interval, z);
    }

    public MutationRate withInterval(Interval value) {
        return new MutationRate(method, clones, fitsRho, value, z);
    }

    /** The confidence level, as a fraction. */
    public MutationRate withConfidence(double value) {
        return new MutationRate(
                method, clones, fitsRho, interval, StandardNormal.z(Checks.probability("Confidence", value)));
    }

    /** The method that {@link #estimate} uses for this assay. */
    public RateMethod methodFor(Assay assay) {
        return method.resolve(assay);
    }

    /** An assay with no mutants gives 0 and a likelihood-ratio upper limit, whatever the kind of interval. */
    public RateEstimate estimate(Assay assay, Work work) {
        return new AssayFit(assay, this, work).estimate();
    }

    /** The rate of {@code other} over that of {@code reference}; if neither has final counts, they are taken as equal. */
    public FoldChange compare(Assay reference, Assay other, Work work) {
        Comparison comparison = new Comparison(new AssayFit(reference, this, work), new AssayFit(other, this, work));
        return wald() ? comparison.wald(z) : comparison.likelihoodRatio(z);
    }

    /** The p-value of the likelihood-ratio test of the given rho (1, if it is fitted) against a fitted one. */
    public double testRho(Assay assay, Work work) {
        MutationRate full = fullLikelihood(assay);
        double free = new AssayFit(assay, full.withFittedRho(), work).fit().logLikelihood();
        double held =
                new AssayFit(assay, full.withRho(clones.rho()), work).fit().logLikelihood();
        return StandardNormal.chiSquareTail(2 * (free - held));
    }

    /**
     * The p-value of a parametric-bootstrap test that the counts follow the model. The model is fitted by maximum
     * likelihood, with this method's assumptions about final counts, to the assay and to every replicate.
     */
    public double testFit(Assay assay, int replicates, Seed seed, Work work) {
        Checks.between("The number of replicates", replicates, 1, Integer.MAX_VALUE);
        return new GoodnessOfFit(assay, fullLikelihood(assay), work).pValue(replicates, seed, work);
    }

    /** The share of the cultures that the model of {@link #testFit} expects to have each of these counts or more. */
    public double[] expectedAtLeast(Assay assay, long[] ascendingCounts, Work work) {
        return GoodnessOfFit.expectedAtLeast(assay, fullLikelihood(assay), ascendingCounts, work);
    }

    private MutationRate fullLikelihood(Assay assay) {
        return withMethod(method.resolve(assay).fullLikelihood());
    }

    RateMethod method() {
        return method;
    }

    /** The model of a fully plated culture; if rho is fitted, it holds the starting value. */
    CloneModel clones() {
        return clones;
    }

    boolean fitsRho() {
        return fitsRho;
    }

    boolean wald() {
        return interval != Interval.LIKELIHOOD_RATIO;
    }

    boolean outerProducts() {
        return interval == Interval.WALD_OUTER_PRODUCT;
    }

    double z() {
        return z;
    }
}
