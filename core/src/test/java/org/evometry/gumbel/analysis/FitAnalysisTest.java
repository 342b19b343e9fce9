package org.evometry.gumbel.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.evometry.analysis.Results;
import org.evometry.gumbel.ScoreModel;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.plot.Panel;
import org.evometry.table.InputException;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Project;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitAnalysisTest {
    private static final double[] SAMPLE = ScoreModel.PUBLISHED.sample(3000, 0, Seed.of(8));

    private static Job fit(double... scores) {
        return Job.of("gumbel-fit").input(Tables.numbers("score", scores));
    }

    private static Job fit(String csv) {
        return Job.of("gumbel-fit").input(Tables.csv(csv));
    }

    private static String note(Job job) {
        return String.valueOf(job.run().table().text(0, "note"));
    }

    private static String rows(String prefix, double[] scores) {
        return Arrays.stream(scores).mapToObj(x -> prefix + x + "\n").collect(Collectors.joining());
    }

    private static void refuses(Job job, String cause) {
        assertThatExceptionOfType(InputException.class).isThrownBy(job::run).withMessageContaining(cause);
    }

    @Test
    void cleanScoresRaiseNoWarning() {
        assertThat(fit(SAMPLE).run().warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ml", "censored", "robust", "regression"})
    void aGroupDependsOnNeitherOtherGroupsNorThreadsNorRowOrder(String method) {
        double[] sorted = Arrays.stream(SAMPLE).sorted().toArray();
        String csv = "group,score\nflat,1\nflat,1\n" + rows("a,", sorted) + "single,2\nempty,\n";
        Results together = fit(csv).set("method", method).set("cutoff", -20).run(Work.withThreads(3));
        MemoryTable alone =
                fit(SAMPLE).set("method", method).set("cutoff", -20).run().table();
        for (String column : List.of("n", "mu", "lambda", "mu_se", "lambda_se")) {
            assertThat(together.table().number(1, column)).isCloseTo(alone.number(0, column), within(1e-11));
        }
        for (int row : new int[] {2, 3}) {
            assertThat(together.table().number(row, "mu")).isNaN();
            assertThat(together.table().text(row, "note")).contains("too few scores");
        }
        for (String plot : List.of("histogram", "tail", "line")) {
            assertThat(together.figure(plot).orElseThrow().panels())
                    .extracting(Panel::title)
                    .contains("a");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ml", "censored", "robust", "regression"})
    void aHistogramGivesTheFitOfItsBinCentres(String method) {
        double[] centres =
                Arrays.stream(SAMPLE).map(x -> 2 * Math.floor((x - 1) / 2) + 2).toArray();
        Map<Double, Integer> counts = new TreeMap<>(Map.of(-101.0, 0));
        Arrays.stream(centres).forEach(centre -> counts.merge(centre - 1, 1, Integer::sum));
        StringBuilder csv = new StringBuilder("score,count\n");
        counts.forEach(
                (edge, count) -> csv.append(edge).append(',').append(count).append('\n'));
        Function<Job, MemoryTable> run = job -> job.set("method", method)
                .set("cutoff", -19)
                .set("bin-width", 2)
                .run()
                .table();
        MemoryTable binned = run.apply(fit(csv.toString()).set("lower-edges", true));
        MemoryTable raw = run.apply(fit(centres).set("bin-origin", 1));
        for (String column : List.of("n", "mu", "lambda", "mu_se", "lambda_se")) {
            assertThat(binned.number(0, column)).isCloseTo(raw.number(0, column), within(1e-10));
        }
    }

    @Test
    void discardedScoresMayBeOnlyCounted() {
        double[] kept = Arrays.stream(SAMPLE).filter(x -> x >= -19).toArray();
        Job present = fit(SAMPLE).set("method", "censored").set("cutoff", -19);
        Job absent = fit(kept).set("method", "censored").set("cutoff", -19);
        assertThat(note(absent)).contains("no score lies below the cutoff");
        absent.set("censored-count", SAMPLE.length - kept.length);
        assertThat(Tables.cells(absent.run().table()))
                .isEqualTo(Tables.cells(present.run().table()));
    }

    @Test
    void theRobustFitResistsRealGlobinsAndTheOtherSaysThatItCannot() throws IOException {
        String csv = Files.readString(Project.fixture("gumbel/globin_scores.csv"));
        MemoryTable robust = fit(csv).set("method", "robust").run().table();
        // HMMER 2.3.2 on the shuffled sequences alone; a shift of 0.05 in mu changes E-values by 3%.
        assertThat(robust.number(0, "mu")).isCloseTo(-10.391943, within(0.05));
        assertThat(robust.number(0, "lambda")).isCloseTo(0.66805941, within(0.007));
        assertThat(robust.text(0, "note")).isNull();
        assertThat(note(fit(csv))).contains("top score is too high", "do not follow");
    }

    @Test
    void doubtfulFitsCarryANote() throws IOException {
        double[] swamped = ScoreModel.PUBLISHED.sample(1000, 500, Seed.of(9));
        double[] even = Arrays.stream(SAMPLE).map(x -> 2 * Math.rint(x / 2)).toArray();
        double[] pkinase = ReferenceValuesTest.chanceScores("pkinase_scores.csv");
        assertThat(note(fit(swamped).set("method", "robust").set("high-hint", 20)))
                .contains("do not follow", "over 5%");
        assertThat(note(fit(pkinase).set("method", "robust"))).contains("first guess");
        assertThat(note(fit(SAMPLE).set("method", "robust").set("bin-width", 5)))
                .contains("too wide");
        assertThat(note(fit(SAMPLE).set("method", "robust").set("bin-width", 0.01)))
                .contains("too narrow");
        assertThat(note(fit(even).set("method", "robust").set("bin-width", 1))).contains("rounded to a step");
        assertThat(note(fit(even).set("method", "robust"))).contains("another width");
        assertThat(note(fit(Arrays.copyOf(SAMPLE, 500)).set("method", "robust")))
                .contains("below 1,000");
        assertThat(note(fit(1, 2, 4))).contains("fewer than 50");
    }

    @Test
    void missingScoresAreSkippedAndCounted() {
        Results results = fit(1, Double.NaN, 2, 4, Double.NaN).run();
        assertThat(results.table().number(0, "n")).isEqualTo(3);
        assertThat(results.warnings()).anyMatch(warning -> warning.contains("Skipped 2 rows"));
    }

    @Test
    void badInputNamesItsPlaceAndCause() {
        refuses(fit(1, Double.POSITIVE_INFINITY), "row 2, column \"score\": the score is infinite");
        refuses(fit(2, 2, 2), "all scores are equal");
        refuses(fit(2), "too few scores");
        refuses(fit("score,count\n1,2\n2,0.5"), "row 2, column \"count\": a count must be a whole number");
        refuses(fit(SAMPLE).set("method", "censored"), "--cutoff");
        refuses(fit(SAMPLE).set("lower-edges", true), "--bin-width");
        refuses(fit(SAMPLE).set("method", "robust").set("bin-width", 1e-300), "too narrow");
        refuses(
                fit("group,score\na,1")
                        .set("method", "censored")
                        .set("cutoff", 0)
                        .set("censored-count", 5),
                "several groups");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ml", "censored", "robust", "regression"})
    void awkwardGroupsGiveAnEstimateOrANote(String method) {
        double[] awkward = {0, 1, 2, 3, 0.1, -7, 1e-140, 1e9, 1e15, 1e140, 1e-320, 1e308, -1e308};
        UniformRandomProvider random = Seed.of(10).generator();
        for (int table = 0; table < 40; table++) {
            StringBuilder csv = new StringBuilder("group,score,count\n");
            int kinds = 2 + table % (awkward.length - 1);
            for (int row = 0; row < 80; row++) {
                double count = row % 17 == table ? 1e15 : random.nextInt(4);
                csv.append("g%d,%s,%s\n".formatted(random.nextInt(12), awkward[random.nextInt(kinds)], count));
            }
            Results results = fit(csv.toString())
                    .set("method", method)
                    .set("cutoff", 1)
                    .set("bootstrap", 20)
                    .run();
            MemoryTable fits = results.table();
            for (int row = 0; row < fits.size(); row++) {
                double sum = fits.number(row, "mu") + fits.number(row, "mu_se") + fits.number(row, "lambda_se");
                assertThat(Double.isFinite(sum) || fits.text(row, "note") != null)
                        .isTrue();
            }
            for (String plot : List.of("histogram", "tail", "line", "slope")) {
                assertThat(results.figure(plot)).isPresent();
            }
        }
    }

    /** The coverage table of docs/methods/gumbel.md. */
    @ParameterizedTest
    @CsvSource({"20, 0.90", "50, 0.925", "200, 0.935", "1000, 0.935"})
    void intervalsCoverTheTruth(int size, double atLeast) {
        int runs = 4000;
        for (String method : List.of("ml", "censored")) {
            int mu = 0;
            int lambda = 0;
            for (int run = 0; run < runs; run++) {
                MemoryTable fit = fit(ScoreModel.PUBLISHED.sample(size, 0, Seed.of(run)))
                        .set("method", method)
                        .set("cutoff", -20)
                        .run()
                        .table();
                mu += fit.number(0, "mu_lower") < -20 && -20 < fit.number(0, "mu_upper") ? 1 : 0;
                lambda += fit.number(0, "lambda_lower") < 0.4 && 0.4 < fit.number(0, "lambda_upper") ? 1 : 0;
            }
            assertThat((double) mu / runs).isBetween(atLeast, 0.965);
            assertThat((double) lambda / runs).isBetween(atLeast, 0.965);
        }
    }
}
