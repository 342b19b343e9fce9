package org.evometry.gumbel;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.evometry.numerics.Seed;

/** Simulates a search: chance scores from a Gumbel distribution, and contaminating scores from a normal one. */
public record ScoreModel(Gumbel chance, double noiseMean, double noiseSd) {
    /** The model of Eddy's accuracy tables. */
    public static final ScoreModel PUBLISHED = new ScoreModel(new Gumbel(-20, 0.4), 20, 20);

    /** Throws {@link IllegalArgumentException} unless the noise has a finite mean and standard deviation. */
    public ScoreModel {
        if (!Double.isFinite(noiseMean) || !Double.isFinite(noiseSd) || noiseSd < 0) {
            throw new IllegalArgumentException("The noise needs a finite mean and a finite standard deviation from 0");
        }
    }

    /** An endless stream of chance scores, mu - ln(E)/lambda for exponential E. */
    public DoubleSupplier chanceScores(Seed seed) {
        ZigguratSampler exponential =
                ZigguratSampler.Exponential.of(seed.child("chance").generator());
        return () -> chance.mu() - Math.log(Math.max(Double.MIN_NORMAL, exponential.sample())) / chance.lambda();
    }

    /** An endless stream of contaminating scores, independent of the chance scores of the same seed. */
    public DoubleSupplier noiseScores(Seed seed) {
        ZigguratSampler normal =
                ZigguratSampler.NormalizedGaussian.of(seed.child("noise").generator());
        return () -> noiseMean + noiseSd * normal.sample();
    }

    /** The first {@code size} chance scores, followed by the first {@code noise} contaminating ones. */
    public double[] sample(int size, int noise, Seed seed) {
        double[] scores = new double[Math.addExact(size, noise)];
        DoubleSupplier chanceScores = chanceScores(seed);
        for (int i = 0; i < size; i++) {
            scores[i] = chanceScores.getAsDouble();
        }
        DoubleSupplier noiseScores = noiseScores(seed);
        for (int i = size; i < scores.length; i++) {
            scores[i] = noiseScores.getAsDouble();
        }
        return scores;
    }
}
