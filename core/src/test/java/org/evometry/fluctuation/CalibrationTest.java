package org.evometry.fluctuation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The error rates of the tests, on simulated assays. The figures that it prints are those of the methods page. */
@Tag("slow")
@EnabledIfSystemProperty(named = "evometry.slow", matches = "true")
class CalibrationTest {
    private static final Work WORK = Work.serial();
    private static final MutationRate DEFAULTS = MutationRate.withDefaults();
    private static final int RUNS = 1000;
    private static final int CULTURES = 30;

    @ParameterizedTest
    @CsvSource({"1,0,1", "4,0.3,1", "40,0,0.1"})
    void trueModelsAreRejectedOneTimeInTwenty(double mutations, double cv, double plated) {
        AssaySimulator truth = AssaySimulator.of(mutations)
                .withFinalCounts(FinalCounts.GAMMA, 1e9, cv)
                .withClones(CloneModel.standard().withPlatedFraction(plated));
        AssaySimulator larger = AssaySimulator.of(3 * mutations).withFinalCounts(FinalCounts.GAMMA, 3e9, cv);
        Function<Seed, Assay> assay = seed -> truth.simulate(CULTURES, seed.child(0), WORK);
        String design = " at " + mutations + " mutations";
        assertThat(List.of(
                        rejected("fit" + design, seed -> DEFAULTS.testFit(assay.apply(seed), 39, seed.child(1), WORK)),
                        rejected("rho" + design, seed -> DEFAULTS.testRho(assay.apply(seed), WORK)),
                        rejected("equal rates" + design, seed -> DEFAULTS.compare(
                                        assay.apply(seed), larger.simulate(CULTURES, seed.child(1), WORK), WORK)
                                .pValue())))
                .allSatisfy(share -> assertThat(share).isBetween(0.025, 0.075));
    }

    @ParameterizedTest
    @CsvSource({"3,0.8", "10,0.99"})
    void poissonCountsAreRecognised(double mean, double leastPower) {
        assertThat(rejected("Poisson counts of mean " + mean, seed -> {
                    var random = seed.generator();
                    long[] counts = IntStream.range(0, CULTURES)
                            .mapToLong(i -> Draws.poisson(mean, random))
                            .toArray();
                    return DEFAULTS.testFit(Assay.of(counts), 39, seed.child(1), WORK);
                }))
                .isGreaterThan(leastPower);
    }

    @Test
    void aPlannedComparisonHasItsPower() {
        int cultures = (int) AssayDesign.of(MutantDistribution.of(1), WORK)
                .culturesForPower(AssayDesign.of(MutantDistribution.of(2), WORK), 0.8, 0.95);
        assertThat(rejected("a twofold change", seed -> DEFAULTS.compare(
                                AssaySimulator.of(1).simulate(cultures, seed.child(0), WORK),
                                AssaySimulator.of(2).simulate(cultures, seed.child(1), WORK),
                                WORK)
                        .pValue()))
                .isBetween(0.76, 0.85);
    }

    private static double rejected(String what, Function<Seed, Double> pValue) {
        double share = (double) IntStream.range(0, RUNS)
                        .filter(i -> pValue.apply(Seed.of(1).child(i)) <= 0.05)
                        .count()
                / RUNS;
        System.out.println("Rejected, " + what + ": " + share);
        return share;
    }
}
