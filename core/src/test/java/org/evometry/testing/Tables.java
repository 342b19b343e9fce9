package org.evometry.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;
import org.evometry.table.MemoryTable;
import org.evometry.table.Schema;

/** Small input tables for tests. */
public final class Tables {
    private Tables() {}

    public static MemoryTable numbers(String column, double... values) {
        MemoryTable table = new MemoryTable(new Schema("test table", List.of(new Column(column, ColumnType.NUMBER))));
        Arrays.stream(values).forEach(value -> table.add(new Object[] {Double.isNaN(value) ? null : value}));
        return table;
    }

    /** Lines of comma-separated cells under a header. A column is numeric when all its filled cells are numbers. */
    public static MemoryTable csv(String text) {
        List<String[]> lines =
                text.strip().lines().map(line -> line.strip().split(",", -1)).toList();
        List<String[]> rows = lines.subList(1, lines.size());
        List<Column> columns = new ArrayList<>();
        for (String name : lines.get(0)) {
            int index = columns.size();
            boolean numeric =
                    rows.stream().allMatch(row -> row[index].matches("|-?(Infinity|[\\d.]+([eE][-+]?\\d+)?)"));
            columns.add(new Column(name, numeric ? ColumnType.NUMBER : ColumnType.TEXT));
        }
        MemoryTable table = new MemoryTable(new Schema("test table", columns));
        for (String[] row : rows) {
            table.add(IntStream.range(0, row.length)
                    .mapToObj(i -> cell(row[i], columns.get(i).type()))
                    .toArray());
        }
        return table;
    }

    /** Every cell, for comparing whole tables. */
    public static List<List<Object>> cells(MemoryTable table) {
        List<List<Object>> rows = new ArrayList<>();
        try (var cursor = table.open()) {
            while (cursor.next()) {
                rows.add(Arrays.asList(IntStream.range(0, table.schema().size())
                        .mapToObj(cursor::value)
                        .toArray()));
            }
        }
        return rows;
    }

    private static Object cell(String text, ColumnType type) {
        if (text.isEmpty()) {
            return null;
        }
        return type == ColumnType.NUMBER ? Double.valueOf(text) : text;
    }
}
