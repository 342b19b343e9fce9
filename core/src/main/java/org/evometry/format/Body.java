package org.evometry.format;

import java.util.List;
import org.evometry.format.ReadOptions.Separator;
import org.evometry.format.internal.Lines;
import org.evometry.format.internal.Spelling;
import org.evometry.table.Names;

/** One pass over the data rows of a file, without its empty rows and comments. */
final class Body implements AutoCloseable {

    /**
     * The rows' place and form.
     *
     * @param width the number of cells in a full row
     * @param numeric which cells of a row usually hold numbers
     */
    record Shape(Separator separator, long linesAbove, int width, List<Integer> numeric) {}

    private final Lines lines;
    private final Shape shape;
    private final Cells cells;
    private final Notes notes;

    Body(Lines lines, Shape shape, Notes notes) {
        this.lines = lines;
        this.shape = shape;
        this.cells = new Cells(shape.separator());
        this.notes = notes;
    }

    Cells cells() {
        return cells;
    }

    Lines lines() {
        return lines;
    }

    boolean next() {
        while (lines.number() < shape.linesAbove()) {
            if (!lines.next()) {
                return false;
            }
        }
        while (cells.read(lines)) {
            int extent = cells.extent();
            if (extent > 0 && !(cells.startsWithHash() && isComment(extent))) {
                if (extent > shape.width() || cells.count() < shape.width()) {
                    checkWidth(extent);
                }
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() {
        lines.close();
    }

    private void checkWidth(int extent) {
        int count = Math.min(cells.count(), Math.max(extent, shape.width()));
        String mismatch = "the row has " + count + (count == 1 ? " cell" : " cells") + " where the table has "
                + shape.width() + (shape.width() == 1 ? " column" : " columns");
        if (count > shape.width()) {
            throw lines.error(cells.line(), mismatch + ". Put a cell in quotation marks if it holds the separator");
        }
        if (!lines.isTerminated()) {
            throw lines.error(cells.line(), mismatch + " and no line break, so the file seems to be truncated");
        }
        if (shape.separator() == Separator.SPACES) {
            throw lines.error(cells.line(), mismatch + ". Write NA for a missing value");
        }
        notes.once(
                "short", lines.place(cells.line()) + ": " + mismatch + ". In such rows the last cells count as empty.");
    }

    /** A label such as #3 must not lose its row, so a line that has the form of a row is never skipped unannounced. */
    private boolean isComment(int extent) {
        String first = cells.text(0);
        if (Head.isSpreadsheetError(first)) {
            return false;
        }
        if (extent == 1 || extent > shape.width() || cells.count() < shape.width()) {
            return true;
        }
        for (int cell : shape.numeric()) {
            if (cell > 0 && !Head.isValue(cells.text(cell)) && !Spelling.isMissing(cells.text(cell))) {
                return true;
            }
        }
        boolean spaced = first.length() == 1 || first.charAt(1) == ' ';
        notes.once(
                spaced ? "comment" : "label",
                lines.place(cells.line()) + ": " + Names.quote(first)
                        + (spaced
                                ? " starts a comment, so such rows are left out. Put it in quotation marks if it is a"
                                        + " label."
                                : " is read as a label. To make such a row a comment, put a space after the #."));
        return spaced;
    }
}
