package org.evometry.gumbel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/** The Poisson bootstrap: each bin's count is redrawn on its own, so a replicate costs bins, not scores. */
final class HistogramBootstrap {
    private static final double NORMAL_FROM = 1e6;

    private HistogramBootstrap() {}

    static StandardErrors standardErrors(
            Histogram means, BiFunction<Histogram, Work, Gumbel> method, int replicates, Seed seed, Work work) {
        if (replicates < 2) {
            throw new IllegalArgumentException("At least 2 replicates are needed, not " + replicates);
        }
        List<Optional<Gumbel>> attempts = work.map(replicates, (index, share) -> {
            UniformRandomProvider random = seed.child(index).generator();
            double[] counts = new double[means.size()];
            Arrays.setAll(counts, i -> poisson(means.count(i), random));
            try {
                return Optional.of(method.apply(means.withCounts(counts), share));
            } catch (NoEstimateException e) {
                return Optional.empty();
            }
        });
        List<Gumbel> fits = attempts.stream().flatMap(Optional::stream).toList();
        if (fits.size() < 0.9 * replicates) {
            throw new NoEstimateException("more than a tenth of the bootstrap samples cannot be fitted");
        }
        return new StandardErrors(deviation(fits, Gumbel::mu), deviation(fits, Gumbel::lambda));
    }

    private static double poisson(double mean, UniformRandomProvider random) {
        if (mean < NORMAL_FROM) {
            return PoissonSampler.of(random, mean).sample();
        }
        return Math.rint(mean
                + Math.sqrt(mean)
                        * ZigguratSampler.NormalizedGaussian.of(random).sample());
    }

    private static double deviation(List<Gumbel> fits, ToDoubleFunction<Gumbel> parameter) {
        return Math.sqrt(StatUtils.variance(fits.stream().mapToDouble(parameter).toArray()));
    }
}
