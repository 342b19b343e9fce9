package org.evometry.prf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast methods against slow and plain ones, and against identities. */
class OracleTest {
    private static final MathContext DIGITS = new MathContext(50);

    /** With a = 2 |gamma|, Kummer's transformation leaves only series of positive terms. */
    @ParameterizedTest
    @CsvSource({"1000,-500", "1000,500", "1000,-0.3", "37,-66.9", "37,-67.1", "1322,-3000", "100000,-500", "100000,7"})
    void expectedSpectraMatchTheClosedFormInFiftyDigits(int n, double gamma) {
        double[] logs = ExpectedSpectrum.logValues(n, gamma);
        BigDecimal a = BigDecimal.valueOf(2 * Math.abs(gamma));
        BigDecimal exp = kummer(1, 1, a);
        for (int i : new int[] {1, 2, n / 7, n / 2, n - 2, n - 1}) {
            BigDecimal top =
                    gamma < 0 ? kummer(n - i, n, a).subtract(BigDecimal.ONE) : exp.subtract(kummer(i, n, a), DIGITS);
            BigDecimal g = top.divide(exp.subtract(BigDecimal.ONE), DIGITS);
            int exponent = g.precision() - g.scale();
            double log = Math.log(g.scaleByPowerOfTen(-exponent).doubleValue()) + exponent * Math.log(10);
            assertThat(logs[i - 1]).isCloseTo(log + Math.log(n / ((double) i * (n - i))), within(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 0.7, 40, 500, 1029, 1031, 1e5, 1e15})
    void oppositeSelectionIsComplementaryAtEveryCount(double gamma) {
        int n = 1000;
        double[] up = ExpectedSpectrum.logValues(n, gamma);
        double[] down = ExpectedSpectrum.logValues(n, -gamma);
        for (int i = 1; i < n; i++) {
            double sum = Math.exp(up[i - 1]) + Math.exp(down[n - i - 1]);
            assertThat(sum * i * (n - i) / n).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void projectionIsHypergeometricAndPreservesTheModel() {
        Spectrum site = Spectrum.builder(200, false).addProjected(700, 1500, 1).build();
        HypergeometricDistribution oracle = new HypergeometricDistribution(1500, 700, 200);
        for (int k = 1; k < 200; k++) {
            assertThat(site.sites(k)).isCloseTo(oracle.probability(k), within(1e-14));
        }
        Spectrum projected = expected(60, -4, 1).project(11);
        for (int k = 1; k < 11; k++) {
            assertThat(projected.sites(k)).isCloseTo(expected(11, -4, 1).sites(k), within(1e-13));
        }
    }

    @ParameterizedTest
    @CsvSource({"15,0", "1322,0", "15,0.1", "15,0.0001", "200,0.00000001", "200,0.02"})
    void tabulatedLikelihoodsMatchDirectOnes(int n, double rate) {
        Spectrum spectrum = new Simulation(n, 25, -1, 0, 0.05).draw(Seed.of(3)).spectrum();
        Loci loci = Loci.of(List.of(spectrum), SpectrumModel.standard().withMisidentification(rate), Work.serial());
        for (double t = -12; t < 12; t += 0.113) {
            double gamma = 2 * Math.sinh(t);
            double direct = direct(spectrum, gamma, rate);
            // F for a nearly fixed allele bends sharply at gamma = -n / 2, where it is about exp(-n).
            boolean atBend = n > 200 && gamma < -n / 4.0 && gamma > -n;
            assertThat(loci.logLikelihood(0, gamma)).isCloseTo(direct, within((atBend ? 1e-5 : 1e-10) * -direct));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e7, -2500, -3, 0.5, 300})
    void theExpectedSpectrumGivesBackItsGammaAndTheta(double gamma) {
        LocusFit fit = LocusFit.of(expected(20, gamma, 1e6), SpectrumModel.standard(), 0.95);
        assertThat(fit.gamma() / gamma).isCloseTo(1, within(1e-5));
        assertThat(fit.theta() / 1e6).isCloseTo(1, within(1e-5));
    }

    @Test
    void maskedCountsAreLeftOutOfTheModel() {
        Spectrum masked = Spectrum.builder(12, false)
                .add(expected(12, -2, 100))
                .mask(1)
                .mask(11)
                .build();
        LocusFit fit = LocusFit.of(masked, SpectrumModel.standard(), 0.95);
        assertThat(fit.gamma()).isCloseTo(-2, within(1e-7));
        assertThat(fit.theta()).isCloseTo(100, within(1e-5));
        Spectrum neutral = Spectrum.builder(12, true)
                .add(expected(12, 0, 7))
                .mask(1)
                .mask(6)
                .build();
        assertThat(neutral.wattersonTheta()).isCloseTo(7, within(1e-12));
    }

    /** Sharp loci, flat ones and outliers, under normals from far narrower than any of them to far wider. */
    @ParameterizedTest
    @CsvSource({"0,0.001", "1,0.3", "-2,3", "40,2", "-300,150", "0,400"})
    void marginalLikelihoodsMatchBruteForce(double mu, double sigma) {
        List<Spectrum> spectra = List.of(
                expected(8, -1, 3000), expected(8, -40, 500), expected(8, 5, 2).fold(), Spectrum.unfolded(3, 0, 0));
        double[] logs = new double[8001];
        double total = 0;
        for (Spectrum spectrum : spectra) {
            double from = mu - 12 * sigma;
            double to = mu + 12 * sigma;
            for (double pad : new double[] {sigma > 0.01 ? 100 : sigma * 20, 0}) {
                from -= pad;
                to += pad;
                double step = (to - from) / (logs.length - 1);
                double start = from;
                Arrays.setAll(
                        logs,
                        k -> direct(spectrum, start + k * step, 0) - Math.pow((start + k * step - mu) / sigma, 2) / 2);
                double top = Arrays.stream(logs).max().orElseThrow();
                double sum = Arrays.stream(logs).map(v -> Math.exp(v - top)).sum();
                total += pad == 0 ? top + Math.log(sum * step / sigma / Math.sqrt(2 * Math.PI)) : 0;
                // The second pass spends all its points where the first found mass.
                int[] range = IntStream.range(0, logs.length)
                        .filter(k -> logs[k] > top - 60)
                        .toArray();
                from = start + (range[0] - 2) * step;
                to = start + (range[range.length - 1] + 2) * step;
            }
        }
        assertThat(HierarchicalFit.logLikelihood(Cases.loci(spectra), mu, sigma))
                .isCloseTo(total, within(1e-6));
    }

    /** With two weak loci the posterior has long tails, and drawing from the prior is a good importance sampler. */
    @Test
    void aDiffusePosteriorMatchesImportanceSampling() {
        Loci loci = Cases.loci(List.of(Spectrum.unfolded(4, 3, 1, 1, 1), Spectrum.unfolded(3, 2, 2, 2, 3)));
        Posterior exact = ExactPosterior.of(loci, Hyperprior.standard(), Work.serial());
        Posterior.OfLocus first = exact.locus(0, Work.serial());
        double[] cuts = {
            exact.mu().quantile(0.9), exact.sigma().quantile(0.9), first.gamma().quantile(0.25)
        };
        double thetaCut = first.theta().orElseThrow().quantile(0.8);
        UniformRandomProvider random = Seed.of(5).generator();
        var normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] sums = new double[5];
        for (int i = 0; i < 200_000; i++) {
            double sigma =
                    Math.sqrt(12 / (square(normal.sample()) + square(normal.sample()) + square(normal.sample())));
            double mu = 10 * sigma * normal.sample();
            double gamma = mu + sigma * normal.sample();
            double weight =
                    Math.exp(loci.logLikelihood(0, gamma) + loci.logLikelihood(1, mu + sigma * normal.sample()));
            double rate = Arrays.stream(ExpectedSpectrum.logValues(6, gamma))
                    .map(Math::exp)
                    .sum();
            sums[0] += weight;
            sums[1] += mu < cuts[0] ? weight : 0;
            sums[2] += sigma < cuts[1] ? weight : 0;
            sums[3] += gamma < cuts[2] ? weight : 0;
            sums[4] += weight * Gamma.regularizedGammaP(10, thetaCut * rate);
        }
        assertThat(Arrays.stream(sums).map(sum -> sum / sums[0]).toArray())
                .containsExactly(new double[] {1, 0.9, 0.9, 0.25, 0.8}, within(0.006));
    }

    /** The outlier is rejected so often that the Gibbs step has to fall back on a grid of its own. */
    @ParameterizedTest
    @EnumSource(Sampler.Method.class)
    void samplersMatchTheExactPosteriorWithSharpLociAndAnOutlier(Sampler.Method method) {
        List<Spectrum> spectra = new ArrayList<>(Cases.simulate(new Simulation(10, 5000, -1, 0.2, 0), 40, 1));
        spectra.add(expected(10, -12, 20_000));
        Loci loci = Cases.loci(spectra);
        Posterior exact = ExactPosterior.of(loci, Hyperprior.standard(), Work.serial());
        Chains chains = new Sampler(method, 4, 2500, 500).run(loci, Hyperprior.standard(), Seed.of(2), Work.serial());
        Posterior sampled = chains.posterior(Work.serial());
        assertThat(sampled.mu().mean())
                .isCloseTo(
                        exact.mu().mean(),
                        within(4 * chains.muConvergence(Work.serial()).mcse()));
        assertThat(sampled.sigma().mean())
                .isCloseTo(
                        exact.sigma().mean(),
                        within(4 * chains.sigmaConvergence(Work.serial()).mcse()));
    }

    /** An autoregressive chain has (1 - r) / (1 + r) effective draws per draw. At 0.99 the long lags are transformed. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.99})
    void effectiveSizesMatchTheory(double r) {
        var normal = ZigguratSampler.NormalizedGaussian.of(Seed.of(1).generator());
        double[][] chains = new double[4][40_000];
        for (double[] chain : chains) {
            Arrays.setAll(chain, i -> i == 0 ? 0 : r * chain[i - 1] + normal.sample());
        }
        double size = Convergence.of(chains, Work.serial()).basicEss();
        assertThat(size / (160_000 * (1 - r) / (1 + r))).isCloseTo(1, within(r > 0.9 ? 0.25 : 0.04));
    }

    private static Spectrum expected(int n, double gamma, double theta) {
        DoubleUnaryOperator sites = log -> theta * Math.exp(log);
        return Spectrum.unfolded(
                Arrays.stream(ExpectedSpectrum.logValues(n, gamma)).map(sites).toArray());
    }

    private static double direct(Spectrum spectrum, double gamma, double rate) {
        int n = spectrum.sampleSize();
        double[] logs = ExpectedSpectrum.logValues(n, gamma);
        double sum = -spectrum.segregatingSites()
                * Math.log(Arrays.stream(logs).map(Math::exp).sum());
        for (int i : spectrum.counts()) {
            double top = Math.max(logs[i - 1], logs[n - i - 1]);
            double own = Math.exp(logs[i - 1] - top);
            double mirror = Math.exp(logs[n - i - 1] - top);
            boolean plain = 2 * i == n || (rate == 0 && !spectrum.folded());
            double mixed = spectrum.folded() ? own + mirror : (1 - rate) * own + rate * mirror;
            sum += spectrum.sites(i) * (plain ? logs[i - 1] : top + Math.log(mixed));
        }
        return sum;
    }

    private static BigDecimal kummer(int a, int b, BigDecimal z) {
        BigDecimal term = BigDecimal.ONE;
        BigDecimal sum = BigDecimal.ONE;
        for (long k = 0; term.scaleByPowerOfTen(45).compareTo(sum) > 0; k++) {
            term = term.multiply(z)
                    .multiply(BigDecimal.valueOf(a + k))
                    .divide(BigDecimal.valueOf((b + k) * (k + 1)), DIGITS);
            sum = sum.add(term, DIGITS);
        }
        return sum;
    }

    private static double square(double value) {
        return value * value;
    }
}
