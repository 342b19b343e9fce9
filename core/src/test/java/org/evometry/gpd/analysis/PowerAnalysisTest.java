package org.evometry.gpd.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;

/** Expected values are those of the independent simulation in the reference table, within four standard errors. */
class PowerAnalysisTest {
    @Test
    void powerOfOneExperimentAndOfTenPooled() {
        MemoryTable single = Job.of("gpd-power")
                .set("n", "10,20")
                .set("kappa", "-1,0.5")
                .run()
                .table();
        assertThat(single.numbers("n")).containsExactly(10, 10, 20, 20);
        assertThat(single.numbers("power")).containsExactly(new double[] {0.609, 0.102, 0.949, 0.292}, within(0.025));
        MemoryTable pooled = Job.of("gpd-power")
                .set("n", 9)
                .set("kappa", -0.25)
                .set("experiments", 10)
                .run()
                .table();
        assertThat(pooled.number(0, "critical")).isCloseTo(34.2, within(0.5));
        assertThat(pooled.number(0, "power")).isCloseTo(0.317, within(0.028));
    }

    @Test
    void theSampleSizeReachesThePowerWanted() {
        MemoryTable sizes = Job.of("gpd-power")
                .set("n", 10)
                .set("kappa", "-0.5,0")
                .set("power", 0.7)
                .set("simulations", 4_000)
                .run()
                .table("sample_size");
        assertThat(sizes.number(0, "n")).isBetween(28.0, 32.0);
        assertThat(sizes.number(0, "power")).isGreaterThanOrEqualTo(0.7);
        assertThat(sizes.number(1, "n")).isNaN();
        assertThat(sizes.text(1, "note")).contains("nothing to detect");
    }

    @Test
    void bothSensitivityStudies() {
        MemoryTable table = Job.of("gpd-power")
                .set("n", 20)
                .set("kappa", 0)
                .set("missed", 0.25)
                .set("error-cv", 0.5)
                .run()
                .table("sensitivity");
        assertThat(IntStream.range(0, table.size()).mapToObj(row -> table.text(row, "scenario")))
                .containsExactly("missed", "missed-gamma", "lognormal", "normal", "normal-shifted");
        assertThat(table.numbers("type1_error"))
                .containsExactly(new double[] {0.189, 0.689, 0.055, 0.083, 0.384}, within(0.025));
    }

    @Test
    void theStandardErrorMatchesTheSpreadOverSeeds() {
        List<MemoryTable> runs = IntStream.range(0, 200)
                .mapToObj(seed -> Job.of("gpd-power")
                        .set("n", 10)
                        .set("kappa", -1)
                        .set("simulations", 400)
                        .set("seed", seed)
                        .run()
                        .table())
                .toList();
        double variance = runs.stream()
                .mapToDouble(t -> Math.pow(t.number(0, "power") - 0.609, 2))
                .sum();
        double stated = runs.stream()
                .mapToDouble(t -> Math.pow(t.number(0, "power_se"), 2))
                .sum();
        assertThat(Math.sqrt(variance / stated)).isBetween(0.8, 1.2);
    }

    @Test
    void impossibleSettingsAreRefused() {
        assertThatThrownBy(Job.of("gpd-power").set("n", 3).set("error-cv", 0.1)::run)
                .hasMessageContaining("4 or more");
        assertThatThrownBy(Job.of("gpd-power").set("power", 0.01)::run).hasMessageContaining("must be above");
        assertThatThrownBy(Job.of("gpd-simulate").set("n", 1_000_000).set("groups", 1_000)::run)
                .hasMessageContaining("limit");
        assertThatThrownBy(Job.of("gpd-stability")
                        .input(Tables.numbers("fitness", 1))
                        .set("max-top", 100_000)::run)
                .hasMessageContaining("--step");
    }
}
