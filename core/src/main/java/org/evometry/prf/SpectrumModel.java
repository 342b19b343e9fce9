package org.evometry.prf;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is assumed about spectra apart from selection. Folding and masks are properties of each spectrum. */
public final class SpectrumModel {
    /** The smallest misidentification rate other than zero. */
    public static final double MIN_MISIDENTIFICATION = 1e-8;

    private final double misidentification;
    private final @Nullable Spectrum neutral;
    private final double thetaShape;
    private final double thetaRate;

    private SpectrumModel(double misidentification, @Nullable Spectrum neutral, double thetaShape, double thetaRate) {
        this.misidentification = misidentification;
        this.neutral = neutral;
        this.thetaShape = thetaShape;
        this.thetaRate = thetaRate;
    }

    /** Known ancestral states, a constant population, and theta profiled out. */
    public static SpectrumModel standard() {
        return new SpectrumModel(0, null, 0, 0);
    }

    /** Takes this share of sites to have their alleles swapped: F_i becomes (1 - rate) F_i + rate F_(n-i). */
    public SpectrumModel withMisidentification(double rate) {
        if (!(rate == 0 || (rate >= MIN_MISIDENTIFICATION && rate < 0.5))) {
            throw new IllegalArgumentException(
                    "the misidentification rate must be 0, or at least 1e-8 and below 0.5, not " + rate);
        }
        return new SpectrumModel(rate, neutral, thetaShape, thetaRate);
    }

    /**
     * Scales each F_i so that gamma = 0 reproduces the shape of this neutral spectrum, which roughly absorbs
     * demography. It must have the loci's sample size, and sites at every count that they use.
     */
    public SpectrumModel withNeutralReference(Spectrum pooled) {
        return new SpectrumModel(misidentification, pooled, thetaShape, thetaRate);
    }

    /** Integrates theta over a gamma prior. A shape and rate of zero, the default, give the profile likelihood. */
    public SpectrumModel withThetaPrior(double shape, double rate) {
        if (!((shape == 0 && rate == 0) || (shape > 0 && rate > 0 && Double.isFinite(shape + rate)))) {
            throw new IllegalArgumentException(
                    "the shape and rate of theta's prior must both be positive, or both be zero");
        }
        return new SpectrumModel(misidentification, neutral, shape, rate);
    }

    public boolean hasThetaPrior() {
        return thetaRate > 0;
    }

    public double misidentification() {
        return misidentification;
    }

    /**
     * The expected number of sites at counts 1 to {@link Spectrum#largestCount()}, for a spectrum with the size,
     * folding, mask and total of the one given. Gamma may be infinite.
     */
    public double[] fittedSites(Spectrum observed, double gamma) {
        double[] values = new double[observed.largestCount()];
        new Shape(Shape.Key.of(observed), this).logShares(Math.max(gamma, -GammaAxis.LARGEST), values);
        double total = observed.segregatingSites();
        for (int i = 0; i < values.length; i++) {
            values[i] = total * Math.exp(values[i]);
        }
        return values;
    }

    /**
     * Checks that a spectrum can be fitted.
     *
     * @throws IllegalArgumentException if the neutral reference differs from it in sample size, is folded when it is
     *     not, or lacks sites at a count that it uses
     */
    public void requireSuits(Spectrum spectrum) {
        new Shape(Shape.Key.of(spectrum), this).logShares(0, new double[spectrum.largestCount()]);
    }

    Optional<Spectrum> neutral() {
        return Optional.ofNullable(neutral);
    }

    double thetaShape() {
        return thetaShape;
    }

    double thetaRate() {
        return thetaRate;
    }
}
