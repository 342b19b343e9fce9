package org.evometry.knime;

import java.util.Arrays;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;

/**
 * The ranges and possible values of the columns of a table that is written in parts. KNIME's own merging drops a range
 * as soon as one part has only missing cells in that column, so such parts are left out here.
 */
final class Domains {
    private final DataTableSpec declared;
    private final DataColumnSpecCreator[] merged;
    private final boolean[] filledInPart;

    Domains(DataTableSpec declared) {
        this.declared = declared;
        merged = new DataColumnSpecCreator[declared.getNumColumns()];
        filledInPart = new boolean[merged.length];
    }

    void see(DataCell[] row) {
        for (int i = 0; i < row.length; i++) {
            filledInPart[i] |= !row[i].isMissing();
        }
    }

    /** Takes in the spec of the part that holds the rows seen since the last call. */
    void endPart(DataTableSpec part) {
        for (int i = 0; i < merged.length; i++) {
            if (filledInPart[i] && merged[i] == null) {
                merged[i] = new DataColumnSpecCreator(part.getColumnSpec(i));
            } else if (filledInPart[i]) {
                merged[i].merge(part.getColumnSpec(i));
            }
        }
        Arrays.fill(filledInPart, false);
    }

    DataTableSpec spec() {
        DataColumnSpec[] columns = new DataColumnSpec[merged.length];
        Arrays.setAll(columns, i -> merged[i] == null ? declared.getColumnSpec(i) : merged[i].createSpec());
        return new DataTableSpec(columns);
    }
}
