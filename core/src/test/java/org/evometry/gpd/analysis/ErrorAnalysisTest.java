package org.evometry.gpd.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.evometry.analysis.Results;
import org.evometry.plot.Figure;
import org.evometry.table.InputException;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorAnalysisTest {
    private static final String MEANS = "fitness,se,replicates\n1,0.1,3\n2,0.2,2\n4,0.1,5\n";

    private static Job on(String csv) {
        return Job.of("gpd-error-test").input(Tables.csv(csv)).set("bootstrap", 99);
    }

    @Test
    void unequalReplicatesAndTheirMeansGiveTheSameResult() {
        Results rows = on("genotype,fitness\na,1\nb,2\na,1.2\nc,4\nb,2.2\nb,2.4\nd,7\nd,7.4\ne,3\n,5\ne,")
                .run();
        // Sums of squares 0.02, 0.08 and 0.08, on 1, 2 and 1 degrees of freedom.
        assertThat(rows.table().number(0, "sigma")).isCloseTo(Math.sqrt(0.18 / 4), within(1e-12));
        // From bartlett.test in R.
        assertThat(rows.table().number(0, "variance_p_value")).isCloseTo(0.842551257253, within(1e-9));
        assertThat(rows.warnings())
                .filteredOn(warning -> warning.contains("Skipped 1 row"))
                .hasSize(2);
        MemoryTable means = Job.of("gpd-error-test")
                .input(rows.table("genotypes"))
                .set("bootstrap", 99)
                .run()
                .table();
        for (String column : List.of("n", "sigma", "kappa", "tau", "lrt", "p_value")) {
            assertThat(means.number(0, column))
                    .as(column)
                    .isCloseTo(rows.table().number(0, column), within(1e-7));
        }
    }

    @Test
    void aKnownThresholdKeepsMeansJustBelowItButNotFarBelow() {
        assertThat(on(MEANS).set("threshold", 1.1).run().table().number(0, "n")).isEqualTo(3);
        assertThatThrownBy(on(MEANS).set("threshold", 1.9)::run).hasMessageContaining("6 standard errors below");
    }

    @ParameterizedTest
    @CsvSource({"0.1, false", "0.8, true"})
    void warnsWhenTheErrorIsTooLarge(double sigma, boolean warns) {
        MemoryTable data =
                Job.of("gpd-simulate").set("n", 30).set("sigma", sigma).run().table();
        Results results =
                Job.of("gpd-error-test").input(data).set("bootstrap", 99).run();
        assertThat(results.warnings().toString().contains("error is large")).isEqualTo(warns);
    }

    @ParameterizedTest
    @CsvSource({"normal, 0", "lognormal, 1"})
    void theWarningAndTheResidualPlotPointToTheTrueModel(String model, int truePanel) {
        MemoryTable data = Job.of("gpd-simulate")
                .set("n", 100)
                .set("threshold", 0.5)
                .set("sigma", 0.1)
                .set("error", model)
                .run()
                .table();
        Results wrong = Job.of("gpd-error-test")
                .input(data)
                .set("bootstrap", 99)
                .set("error", truePanel == 0 ? "lognormal" : "normal")
                .run();
        Results right = Job.of("gpd-error-test")
                .input(data)
                .set("bootstrap", 99)
                .set("error", model)
                .run();
        assertThat(wrong.warnings()).anyMatch(warning -> warning.contains("spread differs"));
        assertThat(right.warnings()).isEmpty();
        Figure figure = right.figure("residuals").orElseThrow();
        double[] straightness = figure.panels().stream()
                .mapToDouble(panel -> Double.parseDouble(panel.title().replaceAll(".*= ", "")))
                .toArray();
        assertThat(straightness[truePanel]).isGreaterThan(straightness[1 - truePanel]);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "9,-0.1,3 | row 4, column \"se\"",
                "9,,3 | needs a standard error",
                "9,0.1,2.5 | whole number",
                "9,0.1, | row 4, column \"replicates\"",
                "1e308,0.1,3 | beyond 1e150",
                ",0.1,3 | at least 4 genotypes"
            })
    void unusableRowsAreRefused(String row, String message) {
        assertThatThrownBy(on(MEANS + row)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void unusableDesignsAreRefused() {
        assertThatThrownBy(on("fitness\n1\n2")::run).hasMessageContainingAll("--genotype", "--se", "--replicates");
        assertThatThrownBy(on("genotype,fitness\na,1\nb,2\nc,3\nd,5")::run).hasMessageContaining("two replicates");
        assertThatThrownBy(on("genotype,fitness\na,1\na,1\nb,2\nc,3\nd,5")::run).hasMessageContaining("do not vary");
        assertThatThrownBy(on(MEANS + "0,0.1,3").set("error", "lognormal")::run)
                .hasMessageContainingAll("row 4", "positive");
        assertThatThrownBy(on(MEANS + "3,1000,3")::run).hasMessageContaining("error alone");
    }
}
