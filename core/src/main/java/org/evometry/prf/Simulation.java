package org.evometry.prf;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.evometry.numerics.Seed;

/**
 * Loci drawn from the hierarchical model: gamma from a normal distribution, then each count from its Poisson.
 *
 * @param misidentification the chance that a site has its ancestral and derived alleles swapped
 */
public record Simulation(int sampleSize, double theta, double mu, double sigma, double misidentification) {
    public static final double MAX_THETA = 1e7;

    /** A simulated locus with the gamma that it was drawn for. */
    public record Draw(double gamma, Spectrum spectrum) {}

    public Simulation {
        if (!(theta >= 0 && theta <= MAX_THETA && Math.abs(mu) <= 1e9 && sigma >= 0 && sigma <= 1e9)) {
            throw new IllegalArgumentException(
                    "Cannot simulate with theta " + theta + ", mu " + mu + " and sigma " + sigma);
        }
        if (!(misidentification >= 0 && misidentification < 0.5)) {
            throw new IllegalArgumentException("The misidentification rate must be from 0 to below 0.5");
        }
    }

    /** The design of Bustamante, Nielsen and Hartl, who drew 25 loci from it. */
    public static Simulation published() {
        return new Simulation(15, 25, 2, 2.22, 0);
    }

    public Draw draw(Seed seed) {
        UniformRandomProvider random = seed.generator();
        double gamma =
                mu + sigma * ZigguratSampler.NormalizedGaussian.of(random).sample();
        double[] logs = ExpectedSpectrum.logValues(sampleSize, gamma);
        Spectrum.Builder spectrum = Spectrum.builder(sampleSize, false);
        for (int i = 0; i < logs.length; i++) {
            double mean = theta
                    * ((1 - misidentification) * Math.exp(logs[i])
                            + misidentification * Math.exp(logs[logs.length - 1 - i]));
            if (mean > 0) {
                spectrum.add(i + 1, PoissonSampler.of(random, mean).sample());
            }
        }
        return new Draw(gamma, spectrum.build());
    }
}
