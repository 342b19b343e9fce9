package org.evometry.knime;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.evometry.table.RowSink;
import org.evometry.table.Schema;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.RowKey;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;

/**
 * The table for an output port, as an analysis writes it. Rows that are passed through keep their IDs.
 *
 * <p>A large table is written in parts, which KNIME then shows as one. KNIME cannot be cancelled while it moves an open
 * container to disk, as it does when memory runs low, nor while it checks the row IDs of one that is being closed. Each
 * takes seconds for millions of rows, whereas a closed part goes to disk in the background.
 */
final class OutputTable implements RowSink {
    private static final int CELLS_PER_PART = 1_000_000;

    private final ExecutionContext context;
    private final DataTableSpec spec;
    private final InputTable copied;
    private final int rowsPerPart;
    private final List<BufferedDataTable> parts = new ArrayList<>();
    private final Domains domains;
    private BufferedDataContainer container;
    private long count;

    /** The table starts with the columns of {@code copied}, unless that is null. */
    OutputTable(ExecutionContext context, Schema schema, InputTable copied) {
        this.context = context;
        this.copied = copied;
        spec = Columns.spec(schema, copied == null ? null : copied.spec());
        domains = new Domains(spec);
        // A row's ID costs KNIME about as much as several cells.
        rowsPerPart = Math.max(1, CELLS_PER_PART / (schema.size() + 4));
        container = context.createDataContainer(spec);
    }

    @Override
    public void add(Object[] values) {
        if (count > 0 && count % rowsPerPart == 0) {
            closePart();
            container = context.createDataContainer(spec);
        }
        DataCell[] cells = new DataCell[values.length];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = cell(values[i]);
        }
        domains.see(cells);
        RowKey key = copied == null ? null : copied.takeRowKey();
        container.addRowToTable(new DefaultRow(key == null ? RowKey.createRowKey(count) : key, cells));
        count++;
    }

    /** The IDs need no check across parts: they count the rows, or are those of input rows that are passed on once. */
    BufferedDataTable finish() throws CanceledExecutionException {
        context.checkCanceled();
        closePart();
        if (parts.size() == 1) {
            return parts.get(0);
        }
        BufferedDataTable whole = context.createConcatenateTable(
                context, Optional.empty(), false, parts.toArray(BufferedDataTable[]::new));
        return context.createSpecReplacerTable(whole, domains.spec());
    }

    private void closePart() {
        container.close();
        BufferedDataTable part = container.getTable();
        parts.add(part);
        domains.endPart(part.getDataTableSpec());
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
