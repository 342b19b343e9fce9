package org.evometry.knime;

import org.evometry.analysis.Input;
import org.evometry.format.Numbers;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.evometry.table.Schema;
import org.evometry.table.Table;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.RowKey;
import org.knime.core.data.StringValue;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.node.BufferedDataTable;

/** The table at an input port, as an analysis reads it. */
final class InputTable implements Table {
    private static final double LARGEST_WHOLE_LABEL = 1e18;

    private final BufferedDataTable table;
    private final Schema schema;
    private RowKey lastPassedThrough;

    InputTable(Input input, BufferedDataTable table) {
        this.table = table;
        schema = Columns.schema(input, spec());
    }

    DataTableSpec spec() {
        return table.getDataTableSpec();
    }

    boolean isEmpty() {
        return table.size() == 0;
    }

    /** The ID of the row whose cells were last taken for an output, given once; null if there is none. */
    RowKey takeRowKey() {
        RowKey key = lastPassedThrough;
        lastPassedThrough = null;
        return key;
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        return new Rows();
    }

    private final class Rows implements Cursor {
        private final CloseableRowIterator iterator = table.iterator();
        private DataRow row;
        private long count;

        @Override
        public boolean next() {
            if (!iterator.hasNext()) {
                return false;
            }
            row = iterator.next();
            count++;
            return true;
        }

        @Override
        public double number(int column) {
            DataCell cell = row.getCell(column);
            if (cell instanceof DoubleValue number) {
                return number.getDoubleValue();
            }
            String text = text(column);
            try {
                return text == null ? Double.NaN : Numbers.parse(text);
            } catch (InputException e) {
                throw error(column, e.getMessage());
            }
        }

        @Override
        public String text(int column) {
            DataCell cell = row.getCell(column);
            if (cell.isMissing()) {
                return null;
            }
            if (cell instanceof DoubleCell number) {
                return label(number.getDoubleValue());
            }
            String text = cell instanceof StringValue string ? string.getStringValue() : cell.toString();
            return text.isEmpty() ? null : text;
        }

        @Override
        public Object value(int column) {
            lastPassedThrough = row.getKey();
            DataCell cell = row.getCell(column);
            return cell.isMissing() ? null : cell;
        }

        @Override
        public String place(int column) {
            return schema.source() + ", row " + count + " (" + row.getKey() + "), column "
                    + Names.quote(schema.column(column).name());
        }

        @Override
        public double fractionRead() {
            return (double) count / Math.max(1, table.size());
        }

        @Override
        public void close() {
            iterator.close();
        }
    }

    private static String label(double value) {
        if (Double.isNaN(value)) {
            return null;
        }
        boolean whole = value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE_LABEL;
        return whole ? Long.toString((long) value) : Double.toString(value);
    }
}
