package org.evometry.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.evometry.format.internal.Decimals;
import org.evometry.table.RowSink;
import org.evometry.table.Schema;
import org.jspecify.annotations.Nullable;

/** The first rows of a table, rounded for people to read. */
final class Preview implements RowSink {
    private static final int MOST_ROWS = 1000;
    private static final int MOST_COLUMNS = 60;
    private static final int DIGITS = 5;

    private final Schema schema;
    private final List<@Nullable Object[]> rows = new ArrayList<>();
    private long count;

    Preview(Schema schema) {
        this.schema = schema;
    }

    @Override
    public void add(@Nullable Object[] cells) {
        if (count++ < MOST_ROWS) {
            @Nullable Object[] kept = new Object[columns()];
            System.arraycopy(cells, 0, kept, 0, kept.length);
            rows.add(kept);
        }
    }

    /** How many of the rows are shown, given room for this many. */
    int rows(int room) {
        return Math.min(room, rows.size());
    }

    int columns() {
        return Math.min(MOST_COLUMNS, schema.size());
    }

    String name(int column) {
        return schema.column(column).name();
    }

    boolean isNumeric(int column) {
        return schema.column(column).type().isNumeric();
    }

    String cell(int row, int column) {
        Object cell = rows.get(row)[column];
        return cell == null ? "" : cell instanceof Double number ? rounded(number) : cell.toString();
    }

    /** Says what is not shown, as in "The first 20 of 5000 rows."; empty if all is. */
    String abridgement(int room) {
        List<String> parts = new ArrayList<>();
        if (rows(room) < count) {
            parts.add(rows(room) + " of " + count + " rows");
        }
        if (columns() < schema.size()) {
            parts.add(columns() + " of " + schema.size() + " columns");
        }
        return parts.isEmpty() ? "" : "The first " + String.join(" and ", parts) + ".";
    }

    /** Five significant digits, but whole numbers up to ten million in full. */
    static String rounded(double value) {
        double size = Math.abs(value);
        if (!Double.isFinite(value) || (size < 1e7 && size == Math.rint(size))) {
            return Decimals.format(value);
        }
        BigDecimal exact = new BigDecimal(value);
        BigDecimal shown = size >= 1e4 && size < 1e7
                ? exact.setScale(0, RoundingMode.HALF_EVEN)
                : exact.round(new MathContext(DIGITS, RoundingMode.HALF_EVEN));
        if (size >= 1e-4 && size < 1e7) {
            // Zeros are kept only where they stand for digits that were rounded.
            return (Math.abs(shown.doubleValue() - value) <= 1e-12 * size ? shown.stripTrailingZeros() : shown)
                    .toPlainString();
        }
        int magnitude = shown.precision() - shown.scale() - 1;
        return shown.movePointLeft(magnitude).stripTrailingZeros().toPlainString() + "e" + magnitude;
    }
}
