package org.evometry.table;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * The columns of a table.
 *
 * @param source what messages call the table: a file name, or a port such as "the input table"
 */
public record Schema(String source, List<Column> columns) {
    public Schema {
        columns = List.copyOf(columns);
    }

    public int size() {
        return columns.size();
    }

    public Column column(int index) {
        return columns.get(index);
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /**
     * Finds a column by its exact name or, failing that, ignoring case and spacing.
     *
     * @throws InputException if several columns match equally well
     */
    public OptionalInt find(String name) {
        List<Integer> exact = new ArrayList<>();
        List<Integer> loose = new ArrayList<>();
        String key = Names.key(name);
        for (int i = 0; i < columns.size(); i++) {
            String candidate = columns.get(i).name();
            if (candidate.equals(name)) {
                exact.add(i);
            } else if (Names.key(candidate).equals(key)) {
                loose.add(i);
            }
        }
        List<Integer> matches = exact.isEmpty() ? loose : exact;
        if (matches.size() > 1) {
            throw new InputException("In " + source + ", several columns match " + Names.quote(name) + ": "
                    + Names.list(matches.stream().map(i -> column(i).name()).toList())
                    + ". Give the exact name, or rename one of them.");
        }
        return matches.isEmpty() ? OptionalInt.empty() : OptionalInt.of(matches.get(0));
    }
}
