package org.evometry.gpd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The measured coverage and test sizes of docs/methods/gpd.md. Each case prints its figures. */
@Tag("slow")
@EnabledIfSystemProperty(named = "evometry.slow", matches = "true")
class CalibrationStudyTest {
    @ParameterizedTest
    @ValueSource(ints = {5, 10, 20, 50, 100})
    void intervalCoverage(int size) {
        KappaInterval calibrated = KappaInterval.calibrated(0.95, size, 10_000, Seed.of(1), Work.serial());
        for (double kappa : new double[] {-1, -0.75, -0.5, 0, 0.4, 1}) {
            double usual = coverage(KappaInterval.chiSquare(0.95), size, kappa);
            double simulated = coverage(calibrated, size, kappa);
            System.out.printf(
                    "coverage n %d kappa %s: chi-square %.3f, calibrated %.3f%n", size, kappa, usual, simulated);
            assertThat(simulated).isGreaterThan(0.935);
        }
    }

    /** With 19 replicates a p-value of 0.05 means that the data beat them all, which has chance 0.05 in an exact test. */
    @ParameterizedTest
    @CsvSource({
        "NORMAL, shift, 0, 0.05", "NORMAL, shift, 0, 0.18", "NORMAL, shift, 0, 0.3", "NORMAL, shift, 0, 0.5",
        "NORMAL, threshold, 0, 0.18", "NORMAL, threshold, 0, 0.5", "NORMAL, top, 0, 0.18", "NORMAL, top, 0, 0.5",
        "LOGNORMAL, shift, 0, 0.3", "LOGNORMAL, shift, 1, 0.18", "LOGNORMAL, shift, 5, 0.036",
                "LOGNORMAL, shift, 5, 0.1",
        "LOGNORMAL, threshold, 1, 0.18", "LOGNORMAL, top, 1, 0.055"
    })
    void sizeOfTheErrorTest(ErrorModel model, String cut, double base, double error) {
        ErrorTest shifting = ErrorTest.withDefaults().withReplicates(19).withTop(21);
        ErrorTest test = cut.equals("threshold") ? shifting.withThreshold(base) : shifting;
        Random random = new Random(1);
        int runs = 2_000;
        int rejected = 0;
        int rejectedByPlain = 0;
        double ratio = 0;
        double critical = TailTest.withDefaults()
                .withReplicates(200_000)
                .nullDistribution(new int[] {20}, Seed.of(1), Work.serial())
                .critical(0.05);
        for (int run = 0; run < runs; run++) {
            double[] effects = Cases.draw(random, cut.equals("top") ? 200 : 21, 0);
            List<Genotype> genotypes = Cases.measure(random, model, effects, base, error);
            ErrorTest.Result result = test.test(genotypes, Seed.of(run), Work.serial());
            rejected += result.pValue() <= 0.05 ? 1 : 0;
            ratio += result.fit().errorRatio() / runs;
            double[] means =
                    genotypes.stream().mapToDouble(g -> model.fitness(g.mean())).toArray();
            rejectedByPlain += GpdFit.of(Excesses.shiftTop(means, 21).values()).lrt() > critical ? 1 : 0;
        }
        double size = (double) rejected / runs;
        System.out.printf(
                "size %s %s base %s error %s: mean ratio %.2f, size %.3f, plain shifted test %.3f%n",
                model, cut, base, error, ratio, size, (double) rejectedByPlain / runs);
        assertThat(size).isBetween(0.03, ratio <= 0.2 ? 0.07 : 0.14);
    }

    private static double coverage(KappaInterval interval, int size, double kappa) {
        Random random = new Random(size);
        return IntStream.range(0, 4_000)
                .mapToObj(i -> interval.bounds(Cases.draw(random, size, kappa), Work.serial()))
                .mapToDouble(bounds -> bounds.lower() <= kappa && kappa <= bounds.upper() ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
