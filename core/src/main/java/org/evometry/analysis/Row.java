package org.evometry.analysis;

import java.util.HashMap;
import java.util.Map;
import org.evometry.numerics.Work;
import org.evometry.table.ColumnType;
import org.evometry.table.Cursor;
import org.evometry.table.RowSink;
import org.evometry.table.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The next row of an output table. Set its cells, by name or by index, and then {@link #add} it; it starts afresh
 * afterwards. Cells that are not set are missing. Use it from one thread at a time.
 */
public final class Row {
    private final Schema schema;
    private final ColumnType[] types;
    private final Map<String, Integer> indices = new HashMap<>();
    private final int copiedColumns;
    private final RowSink sink;
    private final Work work;
    private @Nullable Object[] cells;

    Row(Schema schema, int copiedColumns, RowSink sink, Work work) {
        this.schema = schema;
        this.copiedColumns = copiedColumns;
        this.sink = sink;
        this.work = work;
        types = new ColumnType[schema.size()];
        cells = new Object[schema.size()];
        for (int i = 0; i < schema.size(); i++) {
            types[i] = schema.column(i).type();
            indices.put(schema.column(i).name(), i);
        }
    }

    /** Takes over the input row at which the cursor stands; see {@link Output#copying}. */
    public Row copy(Cursor input) {
        for (int i = 0; i < copiedColumns; i++) {
            cells[i] = input.value(i);
        }
        return this;
    }

    /** Sets the group's label, if the table has that column. */
    public Row group(String label) {
        return indices.containsKey(Output.GROUP) ? set(Output.GROUP, label) : this;
    }

    /** Adds a clause to the note; empty text adds nothing. */
    public Row note(String clause) {
        Object earlier = cells[index(Output.NOTE)];
        return clause.isEmpty() ? this : set(Output.NOTE, earlier == null ? clause : earlier + "; " + clause);
    }

    /** NaN leaves the cell missing. */
    public Row set(String column, double value) {
        return set(index(column), value);
    }

    public Row set(String column, long value) {
        return set(index(column), value);
    }

    public Row set(String column, boolean value) {
        return set(index(column), value);
    }

    /** Null or empty text leaves the cell missing. */
    public Row set(String column, @Nullable String value) {
        return set(index(column), value);
    }

    public Row set(int column, double value) {
        return put(column, ColumnType.NUMBER, Double.isNaN(value) ? null : value);
    }

    public Row set(int column, long value) {
        return types[column] == ColumnType.NUMBER
                ? set(column, (double) value)
                : put(column, ColumnType.INTEGER, value);
    }

    public Row set(int column, boolean value) {
        return put(column, ColumnType.BOOLEAN, value);
    }

    public Row set(int column, @Nullable String value) {
        return put(column, ColumnType.TEXT, value == null || value.isEmpty() ? null : value);
    }

    /** Writes the row, and checks for cancellation. */
    public void add() {
        work.checkCancelled();
        sink.add(cells);
        cells = new Object[types.length];
    }

    public int index(String column) {
        Integer index = indices.get(column);
        if (index == null) {
            throw new IllegalArgumentException("No column " + column + " in " + schema.source());
        }
        return index;
    }

    private Row put(int column, ColumnType type, @Nullable Object value) {
        if (types[column] != type) {
            throw new IllegalArgumentException(schema.column(column) + " cannot take a " + type);
        }
        cells[column] = value;
        return this;
    }
}
