package org.evometry.gumbel.analysis;

import java.util.List;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Run;
import org.evometry.gumbel.Scores;
import org.evometry.numerics.Work;
import org.evometry.table.Cursor;

/** Reads the scores of Gumbel Fit, with their counts, by group. */
final class ScoreReader {
    private static final int MOST_ROWS = 200_000_000;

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

    static List<Group<Scores.Builder>> read(Run run, Work step) {
        ScoreReader reader = new ScoreReader(run);
        List<Group<Scores.Builder>> groups = Groups.collect(run, FitSettings.GROUP, step, Scores::builder, reader::add);
        Groups.warnMissing(run, FitSettings.COLUMN, reader.missingScores);
        Groups.warnMissing(run, FitSettings.COUNT, reader.missingCounts);
        return groups;
    }

    private void add(Scores.Builder scores, Cursor row) {
        double score = row.number(scoreColumn) + toCentre;
        if (Double.isNaN(score)) {
            missingScores++;
            return;
        }
        if (Double.isInfinite(score)) {
            throw row.error(scoreColumn, "the score is infinite");
        }
        double count = countColumn < 0 ? 1 : row.number(countColumn);
        if (Double.isNaN(count)) {
            missingCounts++;
            return;
        }
        if (count < 0 || count > Scores.MAX_TOTAL || count != Math.rint(count)) {
            throw row.error(countColumn, "a count must be a whole number from 0 to 10^15");
        }
        if (++kept > MOST_ROWS) {
            throw row.error(scoreColumn, "there are more than 200 million rows, which is the limit; give a histogram");
        }
        scores.add(score, count);
    }
}
