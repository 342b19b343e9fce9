package org.evometry.fluctuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MutantDistributionTest {
    private static final Work WORK = Work.serial();

    @Test
    void tailIntegralAgreesWithTheRecursionWheneverItAnswers() {
        UniformRandomProvider random = Seed.of(1).generator();
        int answered = 0;
        for (int i = 0; i < 400; i++) {
            double rho = i % 4 == 0 ? 1 + i % 3 + 0.01 * (i % 5) : logUniform(random, 0.01, 100);
            double plated = random.nextBoolean() ? 1 : logUniform(random, 1e-4, 1);
            double death = i % 3 == 0 ? random.nextDouble(0.499) : 0;
            double cvSquared = random.nextBoolean() ? 0 : logUniform(random, 1e-4, 9);
            double mutations = logUniform(random, 0.01, 500) / plated;
            CloneLaw clones = new CloneModel(Division.EXPONENTIAL, rho, death, plated).law();
            Recursion recursion = new Recursion(clones, mutations, cvSquared, 3000, WORK);
            for (int count = 50; count <= 3000; count += count / 2) {
                while (recursion.count() < count) {
                    recursion.step();
                }
                Chance far = clones.far(mutations, cvSquared, count, false);
                Chance exact = recursion.chance();
                if (far != null && Double.isFinite(exact.log())) {
                    answered++;
                    assertThat(far.log()).isCloseTo(exact.log(), within(1e-8));
                    assertThat(far.byMutations()).isCloseTo(exact.byMutations(), within(1e-7));
                    assertThat(far.byRho()).isCloseTo(exact.byRho(), within(1e-6));
                }
            }
        }
        assertThat(answered).isGreaterThan(2000);
    }

    /** Far enough out, a count comes from one clone, whose law is g rho Gamma(rho + 1) E^rho / n^(rho + 1). */
    @ParameterizedTest
    @CsvSource({"1,1,0", "0.8,1,0", "2,1,0", "1,0.01,0", "3.3,0.4,0.2", "100,1,0"})
    void hugeCountsFollowThePowerLaw(double rho, double plated, double death) {
        MutantDistribution law =
                new MutantDistribution(2, new CloneModel(Division.EXPONENTIAL, rho, death, plated), 0.3);
        double survival = (1 - 2 * death) / (1 - death);
        double n = 1e15;
        double logTail = Math.log(2 * survival) + Gamma.logGamma(rho + 1) + rho * Math.log(plated / survival / n);
        assertThat(law.logProbability((long) n)).isCloseTo(logTail + Math.log(rho / n), within(1e-9));
        assertThat(law.atLeast((long) n)).isCloseTo(Math.exp(logTail), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "EXPONENTIAL,0.7,1,0,0", "EXPONENTIAL,1,0.3,0.2,0.5", "EXPONENTIAL,12,1,0,1.5",
        "CONSTANT,1.3,1,0,0.4", "CONSTANT,0.8,0.3,0,0", "CONSTANT,6,0.5,0,0"
    })
    void scoresAreTheDerivativesOfTheLogProbability(
            Division division, double rho, double plated, double death, double cv) {
        CloneModel model = new CloneModel(division, rho, death, plated);
        long[] counts = {0, 1, 1, 7, 7, 60, 60, 700, 700};
        boolean[] orMore = {false, false, true, false, true, false, true, false, true};
        double h = 1e-4;
        double up = Math.exp(h);
        Chance[] at = new CountLaw(model.law(), 3, cv, WORK).chances(counts, orMore);
        Chance[] more = new CountLaw(model.law(), 3 * up, cv, WORK).chances(counts, orMore);
        Chance[] fewer = new CountLaw(model.law(), 3 / up, cv, WORK).chances(counts, orMore);
        Chance[] slower = new CountLaw(model.withRho(rho * up).law(), 3, cv, WORK).chances(counts, orMore);
        Chance[] faster = new CountLaw(model.withRho(rho / up).law(), 3, cv, WORK).chances(counts, orMore);
        for (int i = 0; i < counts.length; i++) {
            assertThat(at[i].byMutations()).isCloseTo((more[i].log() - fewer[i].log()) / (2 * h), within(1e-5));
            assertThat(at[i].byRho()).isCloseTo((slower[i].log() - faster[i].log()) / (2 * h), within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({"EXPONENTIAL,30,1,60", "EXPONENTIAL,12,0.2,150", "CONSTANT,9,1,70", "CONSTANT,12,0.5,40"})
    void tinyTailsAreTheSumOfTheirProbabilities(Division division, double rho, double plated, int count) {
        MutantDistribution law = new MutantDistribution(5, new CloneModel(division, rho, 0, plated), 0);
        Chance[] cells = law.cells(2500, WORK);
        double sum = 0;
        for (int n = count; n <= 2500; n++) {
            sum += Math.exp(cells[n].log());
        }
        assertThat(sum).isLessThan(1e-13);
        assertThat(law.atLeast(count)).isCloseTo(sum, withinPercentage(1e-6));
    }

    /** The simulator grows and thins clones, and shares no formula with the recursion. */
    @ParameterizedTest
    @CsvSource({
        "EXPONENTIAL,1,1,0,0", "EXPONENTIAL,0.6,0.05,0,0.5", "EXPONENTIAL,1.5,0.5,0.3,0.3",
        "EXPONENTIAL,1,1,0.45,1.4", "CONSTANT,1.2,1,0,0.5", "CONSTANT,0.7,0.2,0,0"
    })
    void simulatedCountsFollowTheDistribution(Division division, double rho, double plated, double death, double cv) {
        CloneModel model = new CloneModel(division, rho, death, plated);
        MutantDistribution law = new MutantDistribution(4, model, cv);
        Assay assay = AssaySimulator.of(4)
                .withClones(model)
                .withFinalCounts(FinalCounts.GAMMA, 1e9, cv)
                .simulate(40_000, Seed.of(1), WORK);
        long[] edges = {0, 1, 2, 3, 5, 8, 16, 40, 150, 1000};
        double[] expected = new double[edges.length];
        long[] observed = new long[edges.length];
        for (int bin = 0; bin < edges.length; bin++) {
            boolean last = bin == edges.length - 1;
            expected[bin] = law.atLeast(edges[bin]) - (last ? 0 : law.atLeast(edges[bin + 1]));
            for (int i = 0; i < assay.cultures(); i++) {
                observed[bin] += assay.mutants(i) >= edges[bin] && (last || assay.mutants(i) < edges[bin + 1]) ? 1 : 0;
            }
        }
        assertThat(new ChiSquareTest().chiSquareTest(expected, observed)).isGreaterThan(0.001);
    }

    @Test
    void binomialDrawsFollowTheBinomial() {
        UniformRandomProvider random = Seed.of(1).generator();
        BinomialDistribution oracle = new BinomialDistribution(null, 2_000_000_000, 2e-9);
        long[] observed = new long[12];
        double[] expected = new double[12];
        for (int i = 0; i < 20_000; i++) {
            observed[(int) Math.min(11, Draws.binomial(2_000_000_000, 2e-9, random))]++;
        }
        for (int k = 0; k < 12; k++) {
            expected[k] = k < 11 ? oracle.probability(k) : 1 - oracle.cumulativeProbability(10);
        }
        assertThat(new ChiSquareTest().chiSquareTest(expected, observed)).isGreaterThan(0.001);
    }

    private static double logUniform(UniformRandomProvider random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
