package org.evometry.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.evometry.scan.DenseModel.INDIVIDUAL;
import static org.evometry.scan.DenseModel.LINE;
import static org.evometry.scan.DenseModel.ROW;
import static org.evometry.scan.DenseModel.TREATMENT;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.commons.math3.stat.inference.OneWayAnova;
import org.evometry.scan.MixedModel.Response;
import org.evometry.scan.MixedModel.Trace;
import org.evometry.scan.TestResult.Status;
import org.evometry.scan.VarianceComponents.Estimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedFormTest {
    @ParameterizedTest
    @CsvSource({"ALLELIC,EXACT", "ALLELIC,PAPER", "GENOTYPIC,EXACT", "GENOTYPIC,PAPER"})
    void mixedModelsAgreeWithTheirMatrixDefinition(Response response, Trace trace) {
        Random random = new Random(11);
        int[] levels = response == Response.ALLELIC ? new int[] {LINE, INDIVIDUAL, ROW} : new int[] {LINE, ROW};
        Set<Status> met = EnumSet.noneOf(Status.class);
        for (int trial = 0; trial < 250; trial++) {
            Design design = Experiments.random(random);
            byte[] copies = Experiments.genotypes(design, 0.15, random);
            TestResult result =
                    new MixedModel(response, trace).test(Experiments.counts(design, design.treatmentOfLine, copies));
            met.add(result.status());
            if (result.status() == Status.NOT_TESTABLE) {
                continue;
            }
            DenseModel dense = new DenseModel(design, copies, response == Response.ALLELIC);
            double[] components = Arrays.stream(dense.components(trace == Trace.PAPER, levels))
                    .map(s -> s < 1e-12 ? 0 : s)
                    .toArray();
            TestResult.Variances ours = result.variances();
            assertThat(Arrays.copyOf(new double[] {ours.line(), ours.individual(), ours.error()}, levels.length))
                    .containsExactly(components, within(1e-11));
            if (Arrays.stream(components).sum() > 0) {
                double[] expected = dense.test(components, levels, result.compared());
                assertThat(result.f()).isCloseTo(expected[0], within(1e-9 * (1 + expected[0])));
                assertThat(result.effect()).isCloseTo(expected[1], within(1e-10));
                assertThat(result.effectVariance()).isCloseTo(expected[2], within(1e-10));
            } else {
                assertThat(result.f()).isEqualTo(result.effect() == 0 ? 0 : Double.POSITIVE_INFINITY);
            }
        }
        assertThat(met).containsExactlyInAnyOrder(Status.values());
    }

    @Test
    void hierarchicalComponentsAgreeWithTheirMatrixDefinition() {
        Random random = new Random(12);
        int compared = 0;
        for (int trial = 0; trial < 150; trial++) {
            Design design = Experiments.random(random);
            byte[] copies = Experiments.genotypes(design, 0.1, random);
            VarianceComponents ours =
                    VarianceComponents.of(Experiments.counts(design, design.treatmentOfLine, copies), Estimator.MIVQUE);
            if (!Double.isNaN(ours.total())) {
                compared++;
                assertThat(values(ours))
                        .containsExactly(
                                new DenseModel(design, copies, true)
                                        .components(false, TREATMENT, LINE, INDIVIDUAL, ROW),
                                within(1e-10));
            }
        }
        assertThat(compared).isGreaterThan(100);
    }

    @Test
    void bothEstimatorsAgreeOnABalancedDesign() {
        Random random = new Random(13);
        Design design = Experiments.balanced(3, 5);
        for (int trial = 0; trial < 100; trial++) {
            LineCounts counts =
                    Experiments.counts(design, design.treatmentOfLine, Experiments.genotypes(design, 0, random));
            assertThat(values(VarianceComponents.of(counts, Estimator.ANOVA)))
                    .containsExactly(values(VarianceComponents.of(counts, Estimator.MIVQUE)), within(1e-12));
        }
    }

    @Test
    void theUnregularizedTestIsAOneWayAnalysisOfVariance() {
        double[] p = {0.1, 0.25, 0.3, 0.9, 0.6, Double.NaN, 0.55, 0.4};
        double[] y = Arrays.stream(p).map(value -> Math.asin(Math.sqrt(value))).toArray();
        List<double[]> groups =
                List.of(new double[] {y[0], y[1], y[2]}, new double[] {y[3], y[4]}, new double[] {y[6], y[7]});
        TestResult result = FrequencyTest.published()
                .withOmega(0)
                .test(new int[] {0, 0, 0, 1, 1, 1, 2, 2}, p, new double[] {5, 6, 7, 8, 9, 0, 3, 4});
        assertThat(result.f()).isCloseTo(new OneWayAnova().anovaFValue(groups), within(1e-10));
        assertThat(result.pValue()).isCloseTo(new OneWayAnova().anovaPValue(groups), within(1e-12));
    }

    @Test
    void countingTheOtherAlleleChangesOnlyTheSign() {
        Random random = new Random(14);
        for (int trial = 0; trial < 500; trial++) {
            Design design = Experiments.random(random);
            byte[] copies = Experiments.genotypes(design, 0.1, random);
            byte[] flipped = copies.clone();
            for (int i = 0; i < copies.length; i++) {
                flipped[i] = (byte) (copies[i] < 0 ? copies[i] : 2 - copies[i]);
            }
            List<TestResult> original = allTests(Experiments.counts(design, design.treatmentOfLine, copies));
            List<TestResult> mirrored = allTests(Experiments.counts(design, design.treatmentOfLine, flipped));
            for (int t = 0; t < original.size(); t++) {
                TestResult one = original.get(t);
                assertThat(mirrored.get(t).status()).isEqualTo(one.status());
                if (Double.isFinite(one.f())) {
                    assertThat(mirrored.get(t).f()).isCloseTo(one.f(), within(1e-9 * (1 + one.f())));
                    assertThat(mirrored.get(t).effect()).isCloseTo(-one.effect(), within(1e-12));
                }
            }
        }
    }

    @Test
    void impossibleArgumentsAreRefused() {
        int[] one = {0};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new LineCounts(one, new int[] {2}, new int[] {3}, new int[] {0}));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new LineCounts(one, new int[] {2}, new int[] {6}, new int[] {0}));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FrequencyTest.published().withOmega(1.5));
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> FrequencyTest.published().withOmega(0).test(one, new double[] {1.2}, new double[] {1}));
        assertThatIllegalStateException()
                .isThrownBy(() -> FrequencyTest.published().test(one, new double[] {0.2}, new double[] {1}));
    }

    private static List<TestResult> allTests(LineCounts counts) {
        return List.of(
                MixedModel.allelic().test(counts),
                MixedModel.genotypic().test(counts),
                FrequencyTest.published().withOmega(0).test(counts),
                FrequencyTest.published().withVbar(0.1).withWeights(true).test(counts));
    }

    private static double[] values(VarianceComponents c) {
        return new double[] {c.treatment(), c.line(), c.individual(), c.error()};
    }
}
