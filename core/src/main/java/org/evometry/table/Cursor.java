package org.evometry.table;

import org.jspecify.annotations.Nullable;

/** One pass over a table. Columns are counted from 0; every method but {@link #next} refers to the current row. */
public interface Cursor extends AutoCloseable {
    /** Moves to the next row; false at the end. */
    boolean next();

    /**
     * The cell as a number, or NaN where it is missing. Text that spells a number counts as that number.
     *
     * @throws InputException naming the place, if the cell is neither a number nor missing
     */
    double number(int column);

    /**
     * The cell as a label, exactly as written (007 and NA stay what they are), or null where it is empty. A whole
     * number of a typed table is given without a fraction.
     */
    @Nullable
    String text(int column);

    /** The cell in the host's own form, to be passed through to an output unchanged; null where it is missing. */
    @Nullable
    Object value(int column);

    /** Where a cell is, such as {@code counts.csv, line 12, column "mutants"}. */
    String place(int column);

    /** The fraction of the table already read, or 0 where that is unknown. */
    double fractionRead();

    @Override
    void close();

    /** An error about a cell; the cause is a plain clause, such as "a count cannot be negative". */
    default InputException error(int column, String cause) {
        return new InputException(place(column) + ": " + cause + (cause.endsWith(".") ? "" : "."));
    }
}
