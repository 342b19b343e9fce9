package org.evometry.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table held in memory, for programs that run analyses on their own data and read the results. */
public final class MemoryTable implements Table, RowSink {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(Infinity|(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?)");

    private final Schema schema;
    private final List<@Nullable Object[]> rows = new ArrayList<>();

    public MemoryTable(Schema schema) {
        this.schema = schema;
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public void add(@Nullable Object[] cells) {
        if (cells.length != schema.size()) {
            throw new IllegalArgumentException("A row of " + cells.length + " cells for " + schema.size() + " columns");
        }
        rows.add(cells);
    }

    public int size() {
        return rows.size();
    }

    /** The cell as it was added; rows are counted from 0. */
    public @Nullable Object value(int row, String column) {
        return rows.get(row)[index(column)];
    }

    /** The cell as a number, or NaN where it is missing. */
    public double number(int row, String column) {
        return new Rows(row).number(index(column));
    }

    /** The cell as text, or null where it is missing. */
    public @Nullable String text(int row, String column) {
        return new Rows(row).text(index(column));
    }

    /** A whole column as numbers, with NaN for missing cells. */
    public double[] numbers(String column) {
        int index = index(column);
        double[] values = new double[size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = new Rows(row).number(index);
        }
        return values;
    }

    @Override
    public Cursor open() {
        return new Rows(-1);
    }

    private int index(String column) {
        return schema.find(column)
                .orElseThrow(() -> new IllegalArgumentException("No column " + column + " in " + schema.names()));
    }

    private final class Rows implements Cursor {
        private int row;

        Rows(int row) {
            this.row = row;
        }

        @Override
        public boolean next() {
            return ++row < rows.size();
        }

        @Override
        public double number(int column) {
            Object cell = value(column);
            if (cell instanceof Number number) {
                return number.doubleValue();
            }
            if (cell instanceof Boolean flag) {
                return flag ? 1 : 0;
            }
            String text = cell == null ? "" : cell.toString().strip();
            if (text.isEmpty()) {
                return Double.NaN;
            }
            if (!NUMBER.matcher(text).matches()) {
                throw error(column, Names.quote(text) + " is not a number");
            }
            return Double.parseDouble(text);
        }

        @Override
        public @Nullable String text(int column) {
            Object cell = value(column);
            if (cell instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e18) {
                return BigDecimal.valueOf(number).toBigInteger().toString();
            }
            return cell == null || cell.toString().isEmpty() ? null : cell.toString();
        }

        @Override
        public @Nullable Object value(int column) {
            return rows.get(row)[column];
        }

        @Override
        public String place(int column) {
            return schema.source() + ", row " + (row + 1) + ", column "
                    + Names.quote(schema.column(column).name());
        }

        @Override
        public double fractionRead() {
            return rows.isEmpty() ? 0 : (double) row / rows.size();
        }

        @Override
        public void close() {}
    }
}
