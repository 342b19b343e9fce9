package org.evometry.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.evometry.table.Schema;

/**
 * How a column setting finds its column. Left empty, it takes the column with one of the usual names; a required
 * setting then falls back on the only column that could serve. {@link #NONE} switches an optional one off.
 */
public record ColumnChoice(Input input, Content content, boolean required, List<String> usualNames) {
    /** The value of an optional column setting that uses no column, even one with the usual name. */
    public static final String NONE = "none";

    /** What the analysis reads from the column. */
    public enum Content {
        /** Numbers, from an integer, long or double column. */
        NUMBERS,
        /** Numbers that may be mixed with words, such as counts with "TNTC", or flags. */
        NUMBERS_OR_TEXT,
        /** Labels or other text, from a column of any type. */
        LABELS;

        public boolean accepts(ColumnType type) {
            return switch (this) {
                case NUMBERS -> type.isNumeric();
                case NUMBERS_OR_TEXT -> type != ColumnType.OTHER;
                case LABELS -> true;
            };
        }
    }

    public ColumnChoice {
        usualNames = List.copyOf(usualNames);
    }

    /** The column that the setting names, or that has a usual name; -1 if there is none. */
    int byName(Parameter<?> parameter, String given, Schema schema) {
        if (given.isEmpty()) {
            for (String name : usualNames) {
                int index = schema.find(name).orElse(-1);
                if (index >= 0) {
                    return checked(parameter, index, schema);
                }
            }
            return -1;
        }
        if (!required && given.equals(NONE) && !schema.names().contains(NONE)) {
            return -1;
        }
        int index = schema.find(given)
                .orElseThrow(() -> new InputException("There is no column " + Names.quote(given) + " in "
                        + schema.source() + ", for " + parameter.mention() + "." + Names.hint(given, schema.names())
                        + available(schema)));
        return checked(parameter, index, schema);
    }

    /** The only column that could serve, leaving aside those that other settings use. */
    int soleCandidate(Parameter<?> parameter, Schema schema, List<Integer> taken) {
        List<Integer> free = IntStream.range(0, schema.size())
                .filter(i -> !taken.contains(i))
                .boxed()
                .toList();
        List<Integer> candidates = free.stream()
                .filter(i -> content == Content.LABELS
                        ? schema.column(i).type() == ColumnType.TEXT
                        : schema.column(i).type().isNumeric())
                .toList();
        if (candidates.isEmpty() && free.size() == 1) {
            candidates = free;
        }
        if (candidates.size() != 1) {
            throw new InputException("There is no column " + Names.quote(usualNames.get(0)) + " in " + schema.source()
                    + ". Choose one with " + parameter.mention() + "." + available(schema));
        }
        return checked(parameter, candidates.get(0), schema);
    }

    private int checked(Parameter<?> parameter, int index, Schema schema) {
        Column column = schema.column(index);
        if (!content.accepts(column.type())) {
            throw new InputException("Column " + Names.quote(column.name()) + " in " + schema.source()
                    + (column.type() == ColumnType.TEXT ? " holds text" : " does not hold numbers") + ", but "
                    + parameter.mention() + " needs numbers.");
        }
        return index;
    }

    private static String available(Schema schema) {
        return schema.size() == 0 ? " It has no columns." : " The columns are " + Names.list(schema.names()) + ".";
    }
}
