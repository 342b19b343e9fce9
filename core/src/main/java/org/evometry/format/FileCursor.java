package org.evometry.format;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.evometry.format.ReadOptions.Decimal;
import org.evometry.format.ReadOptions.Separator;
import org.evometry.format.internal.Decimals;
import org.evometry.format.internal.Encodings;
import org.evometry.format.internal.Formulas;
import org.evometry.format.internal.Spelling;
import org.evometry.table.ColumnType;
import org.evometry.table.Cursor;
import org.evometry.table.Names;
import org.evometry.table.Schema;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a file's rows as numbers and labels. */
final class FileCursor implements Cursor {
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "sum", "mean", "average", "median");

    /**
     * Where a column is in the row, and how its numbers are written.
     *
     * @param decimal AUTO where the file does not show it
     * @param doubtful whether it is an assumption that the mark in 1.234 or 1,234 is the decimal one
     */
    record Field(int cell, ColumnType type, Decimal decimal, Separator separator, boolean doubtful) {
        char mark() {
            return decimal == Decimal.COMMA ? ',' : '.';
        }
    }

    private final Body body;
    private final Cells cells;
    private final Schema schema;
    private final Field[] fields;
    private final ReadOptions options;
    private final Notes notes;
    private final boolean[] warned;
    private boolean encodingKnown;

    FileCursor(Body body, Schema schema, List<Field> fields, ReadOptions options, Notes notes) {
        this.body = body;
        this.cells = body.cells();
        this.schema = schema;
        this.fields = fields.toArray(new Field[0]);
        this.options = options;
        this.notes = notes;
        warned = new boolean[fields.size()];
    }

    @Override
    public boolean next() {
        if (!body.next()) {
            return false;
        }
        int length = cells.end(0) - cells.start(0);
        if (length >= 3 && length <= 8 && "TSMAtsma".indexOf(cells.bytes()[cells.start(0)]) >= 0) {
            warnOfSummary();
        }
        return true;
    }

    @Override
    public double number(int column) {
        double value = plainNumber(fields[column]);
        return Double.isNaN(value) ? spelledNumber(column) : value;
    }

    @Override
    public @Nullable String text(int column) {
        int cell = fields[column].cell();
        String text = cells.text(cell);
        if (text.isEmpty()) {
            return null;
        }
        if (!encodingKnown) {
            checkEncoding(column, text);
        }
        return Formulas.unguard(text);
    }

    /** The text, except that a number in a local notation is rewritten, since the output has decimal points. */
    @Override
    public @Nullable Object value(int column) {
        Field field = fields[column];
        String text = text(column);
        if (text == null || field.type() != ColumnType.NUMBER) {
            return text;
        }
        if (!Double.isNaN(plainNumber(field))) {
            return text.replace(',', '.');
        }
        Spelling spelling = Spelling.of(text);
        double value = field.decimal() == Decimal.COMMA ? spelling.withComma() : spelling.withPoint();
        if (!Double.isFinite(value) || (spelling.isAmbiguous() && field.decimal() == Decimal.AUTO)) {
            // Among the decimal points of the output, such a cell would no longer look doubtful.
            if (spelling.isAmbiguous() && (text.contains(",") || field.separator() == Separator.SEMICOLON)) {
                return ambiguous(column, text, spelling);
            }
            return text;
        }
        return number(column);
    }

    @Override
    public String place(int column) {
        return body.lines().place(cells.line()) + ", column "
                + Names.quote(schema.column(column).name());
    }

    @Override
    public double fractionRead() {
        return body.lines().fractionRead();
    }

    @Override
    public void close() {
        body.close();
    }

    /** The cell's value if it is written plainly and is beyond doubt; otherwise NaN. */
    private double plainNumber(Field field) {
        if (field.cell() >= cells.count()) {
            return Double.NaN;
        }
        int from = cells.start(field.cell());
        int to = cells.end(field.cell());
        double value = Decimals.parse(cells.bytes(), from, to, field.mark());
        boolean doubtful = field.doubtful()
                && !Double.isNaN(value)
                && Decimals.couldBeThousands(cells.bytes(), from, to, field.mark());
        return doubtful ? Double.NaN : value;
    }

    private double spelledNumber(int column) {
        Field field = fields[column];
        String text = cells.text(field.cell());
        if (Spelling.isMissing(text)) {
            return Double.NaN;
        }
        if (field.type() == ColumnType.BOOLEAN && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))) {
            return text.equalsIgnoreCase("true") ? 1 : 0;
        }
        Spelling spelling = Spelling.of(text);
        if (!spelling.isNumber()) {
            throw error(column, Names.quote(text) + " is not a number");
        }
        if (spelling.isAmbiguous()) {
            return ambiguous(column, text, spelling);
        }
        boolean comma = field.decimal() == Decimal.COMMA;
        double value = comma ? spelling.withComma() : spelling.withPoint();
        if (Double.isNaN(value)) {
            throw error(
                    column,
                    Names.quote(text) + " is not a number with a decimal " + (comma ? "comma" : "point")
                            + (options.decimal() == Decimal.AUTO
                                    ? ", which the other rows suggest. Correct it, or give "
                                            + options.option("decimal", comma ? "point" : "comma")
                                    : ", which was asked for"));
        }
        return value;
    }

    /** Reads 1,234 or 1.234. */
    private double ambiguous(int column, String text, Spelling spelling) {
        Field field = fields[column];
        boolean hasComma = text.indexOf(',') >= 0;
        if (field.decimal() == Decimal.AUTO && (hasComma || field.separator() == Separator.SEMICOLON)) {
            throw error(
                    column,
                    spelling.question(text) + ". Say which with " + options.option("decimal", "point", "comma"));
        }
        boolean comma = field.decimal() == Decimal.COMMA;
        double value = comma ? spelling.withComma() : spelling.withPoint();
        boolean assumed = field.doubtful() || hasComma != comma;
        if (assumed && options.decimal() == Decimal.AUTO && !warned[column]) {
            warned[column] = true;
            notes.once(
                    "decimal",
                    place(column) + ": " + Names.quote(text) + " is read as " + Decimals.format(value)
                            + ". To confirm or change that, give " + options.option("decimal", "point", "comma") + ".");
        }
        return value;
    }

    private void checkEncoding(int column, String text) {
        int from = cells.start(fields[column].cell());
        int to = cells.end(fields[column].cell());
        for (int at = from; at < to; at++) {
            if (cells.bytes()[at] < 0) {
                if (!Encodings.isUtf8(cells.bytes(), from, to)) {
                    encodingKnown = true;
                    notes.once(
                            "encoding",
                            place(column) + ": the text is not UTF-8, and is read as Windows-1252. If "
                                    + Names.quote(text) + " is wrong, give the code page with "
                                    + options.option("encoding") + ".");
                }
                return;
            }
        }
    }

    private void warnOfSummary() {
        String first = cells.text(0);
        if (SUMMARIES.contains(first.toLowerCase(Locale.ROOT).replace(":", ""))) {
            notes.once(
                    "summary",
                    body.lines().place(cells.line()) + ": the row " + Names.quote(first)
                            + " is read as data. Remove it if it sums up other rows.");
        }
    }
}
