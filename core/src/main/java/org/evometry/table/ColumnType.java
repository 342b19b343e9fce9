package org.evometry.table;

/** What a column holds. For a text file it is what most of the cells look like. */
public enum ColumnType {
    NUMBER,
    INTEGER,
    TEXT,
    BOOLEAN,
    /** A type of the host's own, such as a date or an image. It can be passed through or read as a label. */
    OTHER;

    public boolean isNumeric() {
        return this == NUMBER || this == INTEGER;
    }
}
