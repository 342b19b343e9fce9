package org.evometry.gumbel.analysis;

import java.util.List;
import java.util.Optional;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Run;
import org.evometry.gumbel.Scores;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Doubles;
import org.evometry.table.Cursor;

/** Reads the scores of Gumbel Fit, with their counts, by group. */
final class ScoreReader {
    private static final int MOST_ROWS = 200_000_000;

    /** One group's rows; there are no counts unless the table has a count column. */
    record Rows(double[] values, Optional<double[]> counts) {
        Scores scores() {
            return counts.map(given -> Scores.counted(values, given)).orElseGet(() -> Scores.of(values));
        }
    }

    private record Lists(Doubles values, Doubles counts) {}

    private final int scoreColumn;
    private final int countColumn;
    private final double toCentre;
    private long kept;
    private long missingScores;
    private long missingCounts;

    private ScoreReader(Run run) {
        scoreColumn = run.column(FitSettings.COLUMN);
        countColumn = run.column(FitSettings.COUNT);
        toCentre = run.get(FitSettings.LOWER_EDGES) ? run.get(FitSettings.BIN_WIDTH) / 2 : 0;
    }

    static List<Group<Rows>> read(Run run, Work step) {
        ScoreReader reader = new ScoreReader(run);
        List<Group<Lists>> groups = Groups.collect(
                run, FitSettings.GROUP, step, () -> new Lists(new Doubles(), new Doubles()), reader::add);
        Groups.warnMissing(run, FitSettings.COLUMN, reader.missingScores);
        Groups.warnMissing(run, FitSettings.COUNT, reader.missingCounts);
        return step.part(0)
                .map(
                        groups.size(),
                        (i, share) -> Group.of(
                                groups.get(i).label(), reader.rows(groups.get(i).get(), share)));
    }

    private Rows rows(Lists lists, Work work) {
        return new Rows(
                lists.values().toArray(work),
                countColumn < 0 ? Optional.empty() : Optional.of(lists.counts().toArray(work)));
    }

    private void add(Lists lists, Cursor row) {
        double score = row.number(scoreColumn) + toCentre;
        if (Double.isNaN(score)) {
            missingScores++;
            return;
        }
        if (Double.isInfinite(score)) {
            throw row.error(scoreColumn, "the score is infinite");
        }
        if (countColumn >= 0) {
            double count = row.number(countColumn);
            if (Double.isNaN(count)) {
                missingCounts++;
                return;
            }
            if (count < 0 || count > Scores.MAX_TOTAL || count != Math.rint(count)) {
                throw row.error(countColumn, "a count must be a whole number from 0 to 10^15");
            }
            lists.counts().add(count);
        }
        if (++kept > MOST_ROWS) {
            throw row.error(scoreColumn, "there are more than 200 million rows, which is the limit; give a histogram");
        }
        lists.values().add(score);
    }
}
