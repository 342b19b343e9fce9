package org.evometry.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private static final int DRAWS = 40_000;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void driftHasTheMeanAndVarianceOfTheory(boolean tabulate) {
        Drift drift = new Drift(70, 21, 0, tabulate, Work.serial());
        UniformRandomProvider random = Seed.of(31).generator();
        SummaryStatistics frequency = new SummaryStatistics();
        for (int i = 0; i < DRAWS; i++) {
            frequency.addValue(drift.evolve(21, random, Work.serial()) / 70.0);
        }
        assertThat(frequency.getMean()).isCloseTo(0.3, within(0.004));
        assertThat(frequency.getVariance()).isCloseTo(0.21 * (1 - Math.pow(69.0 / 70, 21)), within(0.0012));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneGenerationOfSelectionIsBinomial(boolean tabulate) {
        Drift drift = new Drift(40, 1, 0.5, tabulate, Work.serial());
        UniformRandomProvider random = Seed.of(32).generator();
        int[] counts = new int[41];
        for (int i = 0; i < DRAWS; i++) {
            counts[drift.evolve(4, random, Work.serial())]++;
        }
        BinomialDistribution theory = new BinomialDistribution(null, 40, 0.15 / 1.05);
        for (int k = 0; k < counts.length; k++) {
            double expected = DRAWS * theory.probability(k);
            assertThat((double) counts[k]).isCloseTo(expected, within(4 * Math.sqrt(expected) + 1));
        }
    }

    @Test
    void fStatisticsRecoverTheSimulatedDrift() {
        Genome genome = new Simulation(Experiments.MICE, LineModel.WrightFisher.of(100, 20, 0), Work.serial())
                .genome(20_000, new BitSet(), Seed.of(33), Work.serial());
        for (VarianceComponents.Estimator estimator : VarianceComponents.Estimator.values()) {
            FStatistics result = FStatistics.of(genome, estimator, (locus, components) -> {}, Work.serial());
            assertThat(result.pooled().fLine()).isCloseTo(1 - Math.pow(0.995, 20), within(0.002));
            assertThat(result.pooled().fTreatment()).isCloseTo(0, within(0.0015));
            assertThat(result.pooled().fIs()).isCloseTo(0, within(0.003));
            for (Heterozygosity treatment : result.heterozygosity()) {
                assertThat(treatment.observed()).isCloseTo(treatment.expected(), within(0.002));
            }
        }
    }

    @Test
    void theJackknifeErrorMatchesTheSpreadBetweenGenomes() {
        Simulation simulation = new Simulation(Experiments.MICE, LineModel.WrightFisher.of(50, 20, 0), Work.serial());
        SummaryStatistics estimates = new SummaryStatistics();
        SummaryStatistics errors = new SummaryStatistics();
        for (int g = 0; g < 400; g++) {
            Genome genome = simulation.genome(200, new BitSet(), Seed.of(g), Work.serial());
            FStatistics result =
                    FStatistics.of(genome, VarianceComponents.Estimator.MIVQUE, (l, c) -> {}, Work.serial());
            estimates.addValue(result.pooled().fLine());
            errors.addValue(result.standardError(VarianceComponents::fLine));
        }
        assertThat(errors.getQuadraticMean() / estimates.getStandardDeviation()).isCloseTo(1, within(0.12));
    }

    @Test
    void theDefaultScanIsNotFooledByDriftAndFindsStrongSelection() {
        Simulation simulation =
                new Simulation(Experiments.MICE, new LineModel.WrightFisher(35, 61, 1, -1 / 2.0, 0.5), Work.serial());
        PowerStudy.Rates rates = new PowerStudy(simulation, 3000, 10, 200, 0.05)
                .run(List.of(Scan.withDefaults()), Seed.of(34), Work.withThreads(2))
                .get(0)
                .rates(Rule.FDR);
        assertThat(rates.familyWiseError()).isLessThanOrEqualTo(0.08);
        assertThat(rates.falseDiscoveryRate()).isLessThanOrEqualTo(0.05);
        assertThat(rates.power()).isGreaterThan(0.95);
    }

    @Test
    void theErrorHoldsWhenMuchOfTheGenomeIsSelected() {
        Simulation simulation =
                new Simulation(Experiments.balanced(4, 10), LineModel.WrightFisher.of(100, 20, 1), Work.serial());
        PowerStudy.Outcome outcome = new PowerStudy(simulation, 2000, 600, 40, 0.05)
                .run(List.of(Scan.withDefaults()), Seed.of(35), Work.serial())
                .get(0);
        assertThat(outcome.rates(Rule.FDR).falseDiscoveryRate()).isLessThanOrEqualTo(0.05);
        assertThat(outcome.rates(Rule.FDR).power()).isGreaterThan(0.7);
        // Over 400 loci are called in each genome, so this allows a false one in at most a tenth of the genomes.
        assertThat(outcome.rates(Rule.FAMILY_WISE).falseDiscoveryRate()).isLessThan(0.1 / 400);
    }
}
