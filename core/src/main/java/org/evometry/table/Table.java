package org.evometry.table;

/** Rows that can be streamed, any number of times. */
public interface Table {
    Schema schema();

    /** Starts a pass over the rows. Close the cursor after use. */
    Cursor open();
}
