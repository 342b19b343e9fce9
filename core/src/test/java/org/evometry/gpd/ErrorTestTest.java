package org.evometry.gpd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ErrorTestTest {
    private static final ErrorTest TEST = ErrorTest.withDefaults().withReplicates(99);

    @ParameterizedTest
    @EnumSource(ErrorModel.class)
    void noSimplexSearchBeatsTheFit(ErrorModel model) {
        Random random = new Random(1);
        for (int trial = 0; trial < 24; trial++) {
            double error = new double[] {1e-4, 0.02, 0.15, 0.6}[trial % 4];
            double[] y = Arrays.stream(Cases.draw(random, 5 + random.nextInt(12), trial % 3 * 0.9 - 0.9))
                    .map(x -> model.transform(0.5 + x) + error * random.nextGaussian())
                    .sorted()
                    .toArray();
            double[] errors = new double[y.length - 1];
            Arrays.fill(errors, error);
            ErrorSearch search =
                    new ErrorSearch(model, Arrays.copyOfRange(y, 1, y.length), errors, y[0], 1e-13, Work.serial());
            double found = search.fit().best().value();
            for (double[] start : new double[][] {{-0.95, 0}, {-0.7, -0.2}, {0.1, -1}, {1, -2}, {5, -7}}) {
                double simplex = new SimplexOptimizer(1e-9, 1e-7)
                        .optimize(
                                new MaxEval(100_000),
                                new ObjectiveFunction(v -> search.evaluate(Math.max(-1, v[0]), Math.exp(v[1]))
                                                .value()
                                        + Math.min(0, 1 + v[0])),
                                GoalType.MAXIMIZE,
                                new InitialGuess(start),
                                new NelderMeadSimplex(new double[] {0.1, 0.1}))
                        .getValue();
                assertThat(found).as(Arrays.toString(y)).isGreaterThan(simplex - 1e-6);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"NORMAL, 1e-7", "NORMAL, 1e-14", "LOGNORMAL, 1e-7", "LOGNORMAL, 1e-14"})
    void vanishingErrorGivesThePlainFit(ErrorModel model, double error) {
        Random random = new Random(2);
        for (int trial = 0; trial < 60; trial++) {
            double[] x = Cases.draw(random, 6 + trial, trial % 3 * 0.7 - 0.8);
            ErrorFit fit = TEST.fit(Cases.measure(random, model, x, 1, error), Work.serial());
            GpdFit plain = GpdFit.of(Excesses.shift(x).values());
            assertThat(fit.kappa()).isCloseTo(plain.kappa(), within(1e-3));
            assertThat(fit.lrt()).isCloseTo(plain.lrt(), within(1e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({"NORMAL, -0.5", "LOGNORMAL, -0.5", "LOGNORMAL, 0.3"})
    void largeSamplesRecoverTheTruthDespiteTheError(ErrorModel model, double kappa) {
        Random random = new Random(3);
        List<Genotype> genotypes = Cases.measure(random, model, Cases.draw(random, 5_000, kappa), 1, 0.15);
        ErrorFit fit = TEST.withThreshold(1).fit(genotypes, Work.serial());
        assertThat(fit.size()).isEqualTo(5_000);
        assertThat(fit.sigma()).isCloseTo(0.15 * Math.sqrt(3), within(0.006));
        assertThat(fit.kappa()).isCloseTo(kappa, within(0.06));
        assertThat(fit.tau()).isCloseTo(1, within(0.07));
    }

    @ParameterizedTest
    @EnumSource(ErrorModel.class)
    void orderUnitsOriginAndThreadsDoNotMatter(ErrorModel model) {
        Random random = new Random(4);
        for (int trial = 0; trial < 4; trial++) {
            List<Genotype> genotypes = Cases.measure(random, model, Cases.draw(random, 25, -0.2), 1, 0.1);
            ErrorTest test = TEST.withTop(10 + 5 * trial);
            ErrorTest.Result result = test.test(genotypes, Seed.of(1), Work.serial());

            List<Genotype> shuffled = new ArrayList<>(genotypes);
            Collections.shuffle(shuffled, random);
            ErrorTest.Result again = test.test(shuffled, Seed.of(1), Work.withThreads(3));
            assertThat(again.fit()).isEqualTo(result.fit());
            assertThat(again.nullDistribution().statistics())
                    .isEqualTo(result.nullDistribution().statistics());

            double unit = trial % 2 == 0 ? 1e-90 : 1e90;
            List<Genotype> moved = genotypes.stream()
                    .map(g -> model == ErrorModel.NORMAL
                            ? new Genotype(model, (g.mean() - 50) * unit, g.sd() * unit, 3)
                            : new Genotype(model, g.mean() + Math.log(unit), g.sd(), 3))
                    .toList();
            ErrorTest.Result scaled = test.test(moved, Seed.of(1), Work.serial());
            assertThat(scaled.fit().kappa()).isCloseTo(result.fit().kappa(), within(1e-5));
            assertThat(scaled.fit().tau() / unit).isCloseTo(result.fit().tau(), within(1e-5));
            assertThat(scaled.pValue()).isEqualTo(result.pValue());
        }
    }

    @Test
    void theBootstrapRepeatsTheShift() {
        // An independent simulation puts the critical value at 9.3 for 21 genotypes and an error ratio of 0.3.
        Random random = new Random(5);
        List<Genotype> genotypes = Cases.measure(random, ErrorModel.NORMAL, Cases.draw(random, 21, 0), 0, 0.3);
        for (int round = 0; round < 5; round++) {
            double sd = 0.3 * Math.sqrt(3) * TEST.fit(genotypes, Work.serial()).tau0();
            genotypes = genotypes.stream()
                    .map(g -> new Genotype(g.model(), g.mean(), sd, 3))
                    .toList();
        }
        ErrorTest.Result result = TEST.withReplicates(2_000).test(genotypes, Seed.of(1), Work.serial());
        assertThat(result.fit().errorRatio()).isCloseTo(0.3, within(0.01));
        assertThat(result.nullDistribution().critical(0.05)).isCloseTo(9.3, within(0.8));
    }

    @Test
    void anyValidInputGivesFiniteResultsOrAReason() {
        Random random = new Random(6);
        int results = 0;
        for (int trial = 0; trial < 400; trial++) {
            ErrorModel model = ErrorModel.values()[trial % 2];
            double error = Math.pow(10, 1.5 - 8 * Math.pow(random.nextDouble(), 2));
            double base = trial % 3 == 0 ? 0 : Math.pow(10, random.nextInt(9) - 3);
            double[] effects = Cases.draw(random, 4 + random.nextInt(8), 6 * random.nextDouble() - 2);
            List<Genotype> genotypes = Cases.measure(random, model, effects, base, error);
            ErrorTest test = (trial % 5 < 2 ? TEST.withThreshold(base) : TEST.withTop(6)).withReplicates(5);
            try {
                ErrorTest.Result result = test.test(genotypes, Seed.of(trial), Work.serial());
                assertThat(result.fit().kappa()).isBetween(-1.0, 20.0);
                assertThat(result.fit().tau()).isPositive().isFinite();
                assertThat(result.fit().lrt()).isNotNegative().isFinite();
                for (double statistic : result.nullDistribution().statistics()) {
                    assertThat(statistic).as("trial %d", trial).isNotNegative().isFinite();
                }
                results++;
            } catch (NoEstimateException e) {
                assertThat(e.reason()).isNotBlank();
            }
        }
        assertThat(results).isGreaterThan(280);
    }

    @Test
    void meansWithStandardErrorsStandInForLognormalReplicates() {
        double[] values = {9.1, 10.4, 11.2, 8.7, 10.9};
        Genotype raw = Genotype.ofReplicates(ErrorModel.NORMAL, values);
        Genotype exact = Genotype.ofReplicates(ErrorModel.LOGNORMAL, values);
        Genotype approximate = Genotype.ofMean(ErrorModel.LOGNORMAL, raw.mean(), raw.sd() / Math.sqrt(5), 5);
        assertThat(approximate.mean()).isCloseTo(exact.mean(), within(3e-4));
        assertThat(approximate.sd()).isCloseTo(exact.sd(), within(3e-3));
    }
}
