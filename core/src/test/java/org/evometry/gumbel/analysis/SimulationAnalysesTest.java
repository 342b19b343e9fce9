package org.evometry.gumbel.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.evometry.analysis.Results;
import org.evometry.numerics.Work;
import org.evometry.table.InputException;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationAnalysesTest {
    private static Job study() {
        return Job.of("gumbel-accuracy").set("n", "100,300").set("runs", 50);
    }

    @Test
    void noiseIsAddedWithoutChangingTheChanceScores() {
        MemoryTable clean = Job.of("gumbel-simulate").set("n", 30).run().table();
        MemoryTable noisy =
                Job.of("gumbel-simulate").set("n", 30).set("noise", 5).run().table();
        assertThat(noisy.numbers("score")).hasSize(35).startsWith(clean.numbers("score"));
        assertThat(List.of(noisy.text(29, "source"), noisy.text(30, "source"))).containsExactly("gumbel", "noise");
    }

    @Test
    void aStudyDependsOnNeitherThreadsNorOtherSizes() {
        List<List<Object>> both = Tables.cells(study().run(Work.withThreads(3)).table());
        assertThat(both.subList(3, 6))
                .isEqualTo(Tables.cells(study().set("n", 300).run().table()));
    }

    @Test
    void samplesThatCannotBeFittedAreReported() {
        Results results = study().set("mu", 100).run();
        assertThat(results.table().number(2, "mean_pct_error_lambda")).isNaN();
        assertThat(results.table().text(2, "note")).contains("50 of 50 samples could not be fitted");
        assertThat(results.warnings()).singleElement().asString().contains("--high-hint");
    }

    @Test
    void anEndlessStudyIsRefused() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(study().set("n", 2_000_000).set("runs", 200_000)::run)
                .withMessageContaining("limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gumbel-accuracy", "gumbel-simulate"})
    void cancellingStopsALongRun(String command) {
        int[] checks = new int[1];
        Work work = Work.observed(1, () -> ++checks[0] > 100, done -> {});
        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> Job.of(command).set("n", 1_000_000).run(work));
    }
}
