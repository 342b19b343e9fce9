package org.evometry.fluctuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.evometry.fluctuation.MutationRate.Interval;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MutationRateTest {
    private static final Work WORK = Work.serial();
    private static final MutationRate DEFAULTS = MutationRate.withDefaults();
    /** The 95% point of chi-square with one degree of freedom. */
    private static final double CRITICAL = 3.841458821;

    private static final long[] COUNTS = {0, 0, 0, 1, 1, 2, 2, 3, 4, 5, 7, 9, 12, 18, 25, 41, 130, 0, 6, 3};

    @Test
    void autoFollowsWhatIsKnownOfFinalCounts() {
        Assay assay = Assay.of(0, 3, 9);
        assertThat(DEFAULTS.methodFor(assay.withMeanFinalCount(1e9))).isEqualTo(RateMethod.ML);
        assertThat(DEFAULTS.methodFor(assay.withCv(0.3))).isEqualTo(RateMethod.MLG);
        assertThat(DEFAULTS.methodFor(assay.withFinalCounts(1e9, 2e9, 3e9))).isEqualTo(RateMethod.MLPAIRS);
        assertThat(DEFAULTS.methodFor(assay.withFinalCounts(1e9, 2e9, Double.NaN)))
                .isEqualTo(RateMethod.MLG);
        assertThat(DEFAULTS.methodFor(assay.withFinalCounts(1e9, 1e9, 1e9))).isEqualTo(RateMethod.ML);
    }

    /** With rho 1, a huge count has probability alpha / n^2 and its tail alpha / n: each adds 1 / alpha to the score. */
    @ParameterizedTest
    @EnumSource(Division.class)
    void aJackpotOfAnySizeCountsAsOneMutation(Division division) {
        MutationRate estimator = DEFAULTS.withDivision(division);
        long[] counts = Arrays.copyOf(COUNTS, COUNTS.length + 1);
        counts[COUNTS.length] = 1_000_000_000;
        double alpha = estimator.estimate(Assay.of(counts), WORK).mutations().value();
        double slope = new AssayFit(Assay.of(COUNTS), estimator, WORK)
                .fit()
                .profile(Math.log(alpha))
                .slope();
        assertThat(slope).isCloseTo(-1, within(division == Division.CONSTANT ? 1e-3 : 1e-6));
    }

    @Test
    void aBulkBeyondReachIsRefused() {
        Assay assay = Assay.of(900_000_000, 1_000_000_000, 1_100_000_000).withCv(0.3);
        assertThatThrownBy(() -> DEFAULTS.estimate(assay, WORK))
                .isInstanceOf(NoEstimateException.class)
                .hasMessageContaining("too large");
    }

    @Test
    void anAssayWithoutMutantsGetsAnUpperLimit() {
        Assay none = Assay.of(new long[20]).withMeanFinalCount(1e8);
        for (Interval interval : Interval.values()) {
            Estimate rate = DEFAULTS.withFittedRho()
                    .withInterval(interval)
                    .estimate(none, WORK)
                    .rate();
            assertThat(rate.value()).isZero();
            assertThat(rate.lower()).isZero();
            assertThat(rate.upper()).isCloseTo(CRITICAL / 2 / 20 / 1e8, withinPercentage(1e-5));
        }
        double visible = -0.1 * Math.log(0.1) / 0.9;
        assertThat(DEFAULTS.estimate(none.withPlatedFraction(0.1).withCv(0.5), WORK)
                        .mutations()
                        .upper())
                .isCloseTo(Math.expm1(0.25 * CRITICAL / 2 / 20) / 0.25 / visible, withinPercentage(1e-5));
    }

    @Test
    void p0LimitsAreThoseOfTheBinomialLikelihood() {
        Estimate p0 = DEFAULTS.withMethod(RateMethod.P0)
                .estimate(Assay.of(COUNTS), WORK)
                .mutations();
        double top = new BinomialDistribution(null, 20, 0.2).logProbability(4);
        for (double limit : new double[] {p0.lower(), p0.upper()}) {
            double there = new BinomialDistribution(null, 20, Math.exp(-limit)).logProbability(4);
            assertThat(2 * (top - there)).isCloseTo(CRITICAL, within(1e-6));
        }
    }

    /** Correcting after dividing by the visible share, as if all were plated, would give 18.5 here in place of 11.5. */
    @Test
    void correctionsInvertTheZeroClassUnderPartialPlating() {
        Assay assay = Assay.of(COUNTS).withPlatedFraction(0.05).withCv(0.4);
        double gamma = DEFAULTS.withMethod(RateMethod.P0G)
                .estimate(assay, WORK)
                .mutations()
                .value();
        assertThat(new MutantDistribution(gamma, CloneModel.standard().withPlatedFraction(0.05), 0.4).probability(0))
                .isCloseTo(0.2, within(1e-12));
        double alpha = DEFAULTS.withMethod(RateMethod.P0U)
                .estimate(assay, WORK)
                .mutations()
                .value();
        double shown = alpha * -0.05 * Math.log(0.05) / 0.95;
        double inverseGaussianZero = Math.exp((1 - Math.sqrt(1 + 2 * shown * 0.16)) / 0.16);
        assertThat(inverseGaussianZero).isCloseTo(0.2, within(1e-12));
    }

    @Test
    void culturesMayBePlatedDifferently() {
        double[] plated =
                IntStream.range(0, 20).mapToDouble(i -> i % 2 == 0 ? 1 : 0.25).toArray();
        RateEstimate estimate = DEFAULTS.estimate(Assay.of(COUNTS).withPlatedFraction(plated), WORK);
        for (double factor : new double[] {0.999, 1, 1.001}) {
            double sum = 0;
            for (int i = 0; i < 20; i++) {
                CloneModel model = CloneModel.standard().withPlatedFraction(plated[i]);
                sum += new MutantDistribution(factor * estimate.mutations().value(), model, 0)
                        .logProbability(COUNTS[i]);
            }
            assertThat(estimate.logLikelihood() - sum).isBetween(factor == 1 ? -1e-9 : 1e-6, factor == 1 ? 1e-9 : 1e-4);
        }
    }

    @Test
    void mluWarnsWhereItOvershoots() {
        for (double mutations : new double[] {0.5, 10}) {
            Assay assay = AssaySimulator.of(mutations)
                    .withFinalCounts(FinalCounts.GAMMA, 1e9, 0.5)
                    .simulate(50, Seed.of(1), WORK);
            assertThat(DEFAULTS.withMethod(RateMethod.MLU).estimate(assay, WORK).cautions().stream()
                            .anyMatch(caution -> caution.contains("overshoots")))
                    .isEqualTo(mutations == 10);
        }
    }

    @Test
    void deathLeavesTheRateOpen() {
        RateEstimate estimate =
                DEFAULTS.withDeath(0.2).estimate(Assay.of(COUNTS).withMeanFinalCount(1e9), WORK);
        assertThat(estimate.mutations().value()).isPositive();
        assertThat(estimate.rate().value()).isNaN();
        assertThat(estimate.cautions()).singleElement().asString().contains("cell death");
    }

    /** With only zeros and ones under P0, two groups are two binomials, and the statistic is the G-test's. */
    @Test
    void comparisonOfZeroClassesIsTheGTest() {
        Assay few = Assay.of(0, 0, 0, 0, 0, 0, 0, 0, 1, 1);
        Assay many = Assay.of(0, 0, 0, 1, 1, 1, 1, 1, 1, 1);
        double g = 2 * (8 * Math.log(8 / 5.5) + 2 * Math.log(2 / 4.5) + 3 * Math.log(3 / 5.5) + 7 * Math.log(7 / 4.5));
        for (RateMethod method : new RateMethod[] {RateMethod.P0, RateMethod.P0U, RateMethod.P0G}) {
            assertThat(DEFAULTS.withMethod(method)
                            .compare(few.withCv(0.5), many.withCv(0.5), WORK)
                            .statistic())
                    .isCloseTo(g, within(1e-8));
        }
    }

    /** An assay of 30 zeros at fold R has the likelihood exp(-30 R alpha), which a grid can profile. */
    @Test
    void aGroupWithoutMutantsGetsAOneSidedFoldChange() {
        Assay some = Assay.of(COUNTS);
        Assay none = Assay.of(new long[30]);
        FoldChange down = DEFAULTS.compare(some, none, WORK);
        assertThat(down.fold()).isZero();
        assertThat(down.lower()).isZero();
        Fit fit = new AssayFit(some, DEFAULTS, WORK).fit();
        double best = IntStream.range(0, 600)
                .mapToDouble(i -> Math.log(fit.mutations()) - i * 5e-4)
                .map(x -> fit.profile(x).value() - 30 * down.upper() * Math.exp(x))
                .max()
                .orElseThrow();
        assertThat(2 * (fit.logLikelihood() - best)).isCloseTo(CRITICAL, within(1e-4));
        FoldChange up = DEFAULTS.compare(none, some, WORK);
        assertThat(up.upper()).isInfinite();
        assertThat(up.lower()).isCloseTo(1 / down.upper(), withinPercentage(1e-4));
        assertThatThrownBy(() -> DEFAULTS.compare(none, none, WORK)).hasMessageContaining("neither group");
    }

    @Test
    void theTestOfFitRejectsPoissonCounts() {
        var random = Seed.of(1).generator();
        Assay poisson = Assay.of(
                IntStream.range(0, 30).mapToLong(i -> Draws.poisson(8, random)).toArray());
        assertThat(DEFAULTS.testFit(poisson, 199, Seed.of(1), WORK)).isEqualTo(1.0 / 200);
        assertThat(DEFAULTS.testRho(poisson, WORK)).isLessThan(1e-4);
        assertThat(DEFAULTS.withFittedRho().estimate(poisson, WORK).cautions()).anyMatch(c -> c.contains("Poisson"));
    }

    @Test
    void theTestOfFitGivesUniformPValuesUnderTheModel() {
        AssaySimulator truth = AssaySimulator.of(6)
                .withClones(CloneModel.standard().withPlatedFraction(0.3))
                .withFinalCounts(FinalCounts.GAMMA, 1e9, 0.3)
                .withCensoringAt(20);
        double mean = IntStream.range(0, 150)
                .mapToDouble(i -> DEFAULTS.testFit(truth.simulate(20, Seed.of(i), WORK), 9, Seed.of(-i - 1), WORK))
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(0.55, within(3 * Math.sqrt(1.0 / 12 / 150)));
    }

    @Test
    void aSingleLongRecursionCanBeCancelled() {
        AtomicInteger checks = new AtomicInteger();
        Work work = Work.observed(1, () -> checks.incrementAndGet() > 20, fraction -> {});
        assertThatThrownBy(() -> DEFAULTS.estimate(Assay.of(500_000, 600_000).withCv(0.5), work))
                .isInstanceOf(CancellationException.class)
                .hasStackTraceContaining("Recursion.step");
    }

    @Test
    void aSearchOverTheZeroCountsCanBeCancelled() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Work work = Work.observed(1, cancelled::get, fraction -> {});
        Assay assay = Assay.of(0, 3, 0, 9).withFinalCounts(1e9, 2e9, 3e9, 4e9);
        AssayFit fit = new AssayFit(assay, DEFAULTS.withMethod(RateMethod.MLP0), work);
        cancelled.set(true);
        assertThatThrownBy(fit::mutations).isInstanceOf(CancellationException.class);
    }
}
