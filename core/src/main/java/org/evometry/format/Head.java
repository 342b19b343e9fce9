package org.evometry.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.evometry.format.ReadOptions.Header;
import org.evometry.format.ReadOptions.Separator;
import org.evometry.format.internal.Lines;
import org.evometry.format.internal.Spelling;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.jspecify.annotations.Nullable;

/** The first rows of a file, in which the header is told from titles, comments and data. */
final class Head {
    private static final int MOST_ROWS = 200;
    private static final int MOST_CELLS = 200_000;
    private static final int MOST_BYTES = 8 << 20;
    private static final Set<String> UNCOUNTED = Set.of("tntc", "tmtc");

    /** A row that is not empty. It has {@code width} cells, of which those up to the last filled one are kept. */
    record Row(long line, List<String> cells, int width, boolean quoted, boolean hashed) {
        String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }

        int filled() {
            int filled = 0;
            for (String cell : cells) {
                filled += cell.isEmpty() ? 0 : 1;
            }
            return filled;
        }
    }

    private final String name;
    private final ReadOptions options;
    private final List<Row> rows = new ArrayList<>();
    private final boolean[] numeric;
    private @Nullable Row commentAbove;
    private @Nullable Row header;
    private int firstData;

    Head(Lines lines, Separator separator, ReadOptions options) {
        this.name = lines.name();
        this.options = options;
        read(lines, new Cells(separator));
        numeric = numericColumns();
        if (options.header() == Header.YES) {
            header = rows.get(0);
            firstData = 1;
        } else if (options.header() == Header.AUTO) {
            findHeader();
        }
    }

    /** The row of names; null if there is none. */
    @Nullable
    Row header() {
        return header;
    }

    List<Row> data() {
        return rows.subList(firstData, rows.size());
    }

    /** The cells of a row that usually hold numbers. */
    List<Integer> numericCells() {
        List<Integer> cells = new ArrayList<>();
        for (int i = 0; i < numeric.length; i++) {
            if (numeric[i]) {
                cells.add(i);
            }
        }
        return cells;
    }

    /** The last line before the data. */
    long linesAbove() {
        return firstData < rows.size() ? rows.get(firstData).line() - 1 : Long.MAX_VALUE;
    }

    /** Whether a cell is a number, or stands for one as "&gt;500" and "TNTC" do. */
    static boolean isValue(String cell) {
        boolean bound = cell.length() > 1 && "<>≤≥~".indexOf(cell.charAt(0)) >= 0;
        return Spelling.of(bound ? cell.substring(cell.charAt(1) == '=' ? 2 : 1) : cell)
                        .isNumber()
                || (cell.length() == 4 && UNCOUNTED.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Whether a cell that starts with # is a spreadsheet's error value rather than a comment. */
    static boolean isSpreadsheetError(String cell) {
        return cell.matches("(?i)#(n/a|[\\p{L}/0]{3,8}[!?])");
    }

    private void read(Lines lines, Cells cells) {
        boolean more = true;
        while (more && lines.number() < options.skippedLines()) {
            more = lines.next();
        }
        long cellCount = 0;
        long byteCount = 0;
        while (rows.size() < MOST_ROWS
                && (rows.size() < 3 || (cellCount < MOST_CELLS && byteCount < MOST_BYTES))
                && cells.read(lines)) {
            List<String> texts = new ArrayList<>();
            int extent = cells.extent();
            for (int i = 0; i < extent; i++) {
                texts.add(cells.text(i));
            }
            Row row = new Row(cells.line(), texts, cells.count(), cells.startsWithQuote(), cells.startsWithHash());
            if (extent == 0 || (rows.isEmpty() && texts.get(0).startsWith("sep=") && extent == 1)) {
                continue;
            }
            if (!isComment(row)) {
                rows.add(row);
                cellCount += extent;
                byteCount += lines.end() - lines.start();
            } else if (rows.isEmpty()) {
                commentAbove = row;
            }
        }
        if (rows.isEmpty()) {
            throw new InputException("There is no table in " + name + ": it is empty"
                    + (commentAbove == null ? "." : " apart from lines that start with #."));
        }
    }

    /** Whether a row with a leading # is no more than a comment, as far as can be told before the columns are known. */
    private boolean isComment(Row row) {
        if (!row.hashed() || isSpreadsheetError(row.cell(0)) || (rows.isEmpty() && options.header() == Header.YES)) {
            return row.hashed() && row.cell(0).startsWith("##");
        }
        boolean wide =
                rows.isEmpty() || row.width() == rows.get(rows.size() - 1).width();
        boolean numbered =
                row.cell(0).length() > 1 && Character.isDigit(row.cell(0).charAt(1));
        return !(wide && row.filled() > 1 && (numbered || !rows.isEmpty()));
    }

    private boolean[] numericColumns() {
        int width = 0;
        for (Row row : rows) {
            width = Math.max(width, row.cells().size());
        }
        int[] balance = new int[width];
        // The later rows, because titles may outnumber the data of a short table.
        for (Row row : rows.subList(rows.size() / 2, rows.size())) {
            for (int i = 0; i < row.cells().size(); i++) {
                balance[i] += Spelling.isMissing(row.cell(i)) ? 0 : isValue(row.cell(i)) ? 2 : -1;
            }
        }
        boolean[] columns = new boolean[width];
        for (int i = 0; i < width; i++) {
            columns[i] = balance[i] > 0;
        }
        return columns;
    }

    private void findHeader() {
        int usual = usualFilling();
        int best = -1;
        int end = 0;
        for (; end < rows.size(); end++) {
            Row row = rows.get(end);
            int words = words(row);
            if (words == 0
                    && values(row) > 0
                    && (row.filled() >= usual || (best >= 0 && rows.get(best).filled() >= usual))) {
                break;
            }
            if (row.cells().size() == 1 && usual == 1 && !couldName(row.cell(0))) {
                break;
            }
            if ((words > 0 || !hasNumericColumn()) && (best < 0 || displaces(row, rows.get(best), usual))) {
                best = end;
            }
        }
        if (isFull(best, usual) && !namesInComment(rows.get(best))) {
            header = rows.get(best);
            firstData = best + 1;
            warnOfTitles(best);
            return;
        }
        while (firstData < Math.min(end, rows.size() - 1) && hasNumericColumn() && isTitle(rows.get(firstData))) {
            firstData++;
        }
        warnOfTitles(firstData);
        withoutNames(rows.get(firstData));
    }

    private boolean isTitle(Row row) {
        return row.filled() == 1 && values(row) == 0 && !Spelling.isMissing(row.cell(0));
    }

    /** Whether a candidate names enough columns to be the header rather than a title. */
    private boolean isFull(int candidate, int usual) {
        if (candidate < 0) {
            return false;
        }
        Row row = rows.get(candidate);
        return 2 * row.filled() > usual
                || (row.filled() == 1 && usual == 2 && (row.cells().size() == 2 || row.quoted()));
    }

    /** A later row takes the place of a candidate only if that one is plainly a title. */
    private boolean displaces(Row later, Row candidate, int usual) {
        boolean apart = later.line() > candidate.line() + 1;
        if (usual == 1) {
            // Directly below a name, "about 12" is a bad value.
            return hasNumericColumn() && (apart || !later.cell(0).matches("(#.*)|(.* )?[-+]?[\\d.,]+( .*)?"));
        }
        int width = rows.get(rows.size() - 1).width();
        if (later.width() == width && candidate.cells().size() > width && values(later) == 0) {
            return true;
        }
        if (!hasNumericColumn()) {
            return later.filled() > candidate.filled() && (candidate.filled() == 1 || candidate.filled() < usual - 1);
        }
        if (values(later) > 0) {
            return candidate.filled() == 1
                    && later.filled() > 1
                    && !candidate.cell(0).isEmpty();
        }
        return later.filled() > candidate.filled()
                || words(later) > words(candidate)
                || (later.filled() == candidate.filled() && apart);
    }

    /** In a table with no numbers, a comment of the right width directly above may be the real header. */
    private boolean namesInComment(Row candidate) {
        Row comment = commentAbove;
        return comment != null
                && !hasNumericColumn()
                && comment.line() + 1 == candidate.line()
                && comment.width() == candidate.width()
                && comment.width() > 1
                && comment.cell(0).length() > 1
                && Character.isLetter(comment.cell(0).charAt(1));
    }

    private void withoutNames(Row first) {
        Row comment = commentAbove;
        if (comment != null && firstData == 0 && comment.line() + 1 == first.line()) {
            List<String> names = new ArrayList<>(comment.cells());
            names.set(0, Spelling.trim(names.get(0).substring(1)));
            if (names.get(0).isEmpty() && names.size() > first.width()) {
                names.remove(0);
            }
            if (names.size() == first.width()
                    && (names.size() > 1 || names.get(0).matches("\\w+"))) {
                header = new Row(comment.line(), names, names.size(), false, false);
                return;
            }
        }
        boolean labelled = false;
        boolean plainlyData = false;
        for (int i = 0; i < first.cells().size(); i++) {
            String cell = first.cell(i);
            if (isValue(cell)) {
                plainlyData |= !cell.matches("\\d+");
            } else if (cell.isEmpty() && i == 0) {
                labelled = true;
            } else if (!Spelling.isMissing(cell) && first.width() > 1) {
                labelled = true;
                for (Row row : rows.subList(firstData + 1, rows.size())) {
                    plainlyData |= row.cell(i).equals(cell);
                }
            }
        }
        if (labelled && !plainlyData) {
            throw new InputException(name + ", line " + first.line() + ": " + Names.list(first.cells())
                    + " could be column names or data. Say which with " + options.option("header", "yes", "no") + ".");
        }
    }

    private void warnOfTitles(int count) {
        if (count > 0) {
            options.warnings()
                    .accept("In " + name + ", the table is taken to start on line "
                            + rows.get(count).line() + "; "
                            + Names.quote(String.join(" ", rows.get(0).cells()).strip())
                            + (count == 1 ? " is" : " and the rest above it are") + " left out.");
        }
    }

    /** In a lone column, a missing or mistyped first value must not be taken for the name. */
    private static boolean couldName(String cell) {
        return !Spelling.isMissing(cell)
                && !isSpreadsheetError(cell)
                && !cell.matches("[-+<>=.,]*\\d[^\\p{L}]*\\p{L}?[^\\p{L}]*");
    }

    private int usualFilling() {
        List<Integer> fillings = new ArrayList<>();
        for (Row row : rows.subList(rows.size() / 2, rows.size())) {
            fillings.add(row.filled());
        }
        fillings.sort(null);
        return fillings.get(fillings.size() / 2);
    }

    private boolean hasNumericColumn() {
        for (boolean column : numeric) {
            if (column) {
                return true;
            }
        }
        return false;
    }

    /** The row's words that stand over columns of numbers. */
    private int words(Row row) {
        int words = 0;
        for (int i = 0; i < row.cells().size(); i++) {
            words += numeric[i] && !Spelling.isMissing(row.cell(i)) && !isValue(row.cell(i)) ? 1 : 0;
        }
        return words;
    }

    private int values(Row row) {
        int values = 0;
        for (int i = 0; i < row.cells().size(); i++) {
            values += numeric[i] && isValue(row.cell(i)) ? 1 : 0;
        }
        return values;
    }
}
