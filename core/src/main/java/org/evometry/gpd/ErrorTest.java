package org.evometry.gpd;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Sorting;

/**
 * The test of an exponential tail when fitness is measured with error. The likelihood convolves the generalized Pareto
 * law with each mean's error, whose variance is pooled over the genotypes. The bootstrap repeats every step: the
 * choice of the top genotypes, the estimate of the variance, the shift and both fits.
 */
public final class ErrorTest {
    /** A fit and its p-value. */
    public record Result(ErrorFit fit, double pValue, NullDistribution nullDistribution) {
        public Domain domain(double alpha) {
            return Domain.of(fit.kappa(), pValue, alpha);
        }
    }

    /** The most genotypes that can be fitted. */
    public static final int MAX_GENOTYPES = 100_000;

    private static final double FIT_TOLERANCE = 1e-13;
    private static final double BOOTSTRAP_TOLERANCE = 1e-6;

    /** Standard errors by which a mean may fall short of a known threshold that its genotype is said to exceed. */
    private static final double MAX_SHORTFALL = 6;

    /** Genotypes simulated for each one kept. Those ranked lower have no real chance of being kept. */
    private static final int CANDIDATES_PER_KEPT = 20;

    /** Roughly how many plain fits take as long as one with error. */
    private static final int RELATIVE_COST = 50;

    private final int replicates;
    private final int top;
    private final double threshold;

    private ErrorTest(int replicates, int top, double threshold) {
        this.replicates = replicates;
        this.top = top;
        this.threshold = threshold;
    }

    /** Shifts all genotypes by the smallest mean, and draws 1,000 replicates. */
    public static ErrorTest withDefaults() {
        return new ErrorTest(1_000, Integer.MAX_VALUE, Double.NaN);
    }

    public ErrorTest withReplicates(int count) {
        return new ErrorTest(Simulation.checkReplicates(count), top, threshold);
    }

    /** Shifts only this many genotypes, those with the highest means. It replaces any threshold. */
    public ErrorTest withTop(int count) {
        Simulation.checkRange("The number of genotypes kept", count, 2, Integer.MAX_VALUE);
        return new ErrorTest(replicates, count, Double.NaN);
    }

    /**
     * Subtracts a known fitness instead of shifting. Every genotype is taken to be truly above it, so means that fall
     * below it by chance are kept.
     */
    public ErrorTest withThreshold(double fitness) {
        if (!Double.isFinite(fitness)) {
            throw new IllegalArgumentException("The threshold must be finite, not " + fitness);
        }
        return new ErrorTest(replicates, Integer.MAX_VALUE, fitness);
    }

    /**
     * Fits genotypes that share one error model.
     *
     * @throws NoEstimateException if there are too few, the replicates show no error, or the means show only error
     */
    public ErrorFit fit(List<Genotype> genotypes, Work work) {
        return fitRanked(ranked(genotypes, work), work);
    }

    /** Fits and tests; it throws what {@link #fit} throws. */
    public Result test(List<Genotype> genotypes, Seed seed, Work work) {
        List<Genotype> ranked = ranked(genotypes, work);
        ErrorFit fit = fitRanked(ranked, work);
        List<Genotype> candidates = ranked.subList(0, candidates(ranked, fit));
        NullDistribution distribution = new NullDistribution(
                Simulation.run(
                        replicates,
                        RELATIVE_COST * fit.size(),
                        seed,
                        work,
                        random -> () -> simulate(candidates, fit, random, work)),
                work);
        return new Result(fit, distribution.pValue(fit.lrt()), distribution);
    }

    private boolean shifts() {
        return Double.isNaN(threshold);
    }

    private static List<Genotype> ranked(List<Genotype> genotypes, Work work) {
        if (genotypes.stream().map(Genotype::model).distinct().count() > 1) {
            throw new IllegalArgumentException("All genotypes must have the same error model");
        }
        Comparator<Genotype> fittestFirst = Comparator.comparingDouble(Genotype::mean)
                .thenComparingInt(Genotype::replicates)
                .thenComparingDouble(Genotype::sd)
                .reversed();
        return genotypes.stream()
                .sorted(Sorting.cancellable(fittestFirst, work))
                .toList();
    }

    private ErrorFit fitRanked(List<Genotype> ranked, Work work) {
        List<Genotype> kept = ranked.subList(0, Math.min(top, ranked.size()));
        int size = shifts() ? kept.size() - 1 : kept.size();
        if (size < GpdFit.MIN_SIZE) {
            throw new NoEstimateException("a fit needs at least " + (GpdFit.MIN_SIZE + (shifts() ? 1 : 0))
                    + " genotypes, not " + kept.size());
        }
        if (kept.size() > MAX_GENOTYPES) {
            throw new NoEstimateException("a fit takes at most 100,000 genotypes; keep only the top ones");
        }
        ErrorModel model = kept.get(0).model();
        long freedom = kept.stream().mapToLong(g -> g.replicates() - 1L).sum();
        double sigma = pooledSigma(kept, freedom);
        double origin = shifts() ? kept.get(size).mean() : model.transform(threshold);
        double[] means = kept.stream().limit(size).mapToDouble(Genotype::mean).toArray();
        double[] errors = kept.stream()
                .limit(size)
                .mapToDouble(g -> sigma / Math.sqrt(g.replicates()))
                .toArray();
        checkMeans(model, means, errors, origin);

        ErrorSearch search = new ErrorSearch(model, means, errors, origin, FIT_TOLERANCE, work);
        ErrorSearch.Fits fits = search.fit();
        double tau0 = fits.exponential().tau() * search.unit();
        double meanError = sigma
                * Math.sqrt(kept.stream().mapToDouble(g -> 1.0 / g.replicates()).sum() / kept.size());
        double subtracted = shifts() ? model.fitness(origin) : threshold;
        double errorRatio = meanError * (model == ErrorModel.NORMAL ? 1 : subtracted) / tau0;
        if (!(errorRatio < 100) || !Double.isFinite(fits.lrt())) {
            throw new NoEstimateException("measurement error alone explains the means");
        }
        if (fits.best().kappa() > 0.99 * ErrorSearch.MAX_KAPPA || fits.best().tau() < 2 * ErrorSearch.MIN_TAU) {
            throw new NoEstimateException("most means are negligible beside the largest, so no scale can be fitted");
        }
        double units = model == ErrorModel.NORMAL ? size * Math.log(search.unit()) : 0;
        return new ErrorFit(
                size,
                subtracted,
                sigma,
                freedom,
                fits.best().kappa(),
                fits.best().tau() * search.unit(),
                fits.best().value() - units,
                tau0,
                fits.exponential().value() - units,
                fits.lrt(),
                errorRatio,
                bartlett(kept));
    }

    private static double pooledSigma(List<Genotype> genotypes, long freedom) {
        if (freedom == 0) {
            throw new NoEstimateException("no genotype has two replicates, so the error cannot be estimated");
        }
        double sigma = genotypes.stream()
                .mapToDouble(g -> g.sd() * Math.sqrt((g.replicates() - 1.0) / freedom))
                .reduce(0, Math::hypot);
        if (sigma == 0) {
            throw new NoEstimateException("the replicates do not vary; use the test without measurement error");
        }
        return sigma;
    }

    /** Genotypes whose replicates tie are left out, because rounding would make their variance seem infinitely small. */
    private static double bartlett(List<Genotype> genotypes) {
        List<Genotype> varied =
                genotypes.stream().filter(g -> g.replicates() > 1 && g.sd() > 0).toList();
        if (varied.size() < 2) {
            return 1;
        }
        long freedom = varied.stream().mapToLong(g -> g.replicates() - 1L).sum();
        double logSigma = Math.log(pooledSigma(varied, freedom));
        double statistic = 0;
        double reciprocals = -1.0 / freedom;
        for (Genotype genotype : varied) {
            statistic += 2 * (genotype.replicates() - 1.0) * (logSigma - Math.log(genotype.sd()));
            reciprocals += 1 / (genotype.replicates() - 1.0);
        }
        int contrasts = varied.size() - 1;
        return Gamma.regularizedGammaQ(
                contrasts / 2.0, Math.max(0, statistic) / (1 + reciprocals / (3 * contrasts)) / 2);
    }

    private static void checkMeans(ErrorModel model, double[] means, double[] errors, double origin) {
        if (Double.isNaN(origin)) {
            throw new NoEstimateException("lognormal error needs a threshold of zero or more");
        }
        if (means[0] <= origin) {
            throw new NoEstimateException("no mean is above the threshold");
        }
        if (model == ErrorModel.LOGNORMAL && Arrays.stream(errors).anyMatch(s -> s > 2)) {
            throw new NoEstimateException("the replicates differ by orders of magnitude, too much for a fit");
        }
        long far = IntStream.range(0, means.length)
                .filter(i -> means[i] < origin - MAX_SHORTFALL * errors[i])
                .count();
        if (far > 0) {
            throw new NoEstimateException("the model takes every genotype to be above the threshold, but " + far
                    + " of the means lie more than 6 standard errors below it; remove them, or keep the top ones");
        }
    }

    /** How many genotypes the bootstrap chooses the top ones from. Under lognormal error none may be negative. */
    private int candidates(List<Genotype> ranked, ErrorFit fit) {
        double count = Math.min(ranked.size(), (double) CANDIDATES_PER_KEPT * top);
        if (ranked.get(0).model() == ErrorModel.LOGNORMAL) {
            count = Math.min(count, top * Math.exp(fit.threshold() / fit.tau0()));
        }
        return (int) count;
    }

    /** The statistic of one experiment simulated from the exponential fit, in units of tau0. */
    private double simulate(List<Genotype> candidates, ErrorFit fit, UniformRandomProvider random, Work work) {
        ErrorModel model = candidates.get(0).model();
        ContinuousSampler effect = ZigguratSampler.Exponential.of(random);
        ContinuousSampler noise = ZigguratSampler.NormalizedGaussian.of(random);
        int count = candidates.size();
        boolean normal = model == ErrorModel.NORMAL;
        double sigma = normal ? fit.sigma() / fit.tau0() : fit.sigma();
        double extension = Math.log((double) count / Math.min(count, top));
        double base = normal ? 0 : Math.max(0, fit.threshold() / fit.tau0() - extension);
        double[] roots = new double[count];
        double[] drawn = new double[count];
        for (int i = 0; i < count; i++) {
            roots[i] = Math.sqrt(candidates.get(i).replicates());
            drawn[i] = model.transform(base + effect.sample()) + sigma / roots[i] * noise.sample();
        }
        double shape = fit.degreesOfFreedom() / 2.0;
        double estimated = sigma
                * Math.sqrt(AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1 / shape)
                        .sample());

        double origin = model.transform(base);
        double least = Double.NEGATIVE_INFINITY;
        if (shifts()) {
            double[] sorted = drawn.clone();
            Arrays.sort(sorted);
            origin = sorted[count - fit.size() - 1];
            least = sorted[count - fit.size()];
        }
        double cut = least;
        int[] kept = IntStream.range(0, count).filter(i -> drawn[i] >= cut).toArray();
        double[] means = Arrays.stream(kept).mapToDouble(i -> drawn[i]).toArray();
        double[] errors =
                Arrays.stream(kept).mapToDouble(i -> estimated / roots[i]).toArray();
        return new ErrorSearch(model, means, errors, origin, BOOTSTRAP_TOLERANCE, work)
                .fit()
                .lrt();
    }
}
