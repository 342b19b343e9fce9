package org.evometry.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.evometry.analysis.Example;
import org.evometry.format.TableFile;
import org.evometry.table.Cursor;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Runs the packed lab pipeline as a scheduler would, in a JVM of its own with KNIME's batch executor. */
@EnabledIfEnvironmentVariable(named = "KNIME_HOME", matches = ".+")
class BatchTest {
    private static final int EXECUTION_FAILED = 4;

    @Test
    void writesTheCommandsNumbersWhereTheVariablesSay() throws Exception {
        Path folder = Built.scratch("batch");
        Path counts = Example.copy("fluctuation_assay.csv", Files.createDirectory(folder.resolve("lab data")));
        Files.writeString(counts, Files.readString(counts).replace("wild type", "parent"));

        Installation.Run run = runPipeline(folder, counts);

        assertThat(run.status()).as(run.output()).isZero();
        TableFile assay = TableFile.open(counts);
        assertColumn(
                folder.resolve("rates.csv"),
                "rate",
                Job.of("mutation-rate").input(assay).run().table());
        assertColumn(
                folder.resolve("comparisons.csv"),
                "fold_change",
                Job.of("mutation-compare")
                        .input(assay)
                        .set("reference", "parent")
                        .run()
                        .table());
    }

    @Test
    void failsAndWritesNothingOnBadInput() throws Exception {
        Path folder = Built.scratch("batch-bad");
        Path counts = Files.writeString(
                folder.resolve("counts.csv"), "group,mutants,final_count\nparent,3,1e9\nparent,-2,1e9\nb,5,1e9\n");

        Installation.Run run = runPipeline(folder, counts);

        assertThat(run.status()).as(run.output()).isEqualTo(EXECUTION_FAILED);
        assertThat(run.output()).contains("row 2", "column \"mutants\"");
        assertThat(folder.resolve("rates.csv")).doesNotExist();
        assertThat(folder.resolve("comparisons.csv")).doesNotExist();
    }

    private static Installation.Run runPipeline(Path folder, Path counts) throws Exception {
        return Engine.get()
                .run(
                        folder,
                        "batch",
                        "-reset",
                        "-nosave",
                        "-failonloaderror",
                        "-workflowFile=" + Built.DIST.resolve("Lab_Pipeline.knwf"),
                        variable("counts", counts.toUri()),
                        variable("rates", folder.resolve("rates.csv").toUri()),
                        variable(
                                "comparisons", folder.resolve("comparisons.csv").toUri()),
                        variable("reference", "parent"));
    }

    private static String variable(String name, Object value) {
        return "-workflow.variable=" + name + "," + value + ",String";
    }

    private static void assertColumn(Path written, String column, MemoryTable expected) {
        TableFile table = TableFile.open(written);
        try (Cursor row = table.open()) {
            for (double value : expected.numbers(column)) {
                assertThat(row.next()).isTrue();
                assertThat(row.number(table.schema().find(column).orElseThrow()))
                        .isEqualTo(value);
            }
            assertThat(row.next()).isFalse();
        }
    }
}
