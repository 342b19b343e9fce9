package org.evometry.table;

import org.jspecify.annotations.Nullable;

/** Receives the rows of an output table, from one thread at a time. */
@FunctionalInterface
public interface RowSink {
    /**
     * Takes a row and may keep the array. A cell is null (missing), a Double (never NaN), Long, String or Boolean as
     * its column's type says, or the {@link Cursor#value} of a column that is passed through.
     */
    void add(@Nullable Object[] cells);
}
