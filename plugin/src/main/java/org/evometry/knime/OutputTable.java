package org.evometry.knime;

import org.evometry.table.RowSink;
import org.evometry.table.Schema;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataType;
import org.knime.core.data.RowKey;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;

/** The table for an output port, as an analysis writes it. Rows that are passed through keep their IDs. */
final class OutputTable implements RowSink {
    private final BufferedDataContainer container;
    private final InputTable copied;
    private long count;

    /** The table starts with the columns of {@code copied}, unless that is null. */
    OutputTable(ExecutionContext context, Schema schema, InputTable copied) {
        this.copied = copied;
        container = context.createDataContainer(Columns.spec(schema, copied == null ? null : copied.spec()));
    }

    @Override
    public void add(Object[] values) {
        DataCell[] cells = new DataCell[values.length];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = cell(values[i]);
        }
        RowKey key = copied == null ? null : copied.takeRowKey();
        container.addRowToTable(new DefaultRow(key == null ? RowKey.createRowKey(count) : key, cells));
        count++;
    }

    BufferedDataTable finish() {
        container.close();
        return container.getTable();
    }

    private static DataCell cell(Object value) {
        if (value == null) {
            return DataType.getMissingCell();
        }
        if (value instanceof Double number) {
            return new DoubleCell(number);
        }
        if (value instanceof Long number) {
            return new LongCell(number);
        }
        if (value instanceof String text) {
            return new StringCell(text);
        }
        if (value instanceof Boolean flag) {
            return flag ? BooleanCell.TRUE : BooleanCell.FALSE;
        }
        return (DataCell) value;
    }
}
