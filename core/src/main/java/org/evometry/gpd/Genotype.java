package org.evometry.gpd;

import java.util.Arrays;

/**
 * The replicate measurements of one genotype, summarised on the scale where their error is normal.
 *
 * @param mean the mean fitness, or the mean log fitness under lognormal error
 * @param sd the standard deviation of the replicates on that scale; zero for a single one
 */
public record Genotype(ErrorModel model, double mean, double sd, int replicates) {
    /** Larger values would overflow when squared. */
    public static final double LARGEST = 1e150;

    public Genotype {
        if (!(Math.abs(mean) <= 2 * LARGEST && sd >= 0 && Double.isFinite(sd) && replicates >= 1)) {
            throw new IllegalArgumentException("A genotype needs a finite mean and deviation and a replicate, not "
                    + mean + ", " + sd + " and " + replicates);
        }
    }

    /** Summarises fitness measurements, which must be positive under lognormal error. */
    public static Genotype ofReplicates(ErrorModel model, double... fitness) {
        double[] values = Arrays.stream(fitness).map(model::transform).sorted().toArray();
        int count = values.length;
        if (count > 0 && values[0] == values[count - 1]) {
            return new Genotype(model, values[0], 0, count);
        }
        double mean = Arrays.stream(values).sum() / count;
        double norm = Arrays.stream(values).map(value -> value - mean).reduce(0, Math::hypot);
        return new Genotype(model, mean, norm / Math.sqrt(count - 1.0), count);
    }

    /**
     * Takes an arithmetic mean and its standard error. Under lognormal error the mean and deviation of the logarithms
     * are approximated by matching moments.
     */
    public static Genotype ofMean(ErrorModel model, double mean, double standardError, int replicates) {
        double sd = replicates == 1 ? 0 : standardError * Math.sqrt(replicates);
        if (model == ErrorModel.NORMAL) {
            return new Genotype(model, mean, sd, replicates);
        }
        double variance = 2 * Math.log(Math.hypot(1, Math.min(LARGEST, sd / mean)));
        double logMean = Math.log(mean) - variance * (replicates - 1) / (2.0 * replicates);
        return new Genotype(model, logMean, Math.copySign(Math.sqrt(variance), sd), replicates);
    }
}
