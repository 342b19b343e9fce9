package org.evometry.format;

import org.evometry.format.ReadOptions.Decimal;
import org.evometry.format.internal.Decimals;
import org.evometry.format.internal.Spelling;
import org.evometry.table.ColumnType;

/** What the cells of one column look like. */
final class Survey {
    private int numbers;
    private int flags;
    private int words;
    private int filled;
    private int points;
    private int commas;

    void add(Cells cells, int cell) {
        if (cells.isEmpty(cell)) {
            return;
        }
        filled++;
        byte[] bytes = cells.bytes();
        int from = cells.start(cell);
        int to = cells.end(cell);
        if (!Double.isNaN(Decimals.parse(bytes, from, to, '.'))) {
            numbers++;
            for (int at = from; at < to; at++) {
                points += bytes[at] == '.' && !Decimals.couldBeThousands(bytes, from, to, '.') ? 1 : 0;
            }
            return;
        }
        String text = cells.text(cell);
        Spelling spelling = Spelling.of(text);
        if (spelling.isNumber()) {
            numbers++;
            points += Double.isNaN(spelling.withComma()) ? 1 : 0;
            commas += Double.isNaN(spelling.withPoint()) ? 1 : 0;
        } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            flags++;
        } else if (!Spelling.isMissing(text)) {
            words++;
        }
    }

    boolean isEmpty() {
        return filled == 0;
    }

    ColumnType type() {
        if (numbers >= words + flags) {
            return ColumnType.NUMBER;
        }
        return flags > words + numbers ? ColumnType.BOOLEAN : ColumnType.TEXT;
    }

    /** The decimal mark that most of the cells that can tell have; AUTO if none can. */
    Decimal decimal() {
        return points + commas == 0 ? Decimal.AUTO : points >= commas ? Decimal.POINT : Decimal.COMMA;
    }
}
