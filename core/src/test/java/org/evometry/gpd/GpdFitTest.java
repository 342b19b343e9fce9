package org.evometry.gpd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GpdFitTest {
    private static final double CHI_SQUARE_95 = 3.841458820694124;

    @Test
    void noPointOfAFineGridBeatsTheFit() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double[] x = Cases.draw(random, 3 + random.nextInt(12), trial % 5 - 1.5);
            double largest = Arrays.stream(x).max().orElseThrow();
            GpdFit fit = GpdFit.of(x);
            assertThat(logLikelihood(x, fit.kappa(), fit.tau())).isCloseTo(fit.logLikelihood(), within(1e-8));
            double best = -x.length * Math.log(largest);
            for (double t = -12.013; t < 40; t += 0.05) {
                double ratio = Math.expm1(t) / largest;
                double kappa = Arrays.stream(x)
                        .map(v -> Math.log1p(ratio * v))
                        .average()
                        .orElseThrow();
                if (kappa > -1) {
                    best = Math.max(best, -x.length * (Math.log(kappa / ratio) + kappa + 1));
                }
            }
            assertThat(fit.logLikelihood()).as(Arrays.toString(x)).isBetween(best - 1e-9, best + 0.01);
        }
    }

    @Test
    void orderAndUnitsDoNotMatter() {
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            double[] x = Cases.draw(random, 3 + random.nextInt(60), 2 * random.nextDouble() - 1);
            GpdFit fit = GpdFit.of(x);
            assertThat(GpdFit.of(Arrays.stream(x).sorted().toArray())).isEqualTo(fit);
            double unit = Math.pow(10, random.nextInt(560) - 280);
            GpdFit scaled = GpdFit.of(Arrays.stream(x).map(v -> v * unit).toArray());
            assertThat(scaled.kappa()).isCloseTo(fit.kappa(), within(1e-8));
            assertThat(scaled.tau() / unit).isCloseTo(fit.tau(), within(1e-8));
            assertThat(scaled.lrt()).isCloseTo(fit.lrt(), within(1e-8));
            assertThat(Double.isFinite(scaled.kappaSe() + scaled.tauSe())).isEqualTo(fit.kappa() > -0.5);
        }
    }

    @Test
    void aSampleWhoseDeviationEqualsItsMeanIsExponential() {
        // The score for kappa vanishes at zero when mean(x^2) = 2 mean(x)^2; the last value is chosen to make it so.
        double[] x = IntStream.rangeClosed(1, 30)
                .mapToDouble(i -> -Math.log(1 - i / 31.0))
                .toArray();
        double sum = Arrays.stream(x, 0, 29).sum();
        double squares = Arrays.stream(x, 0, 29).map(v -> v * v).sum();
        x[29] = (2 * sum + Math.sqrt(4 * sum * sum - 28 * (30 * squares - 2 * sum * sum))) / 28;
        GpdFit fit = GpdFit.of(x);
        assertThat(fit.kappa()).isCloseTo(0, within(1e-10));
        assertThat(fit.lrt()).isBetween(0.0, 1e-12);
        double cubes = Arrays.stream(x).map(v -> Math.pow(v / fit.tau0(), 3)).sum();
        assertThat(fit.kappaSe()).isCloseTo(1 / Math.sqrt(2 * cubes / 3 - 3 * 30), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.95, -0.3, 0, 3})
    void largeSamplesRecoverTheTruth(double kappa) {
        double[] x = Cases.draw(new Random(3), 50_000, kappa);
        GpdFit fit = GpdFit.of(x);
        assertThat(fit.kappa()).isCloseTo(kappa, within(4 * Math.max(1, 1 + kappa) / Math.sqrt(x.length)));
        assertThat(logLikelihood(x, fit.kappa(), fit.tau())).isCloseTo(fit.logLikelihood(), within(1e-6));
    }

    @Test
    void intervalsEndWhereTheDevianceMeetsTheCutoffAndHoldEveryKappaWithinIt() {
        Random random = new Random(4);
        List<double[]> samples = new ArrayList<>();
        samples.add(new double[] {0.01, 0.02, 0.17, 1.23, 1.61, 2.41});
        samples.add(new double[] {1e-7, 1.0, 1.2, 1.4, 1.5});
        for (int trial = 0; trial < 60; trial++) {
            samples.add(Cases.draw(random, 3 + random.nextInt(40), trial % 4 * 0.6 - 0.9));
        }
        for (double[] x : samples) {
            GpdFit fit = GpdFit.of(x);
            KappaInterval.Bounds bounds = KappaInterval.chiSquare(0.95).bounds(x, Work.serial());
            assertThat(fit.kappa()).isBetween(bounds.lower(), bounds.upper());
            assertThat(deviance(x, fit, bounds.upper())).isCloseTo(CHI_SQUARE_95, within(1e-5));
            if (bounds.lower() > -1) {
                assertThat(deviance(x, fit, bounds.lower())).isCloseTo(CHI_SQUARE_95, within(1e-5));
            }
            for (double kappa = -0.999; kappa < 30; kappa += 0.2 * (2 + kappa)) {
                if (kappa < bounds.lower() || kappa > bounds.upper()) {
                    assertThat(deviance(x, fit, kappa)).isGreaterThan(CHI_SQUARE_95);
                }
            }
        }
    }

    @Test
    void theCalibratedIntervalCoversInSmallSamples() {
        KappaInterval interval = KappaInterval.calibrated(0.95, 10, 5_000, Seed.of(1), Work.serial());
        Random random = new Random(5);
        long covered = IntStream.range(0, 2_000)
                .mapToObj(i -> interval.bounds(Cases.draw(random, 10, 0.1), Work.serial()))
                .filter(bounds -> bounds.lower() <= 0.1 && 0.1 <= bounds.upper())
                .count();
        assertThat(covered / 2_000.0).isBetween(0.93, 0.97);
    }

    @Test
    void dataThatCannotBeFittedAreRefusedWithTheCause() {
        assertThatThrownBy(() -> GpdFit.of(new double[] {1, 2})).hasMessageContaining("at least 3");
        assertThatThrownBy(() -> GpdFit.of(new double[] {2, 2, 2})).hasMessageContaining("equal");
        assertThatThrownBy(() -> GpdFit.of(new double[] {0, 1, 2})).hasMessageContaining("positive");
        assertThatThrownBy(() -> GpdFit.of(new double[] {Double.NaN, 1, 2})).hasMessageContaining("finite");
        assertThatThrownBy(() -> GpdFit.of(new double[] {1, 2, 1e308})).hasMessageContaining("orders of magnitude");
        double[] many = IntStream.rangeClosed(0, GpdFit.MAX_SIZE)
                .mapToDouble(i -> i + 1.0)
                .toArray();
        assertThatThrownBy(() -> GpdFit.of(many))
                .isInstanceOf(NoEstimateException.class)
                .hasMessageContaining("at most");
    }

    @ParameterizedTest
    @CsvSource({
        "-1, 0.5, 0.5",
        "-0.5, 0.5625, 0.375",
        "0, 0.60653065971, 0.30326532986",
        "1, 0.66666666667, 0.22222222222"
    })
    void theDistributionMatchesItsClosedForms(double kappa, double survival, double density) {
        Gpd law = new Gpd(kappa, 2);
        assertThat(law.survival(1)).isCloseTo(survival, within(1e-10));
        assertThat(law.density(1)).isCloseTo(density, within(1e-10));
        assertThat(law.quantile(1 - survival)).isCloseTo(1, within(1e-9));
        assertThat(law.quantile(1)).isEqualTo(law.endpoint());
    }

    @Test
    void theCriticalValueAndThePValueAgree() {
        NullDistribution reference = new NullDistribution(
                IntStream.rangeClosed(1, 99).asDoubleStream().toArray(), Work.serial());
        assertThat(reference.critical(0.05)).isEqualTo(95);
        assertThat(reference.pValue(95)).isEqualTo(0.06);
        assertThat(reference.pValue(95.5)).isEqualTo(0.05);
        assertThat(reference.pValue(1e9)).isEqualTo(0.01);
        assertThat(reference.critical(0.001)).isInfinite();
    }

    private static double logLikelihood(double[] x, double kappa, double tau) {
        return Arrays.stream(x)
                .map(v -> -Math.log(tau) - (kappa == -1 ? 0 : (1 + 1 / kappa) * Math.log1p(kappa * v / tau)))
                .sum();
    }

    private static double deviance(double[] x, GpdFit fit, double kappa) {
        double floor = Math.max(0, -kappa) * Arrays.stream(x).max().orElseThrow();
        double best = new BrentOptimizer(1e-10, 1e-10)
                .optimize(
                        new MaxEval(500),
                        new UnivariateObjectiveFunction(gap -> logLikelihood(x, kappa, floor + Math.exp(gap))),
                        GoalType.MAXIMIZE,
                        new SearchInterval(-25, 10))
                .getValue();
        return 2 * (fit.logLikelihood() - best);
    }
}
