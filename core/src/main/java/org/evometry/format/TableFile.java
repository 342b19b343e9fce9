package org.evometry.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.evometry.format.ReadOptions.Decimal;
import org.evometry.format.ReadOptions.Separator;
import org.evometry.format.internal.Formulas;
import org.evometry.format.internal.Lines;
import org.evometry.format.internal.TextFile;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.evometry.table.Schema;
import org.evometry.table.Table;

/**
 * A table in a text file, as people and spreadsheets save them; docs/input.md gives the rules. Opening looks at the
 * first rows only, and each pass streams the file again, so the table holds no rows and needs no closing.
 */
public final class TableFile implements Table {
    private static final int SURVEYED_ROWS = 20_000;
    private static final int SURVEYED_CELLS = 1_000_000;

    private final Path path;
    private final String name;
    private final ReadOptions options;
    private final Notes notes;
    private final Body.Shape shape;
    private final List<FileCursor.Field> fields = new ArrayList<>();
    private final Schema schema;

    private TableFile(Path path, String name, ReadOptions options) {
        this.path = path;
        this.name = name;
        this.options = options;
        notes = new Notes(options.warnings());
        Separator separator = options.separator();
        if (separator == Separator.AUTO) {
            try (Lines lines = lines()) {
                separator = Separators.detect(lines, options);
            }
        }
        Head head;
        try (Lines lines = lines()) {
            head = new Head(lines, separator, options);
        }
        List<String> names = names(head, separator);
        shape = new Body.Shape(separator, head.linesAbove(), names.size(), head.numericCells());
        schema = new Schema(name, columns(head, names, survey()));
    }

    /**
     * Opens a table, detecting its form. Warnings are discarded; to hear them, give {@link ReadOptions#withWarnings}.
     *
     * @throws InputException if the file cannot be read, holds no table or is ambiguous
     */
    public static TableFile open(Path path) {
        return open(path, ReadOptions.defaults());
    }

    /** See {@link #open(Path)}. */
    public static TableFile open(Path path, ReadOptions options) {
        return new TableFile(path, TextFile.name(path), options);
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        return new FileCursor(new Body(lines(), shape, notes), schema, fields, options, notes);
    }

    private Lines lines() {
        return new Lines(path, name, options.encoding().orElse(null));
    }

    /** A name, which may be empty, for each cell of a full row. */
    private List<String> names(Head head, Separator separator) {
        Head.Row header = head.header();
        List<String> names = new ArrayList<>();
        if (header != null && hasUnnamedRowNames(header, head.data(), separator)) {
            names.add("");
        }
        Head.Row first = header == null ? head.data().get(0) : header;
        if (header == null
                && head.data().size() == 1
                && first.filled() > 2
                && first.filled() == head.numericCells().size()) {
            throw new InputException("In " + name + ", all the numbers are on one line. Put each on a line of its own,"
                    + " or add a line of column names.");
        }
        // Separators after the last name count as columns only if the rows have them too.
        int width = first.cells().size();
        for (Head.Row row : head.data()) {
            width = Math.max(width, Math.min(first.width(), row.width() - names.size()));
        }
        for (int i = 0; i < width; i++) {
            names.add(header == null ? "" : Formulas.unguard(header.cell(i)));
        }
        return names;
    }

    /** R writes row names with no cell above them. A stray separator looks the same, so more evidence is needed. */
    private boolean hasUnnamedRowNames(Head.Row header, List<Head.Row> data, Separator separator) {
        Set<String> labels = new HashSet<>();
        boolean quoted = true;
        boolean reachesEnd = false;
        for (Head.Row row : data) {
            if (row.width() != header.width() + 1 || !labels.add(row.cell(0))) {
                return false;
            }
            quoted &= row.quoted();
            reachesEnd |= row.cells().size() == row.width();
        }
        if (!reachesEnd || (separator == Separator.COMMA && !quoted && !isNumbered(data))) {
            return false;
        }
        if (!quoted) {
            options.warnings()
                    .accept("In " + name + ", the rows have one cell more than the header, so the first is read as a"
                            + " row name and " + Names.quote(header.cell(0)) + " as the name of the second.");
        }
        return true;
    }

    private static boolean isNumbered(List<Head.Row> data) {
        int first = !data.isEmpty() && data.get(0).cell(0).equals("0") ? 0 : 1;
        for (int i = 0; i < data.size(); i++) {
            if (!data.get(i).cell(0).equals(Integer.toString(first + i))) {
                return false;
            }
        }
        return !data.isEmpty();
    }

    private Survey[] survey() {
        Survey[] surveys = new Survey[shape.width()];
        for (int i = 0; i < surveys.length; i++) {
            surveys[i] = new Survey();
        }
        int rows = Math.max(20, Math.min(SURVEYED_ROWS, SURVEYED_CELLS / surveys.length));
        try (Body body = new Body(lines(), shape, notes)) {
            for (int row = 0; row < rows && body.next(); row++) {
                for (int i = 0; i < surveys.length; i++) {
                    surveys[i].add(body.cells(), i);
                }
            }
        }
        return surveys;
    }

    private List<Column> columns(Head head, List<String> names, Survey[] surveys) {
        Decimal ofFile = decimalOfFile(surveys);
        boolean headed = head.header() != null;
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < surveys.length; i++) {
            boolean rowNames = headed && i == 0 && names.get(0).isEmpty() && surveys.length > 1;
            if (names.get(i).isEmpty() && (surveys[i].isEmpty() || (rowNames && isNumbered(head.data())))) {
                continue;
            }
            String title = names.get(i);
            ColumnType type = surveys[i].type();
            if (rowNames) {
                title = "row_names";
                type = type == ColumnType.NUMBER ? ColumnType.OTHER : type;
            } else if (title.isEmpty()) {
                title = "column_" + (columns.size() + 1);
            }
            columns.add(new Column(title, type));
            fields.add(field(
                    i, type, options.decimal() == Decimal.AUTO ? surveys[i].decimal() : options.decimal(), ofFile));
        }
        return columns;
    }

    /** A column that shows no decimal mark takes the file's, which is in doubt unless it goes with the separator. */
    private FileCursor.Field field(int cell, ColumnType type, Decimal own, Decimal ofFile) {
        Separator separator = shape.separator();
        if (own != Decimal.AUTO) {
            return new FileCursor.Field(cell, type, own, separator, false);
        }
        if (separator == Separator.COMMA) {
            return new FileCursor.Field(cell, type, ofFile == Decimal.POINT ? ofFile : own, separator, false);
        }
        Decimal usual = separator == Separator.SEMICOLON ? Decimal.COMMA : Decimal.POINT;
        return new FileCursor.Field(cell, type, ofFile, separator, ofFile != usual);
    }

    /** The decimal mark on which all columns of numbers that show one agree; otherwise AUTO. */
    private static Decimal decimalOfFile(Survey[] surveys) {
        Set<Decimal> marks = new HashSet<>();
        for (Survey survey : surveys) {
            if (survey.type() == ColumnType.NUMBER && survey.decimal() != Decimal.AUTO) {
                marks.add(survey.decimal());
            }
        }
        return marks.size() == 1 ? marks.iterator().next() : Decimal.AUTO;
    }
}
