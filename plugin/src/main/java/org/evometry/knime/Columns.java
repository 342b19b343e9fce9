package org.evometry.knime;

import java.util.ArrayList;
import java.util.List;
import org.evometry.analysis.Input;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;
import org.evometry.table.Names;
import org.evometry.table.Schema;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.StringValue;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;

/** Translates between KNIME's table specs and schemas. */
final class Columns {
    private Columns() {}

    static Schema schema(Input input, DataTableSpec spec) {
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < spec.getNumColumns(); i++) {
            DataColumnSpec column = spec.getColumnSpec(i);
            columns.add(new Column(column.getName(), columnType(column.getType())));
        }
        return new Schema("the input " + Names.quote(input.title()), columns);
    }

    /** The spec of an output whose first columns are those of {@code copied}, which is null if it copies none. */
    static DataTableSpec spec(Schema schema, DataTableSpec copied) {
        DataColumnSpec[] columns = new DataColumnSpec[schema.size()];
        for (int i = 0; i < columns.length; i++) {
            Column column = schema.column(i);
            DataColumnSpecCreator creator;
            if (copied != null && i < copied.getNumColumns()) {
                creator = new DataColumnSpecCreator(copied.getColumnSpec(i));
                creator.setName(column.name());
            } else {
                creator = new DataColumnSpecCreator(column.name(), dataType(column.type()));
            }
            columns[i] = creator.createSpec();
        }
        return new DataTableSpec(columns);
    }

    /** The order matters: KNIME's booleans are also whole numbers, and its whole numbers are also doubles. */
    private static ColumnType columnType(DataType type) {
        if (type.equals(BooleanCell.TYPE)) {
            return ColumnType.BOOLEAN;
        }
        if (type.isCompatible(LongValue.class)) {
            return ColumnType.INTEGER;
        }
        if (type.isCompatible(DoubleValue.class)) {
            return ColumnType.NUMBER;
        }
        return type.isCompatible(StringValue.class) ? ColumnType.TEXT : ColumnType.OTHER;
    }

    private static DataType dataType(ColumnType type) {
        return switch (type) {
            case NUMBER -> DoubleCell.TYPE;
            case INTEGER -> LongCell.TYPE;
            case BOOLEAN -> BooleanCell.TYPE;
            case TEXT, OTHER -> StringCell.TYPE;
        };
    }
}
