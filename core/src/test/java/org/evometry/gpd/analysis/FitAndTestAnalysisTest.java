package org.evometry.gpd.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.evometry.analysis.Results;
import org.evometry.table.InputException;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitAndTestAnalysisTest {
    private static Job on(String command, double... excesses) {
        return Job.of(command).input(Tables.numbers("excess", excesses));
    }

    @ParameterizedTest
    @CsvSource({"-0.6, Weibull", "0, Gumbel (not rejected)", "0.8, Fréchet"})
    void namesTheDomain(double kappa, String domain) {
        MemoryTable data =
                Job.of("gpd-simulate").set("n", 200).set("kappa", kappa).run().table();
        Results results = Job.of("gpd-test").input(data).set("bootstrap", 999).run();
        assertThat(results.table().text(0, "domain")).isEqualTo(domain);
        assertThat(results.warnings()).isEmpty();
        assertThat(results.table("pooled").numbers("p_value"))
                .isEqualTo(results.table().numbers("p_value"));
        if (kappa != 0) {
            assertThat(results.table().number(0, "p_value")).isEqualTo(0.001);
            assertThat(results.table().text(0, "note")).contains("no replicate was as extreme");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0 0.3 1 2 5, zeros dropped",
        "1.01 1.02 1.04 1.05 1.09, looks unshifted",
        "0.3 1 2 3 3, largest value is repeated",
        "1e-14 1 1.3 2, almost zero",
        "0.3 1 2 5, little power"
    })
    void cautionsGoInTheNoteAndInAWarning(String values, String note) {
        double[] excesses = Arrays.stream(values.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Results results = on("gpd-test", excesses).set("bootstrap", 99).run();
        assertThat(results.table().text(0, "note")).contains(note);
        assertThat(results.warnings()).hasSize(note.equals("little power") ? 1 : 2);
    }

    @Test
    void aColumnCalledFitnessLooksUnshifted() {
        Results results =
                Job.of("gpd-fit").input(Tables.numbers("fitness", 0.1, 1, 3, 4)).run();
        assertThat(results.warnings()).anyMatch(warning -> warning.contains("looks unshifted"));
    }

    @Test
    void properExcessesAlmostNeverLookUnshifted() {
        MemoryTable data =
                Job.of("gpd-simulate").set("groups", 3_000).set("n", 12).run().table();
        MemoryTable tests = Job.of("gpd-test").input(data).run().table();
        assertThat(IntStream.range(0, tests.size())
                        .filter(row -> tests.text(row, "note").contains("unshifted"))
                        .count())
                .isLessThan(12);
        assertThat(Arrays.stream(tests.numbers("p_value"))
                                .filter(p -> p <= 0.05)
                                .count()
                        / 3_000.0)
                .isBetween(0.035, 0.065);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpd-fit", "gpd-test"})
    void unusableInputIsRefusedWithItsPlaceOrCause(String command) {
        assertThatThrownBy(on(command, 1, -2, 3)::run).hasMessageContainingAll("row 2", "excess", "negative");
        assertThatThrownBy(on(command, 1, 2, Double.POSITIVE_INFINITY)::run)
                .hasMessageContainingAll("row 3", "infinite");
        assertThatThrownBy(on(command, 0, 0, 0, 1)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at least 3");
        assertThatThrownBy(on(command, 2, 2, 2)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("equal");
    }

    @Test
    void poolingSaysWhatItLeavesOut() {
        Job job = Job.of("gpd-test").input(Tables.csv("group,excess\na,1\na,2\na,7\nb,1\nc,1\nc,3\nc,4"));
        Results results = job.run();
        MemoryTable pooled = results.table("pooled");
        assertThat(pooled.number(0, "groups")).isEqualTo(2);
        assertThat(pooled.number(0, "lrt"))
                .isEqualTo(results.table().number(0, "lrt") + results.table().number(2, "lrt"));
        assertThat(pooled.text(0, "note")).contains("left out");
        MemoryTable limited = job.set("pool-limit", 1).run().table("pooled");
        assertThat(limited.number(0, "p_value")).isNaN();
        assertThat(limited.text(0, "note")).contains("--pool-limit");
    }

    @Test
    void replicatesTooFewForTheLevelAreRefused() {
        assertThatThrownBy(on("gpd-test", 1, 2, 4).set("bootstrap", 99).set("alpha", 0.001)::run)
                .hasMessageContainingAll("--bootstrap", "--alpha");
        assertThatThrownBy(on("gpd-fit", 1, 2, 4).set("interval", "calibrated").set("confidence", 0.99999)::run)
                .hasMessageContainingAll("--bootstrap", "--confidence");
    }

    @Test
    void aStabilityRowIsTheShiftAndTestAtThatTop() {
        MemoryTable data = Job.of("gpd-simulate").set("n", 30).run().table();
        MemoryTable steps =
                Job.of("gpd-stability").input(data).set("step", 10).run().table();
        assertThat(steps.numbers("top")).containsExactly(5, 15, 25);
        MemoryTable shifted = Job.of("shift").input(data).set("top", 15).run().table();
        MemoryTable test =
                Job.of("gpd-test").input(shifted).set("bootstrap", 2_000).run().table();
        for (String column : List.of("n", "kappa", "tau", "lrt", "p_value")) {
            assertThat(steps.number(1, column)).as(column).isEqualTo(test.number(0, column));
        }
        assertThat(steps.number(1, "threshold"))
                .isEqualTo(Arrays.stream(data.numbers("fitness")).sorted().toArray()[15]);
    }
}
