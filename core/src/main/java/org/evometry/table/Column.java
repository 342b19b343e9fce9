package org.evometry.table;

/**
 * A column of a table.
 *
 * @param help what the column means; empty for a column of the user's own
 */
public record Column(String name, ColumnType type, String help) {
    public Column(String name, ColumnType type) {
        this(name, type, "");
    }
}
