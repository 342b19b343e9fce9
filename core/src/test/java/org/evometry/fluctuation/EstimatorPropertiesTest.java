package org.evometry.fluctuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/** What must hold for every method, on simulated assays of many kinds. */
class EstimatorPropertiesTest {
    private static final Work WORK = Work.serial();

    private record Case(MutationRate estimator, Assay assay, Assay second) {
        static Case draw(long seed, RateMethod method) {
            UniformRandomProvider random = Seed.of(seed).generator();
            Division division = random.nextInt(4) == 0 ? Division.CONSTANT : Division.EXPONENTIAL;
            CloneModel model = new CloneModel(
                    division,
                    random.nextDouble(0.7, 2),
                    division == Division.EXPONENTIAL && random.nextInt(4) == 0 ? 0.2 : 0,
                    random.nextBoolean() ? 1 : random.nextDouble(0.05, 1));
            MutationRate estimator = MutationRate.withDefaults()
                    .withMethod(method)
                    .withDivision(division)
                    .withDeath(model.death())
                    .withRho(model.rho());
            AssaySimulator truth = AssaySimulator.of(random.nextDouble(0.3, 3))
                    .withClones(model)
                    .withFinalCounts(FinalCounts.LOGNORMAL, 1e9, random.nextDouble(0.05, 0.6))
                    .withCensoringAt(random.nextBoolean() ? 30 : 400);
            Assay assay = truth.simulate(random.nextInt(8, 30), Seed.of(seed).child(1), WORK);
            Assay second = truth.simulate(15, Seed.of(seed).child(2), WORK);
            Assume.that(hasZerosAndOthers(assay) && hasZerosAndOthers(second));
            boolean fit = !method.usesZerosOnly() && random.nextBoolean();
            return new Case(fit ? estimator.withFittedRho() : estimator, assay, second);
        }

        private static boolean hasZerosAndOthers(Assay assay) {
            long zeros = IntStream.range(0, assay.cultures())
                    .filter(i -> assay.mutants(i) == 0)
                    .count();
            return zeros > 0 && zeros < assay.cultures();
        }
    }

    @Property(seed = "1", tries = 150)
    void intervalsContainTheirEstimates(
            @ForAll long seed, @ForAll RateMethod method, @ForAll MutationRate.Interval kind) {
        Case drawn = Case.draw(seed, method);
        RateEstimate estimate = drawn.estimator().withInterval(kind).estimate(drawn.assay(), WORK);
        Estimate mutations = estimate.mutations();
        assertThat(mutations.value()).isStrictlyBetween(mutations.lower(), mutations.upper());
        assertThat(mutations.standardError()).isPositive();
        if (Double.isNaN(estimate.rate().value())) {
            assertThat(estimate.cautions()).anyMatch(caution -> caution.contains("no rate"));
        }
    }

    @Property(seed = "2", tries = 60)
    void orderOfCulturesChangesNothing(@ForAll long seed, @ForAll RateMethod method) {
        Case drawn = Case.draw(seed, method);
        Assay reversed = rebuilt(drawn.assay(), true, 1);
        assertThat(drawn.estimator().estimate(reversed, WORK))
                .isEqualTo(drawn.estimator().estimate(drawn.assay(), WORK));
        assertThat(drawn.estimator().testFit(reversed, 11, Seed.of(1), Work.withThreads(2)))
                .isEqualTo(drawn.estimator().testFit(drawn.assay(), 11, Seed.of(1), WORK));
    }

    @Property(seed = "3", tries = 60)
    void theUnitOfFinalCountsOnlyScalesTheRate(@ForAll long seed, @ForAll RateMethod method) {
        Case drawn = Case.draw(seed, method);
        RateEstimate plain = drawn.estimator().estimate(drawn.assay(), WORK);
        RateEstimate scaled = drawn.estimator().estimate(rebuilt(drawn.assay(), false, 1000), WORK);
        assertThat(scaled.mutations().value()).isCloseTo(plain.mutations().value(), withinPercentage(1e-4));
        assertThat(scaled.mutations().upper()).isCloseTo(plain.mutations().upper(), withinPercentage(1e-4));
        assertThat(scaled.meanFinalCount()).isCloseTo(1000 * plain.meanFinalCount(), withinPercentage(1e-10));
    }

    @Property(seed = "4", tries = 50)
    void comparisonsAreSymmetricAndAgreeWithTheirTest(@ForAll long seed, @ForAll RateMethod method) {
        Case drawn = Case.draw(seed, method);
        FoldChange there = drawn.estimator().compare(drawn.assay(), drawn.second(), WORK);
        FoldChange back = drawn.estimator().compare(drawn.second(), drawn.assay(), WORK);
        assertThat(there.fold()).isStrictlyBetween(there.lower(), there.upper());
        assertThat(there.lower() * back.upper()).isCloseTo(1, within(1e-5));
        assertThat(there.statistic()).isCloseTo(back.statistic(), within(1e-6));
        assertThat(there.pValue() < 0.05).isEqualTo(there.lower() > 1 || there.upper() < 1);
    }

    private static Assay rebuilt(Assay assay, boolean reversed, double unit) {
        int n = assay.cultures();
        int[] order = IntStream.range(0, n).map(i -> reversed ? n - 1 - i : i).toArray();
        boolean[] censored = new boolean[n];
        for (int i = 0; i < n; i++) {
            censored[i] = assay.censored(order[i]);
        }
        return Assay.of(IntStream.of(order).mapToLong(assay::mutants).toArray())
                .withCensored(censored)
                .withPlatedFraction(assay.platedFraction(0))
                .withFinalCounts(IntStream.of(order)
                        .mapToDouble(i -> unit * assay.finalCount(i))
                        .toArray());
    }
}
