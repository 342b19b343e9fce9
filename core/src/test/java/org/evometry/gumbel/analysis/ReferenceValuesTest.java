package org.evometry.gumbel.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.evometry.numerics.Work;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Project;
import org.evometry.testing.Reference;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every target in test-fixtures/gumbel/reference.csv, through the analyses. */
class ReferenceValuesTest {
    private static final Map<String, String> COLUMNS =
            Map.of("z", "n_censored", "evalue", "e_value", "pvalue", "p_value", "tail", "e_value");
    private static final Map<String, MemoryTable> TABLES = new HashMap<>();

    private static Stream<Reference> rows(String prefix) {
        return Reference.of("gumbel").stream().filter(row -> row.name().startsWith(prefix));
    }

    static Stream<Reference> fits() {
        return Stream.concat(rows("gumbel_pkinase"), rows("gumbel_globin"));
    }

    static Stream<Reference> tails() {
        return rows("gumbel_tail");
    }

    static Stream<Reference> accuracies() {
        return rows("gumbel_accuracy");
    }

    private static Map<String, String> settings(Reference row) {
        return Arrays.stream(row.settings().split(";"))
                .map(pair -> pair.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    private static void check(Reference row, MemoryTable table, int index) {
        assertThat(table.number(index, COLUMNS.getOrDefault(row.quantity(), row.quantity())))
                .isCloseTo(Double.parseDouble(row.value()), within(Double.parseDouble(row.tolerance())));
    }

    /** The scores of a fixture, without the unshuffled globins. */
    static double[] chanceScores(String file) throws IOException {
        return Files.readAllLines(Project.fixture("gumbel/" + file)).stream()
                .skip(1)
                .filter(line -> !line.contains(",real,"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    @Test
    void everyRowBelongsToATest() {
        assertThat(fits().count() + tails().count() + accuracies().count()).isEqualTo(147);
        assertThat(Reference.of("gumbel")).hasSize(147);
    }

    @ParameterizedTest
    @MethodSource("fits")
    void fit(Reference row) throws IOException {
        Map<String, String> settings = settings(row);
        Job job = Job.of("gumbel-fit")
                .input(Tables.numbers("score", chanceScores(row.dataset())))
                .set("method", settings.get("method"))
                .set("cutoff", settings.getOrDefault("c", ""))
                .set("high-hint", settings.getOrDefault("hint", ""))
                .set("bootstrap", 20);
        check(row, job.run().table(), 0);
        check(
                row,
                job.set("bin-width", settings.getOrDefault("width", "")).run().table(),
                0);
    }

    @ParameterizedTest
    @MethodSource("tails")
    void tail(Reference row) {
        Map<String, String> settings = settings(row);
        Job job = Job.of("gumbel-significance")
                .input(Tables.numbers("score", Double.parseDouble(settings.get("x"))))
                .set("mu", settings.get("mu"))
                .set("lambda", settings.get("lambda"))
                .set("database-size", row.quantity().equals("tail") ? "1" : settings.get("database"));
        check(row, job.run().table(), 0);
    }

    /** Each study has as many runs as the independent recomputation, so that one serves both kinds of row. */
    @ParameterizedTest
    @MethodSource("accuracies")
    void accuracy(Reference row) {
        Map<String, String> settings = settings(row);
        String size = settings.get("N");
        MemoryTable table = TABLES.computeIfAbsent(size + "+" + settings.get("noise"), key -> Job.of("gumbel-accuracy")
                .set("n", size)
                .set("noise", settings.get("noise"))
                .set("runs", size.equals("100000") ? 2000 : 20_000)
                .run(Work.withThreads(2))
                .table());
        int index = List.of("regression", "ml", "robust").indexOf(settings.get("method"));
        assertThat(table.text(index, "method")).isEqualTo(settings.get("method"));
        check(row, table, index);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "2000, 1", "-2000, 1", "0, 1e-4"})
    void hmmsimsOwnFitFollowsOriginAndUnits(double shift, double factor) throws IOException {
        double[] scores = Arrays.stream(chanceScores("pkinase_scores.csv"))
                .map(x -> x * factor + shift)
                .toArray();
        Job job = Job.of("gumbel-fit").input(Tables.numbers("score", scores));
        MemoryTable ml = job.run().table();
        assertThat((ml.number(0, "mu") - shift) / factor).isCloseTo(-11.1754, within(5e-5));
        assertThat(ml.number(0, "lambda") * factor).isCloseTo(0.6952, within(5e-5));
        MemoryTable robust = job.set("method", "robust").run().table();
        assertThat((robust.number(0, "mu") - shift) / factor).isCloseTo(-10.983320956, within(1.1e-7));
        assertThat(robust.number(0, "lambda") * factor).isCloseTo(0.71872731468, within(7.2e-9));
    }
}
