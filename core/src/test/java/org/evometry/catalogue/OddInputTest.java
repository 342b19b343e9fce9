package org.evometry.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.evometry.analysis.Parameter;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.MemoryTable;
import org.evometry.table.Table;
import org.evometry.testing.Job;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Odd tables and settings at their lower limits give a result or a message, never a crash. */
class OddInputTest {
    private static final String COMMANDS = "org.evometry.catalogue.Examples#commands";
    private static final List<Double> ODD =
            Arrays.asList(null, 0.0, -1.0, 0.5, 1e308, 1e-308, Double.POSITIVE_INFINITY);

    @TempDir
    Path folder;

    private final List<String> crashes = new ArrayList<>();

    @ParameterizedTest
    @MethodSource(COMMANDS)
    void oddTables(String command) {
        if (!Catalogue.get(command).declaration().example().inputs().isEmpty()) {
            for (int rows : new int[] {0, 1, 2, 4}) {
                attempt(rows + " rows", Examples.job(command, folder, table -> changed(table, rows, 0.0, 0)));
            }
            for (Double odd : ODD) {
                attempt("some " + odd, Examples.job(command, folder, table -> changed(table, 40, odd, 0.05)));
                attempt("all " + odd, Examples.job(command, folder, table -> changed(table, 40, odd, 1)));
            }
        }
        assertThat(crashes).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(COMMANDS)
    void smallestSizes(String command) {
        for (Parameter<?> parameter : Catalogue.get(command).declaration().parameters()) {
            boolean whole = parameter.kind() == Parameter.Kind.INTEGER || parameter.kind() == Parameter.Kind.INTEGERS;
            if (whole && parameter.range().lowerIncluded()) {
                long least = (long) parameter.range().lower();
                attempt(
                        parameter.name() + " " + least,
                        Examples.job(command, folder).set(parameter.name(), least));
            }
        }
        assertThat(crashes).isEmpty();
    }

    private void attempt(String what, Job job) {
        try {
            job.run();
        } catch (InputException e) {
            assertThat(e.getMessage()).as(what).endsWith(".").doesNotContain("null", "Exception");
        } catch (RuntimeException e) {
            crashes.add(what + ": " + e + " at "
                    + Arrays.stream(e.getStackTrace()).limit(3).toList());
        }
    }

    /** The first rows, with a share of the numeric cells replaced. */
    private static Table changed(Table table, int rows, Double odd, double share) {
        Random random = new Random(7);
        MemoryTable copy = new MemoryTable(table.schema());
        try (Cursor cursor = table.open()) {
            while (copy.size() < rows && cursor.next()) {
                Object[] cells = new Object[table.schema().size()];
                for (int i = 0; i < cells.length; i++) {
                    boolean replace = table.schema().column(i).type().isNumeric() && random.nextDouble() < share;
                    cells[i] = replace ? odd : cursor.text(i);
                }
                copy.add(cells);
            }
        }
        return copy;
    }
}
