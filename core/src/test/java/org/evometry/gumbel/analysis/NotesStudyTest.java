package org.evometry.gumbel.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.evometry.gumbel.ScoreModel;
import org.evometry.numerics.Seed;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prints the table of docs/methods/gumbel.md on how often a bad fit goes without a note. */
@Tag("slow")
@EnabledIfSystemProperty(named = "evometry.slow", matches = "true")
class NotesStudyTest {
    private static final int RUNS = 1000;

    @ParameterizedTest
    @CsvSource({"ml, 0", "ml, 10", "ml, 100", "robust, 0", "robust, 50", "robust, 100", "robust, 200", "robust, 500"})
    void badFitsCarryANote(String method, int noise) {
        int flagged = 0;
        int bad = 0;
        int silent = 0;
        for (int run = 0; run < RUNS; run++) {
            MemoryTable fit = Job.of("gumbel-fit")
                    .input(Tables.numbers("score", ScoreModel.PUBLISHED.sample(1000, noise, Seed.of(run))))
                    .set("method", method)
                    .set("bootstrap", 20)
                    .run()
                    .table();
            String note = String.valueOf(fit.text(0, "note"));
            boolean noted = Stream.of(Caution.MISFIT, Caution.HIGH_OUTLIER, Caution.MANY_HIGH)
                    .anyMatch(caution -> note.contains(caution.clause()));
            boolean off = Math.abs(fit.number(0, "lambda") / 0.4 - 1) > 0.15;
            flagged += noted ? 1 : 0;
            bad += off ? 1 : 0;
            silent += off && !noted ? 1 : 0;
        }
        System.out.printf(
                "%s, noise %d: noted %d, bad %d, bad without a note %d%n", method, noise, flagged, bad, silent);
        assertThat(silent).isLessThan(RUNS / 100);
        assertThat(noise == 0 ? flagged : 0).isLessThan(RUNS / 40);
    }
}
