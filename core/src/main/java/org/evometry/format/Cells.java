package org.evometry.format;

import java.text.Normalizer;
import java.util.Arrays;
import org.evometry.format.ReadOptions.Separator;
import org.evometry.format.internal.Encodings;
import org.evometry.format.internal.Limits;
import org.evometry.format.internal.Lines;
import org.evometry.format.internal.Spelling;
import org.evometry.table.InputException;

/**
 * Splits a row into trimmed cells, with the quoting of RFC 4180. A row without quotes is not copied. Unlike a CSV library
 * it splits at runs of spaces, and leaves cells as bytes, from which numbers are read two to five times as fast.
 */
final class Cells {
    private static final int NO_SEPARATOR = 256;

    private final int separator;
    private final boolean spaces;
    private byte[] unquoted = new byte[256];
    private byte[] bytes = unquoted;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int count;
    private int length;
    private int cellStart;
    private boolean inQuotes;
    private boolean spansLines;
    private boolean startsWithQuote;
    private boolean startsWithHash;
    private long line;

    Cells(Separator separator) {
        this.spaces = separator == Separator.SPACES;
        this.separator = switch (separator) {
            case TAB -> '\t';
            case SEMICOLON -> ';';
            case COMMA -> ',';
            case BAR -> '|';
            case SPACES -> ' ';
            case NONE, AUTO -> NO_SEPARATOR;
        };
    }

    /** Reads the next row, which quoted line breaks may spread over several lines; false at the end. */
    boolean read(Lines lines) {
        if (!lines.next()) {
            return false;
        }
        line = lines.number();
        split(lines.buffer(), lines.start(), lines.end());
        while (inQuotes && !startsWithHash) {
            if (!lines.next() || length + lines.end() - lines.start() >= Limits.LINE_BYTES) {
                throw unclosed(lines);
            }
            spansLines = true;
            unquoted[length++] = '\n';
            if (!unquote(lines.buffer(), lines.start(), lines.end())) {
                throw unclosed(lines);
            }
        }
        if (count > Limits.COLUMNS) {
            throw lines.error(line, "there are more than " + Limits.COLUMNS + " columns, which is the limit");
        }
        return true;
    }

    /** Splits one line. A cell whose quote stays open is left out. */
    void split(byte[] text, int from, int to) {
        int first = skipBlanks(text, from, to);
        startsWithQuote = first < to && text[first] == '"';
        startsWithHash = first < to && text[first] == '#';
        inQuotes = false;
        spansLines = false;
        if (spaces || !splitPlain(text, from, to)) {
            count = 0;
            length = 0;
            cellStart = 0;
            unquote(text, from, to);
        }
    }

    int count() {
        return count;
    }

    /** The number of cells up to the last that is not empty. */
    int extent() {
        int extent = count;
        while (extent > 0 && isEmpty(extent - 1)) {
            extent--;
        }
        return extent;
    }

    /** The line on which the row starts. */
    long line() {
        return line;
    }

    boolean startsWithQuote() {
        return startsWithQuote;
    }

    boolean startsWithHash() {
        return startsWithHash;
    }

    byte[] bytes() {
        return bytes;
    }

    int start(int cell) {
        return starts[cell];
    }

    int end(int cell) {
        return ends[cell];
    }

    boolean isEmpty(int cell) {
        return cell >= count
                || starts[cell] == ends[cell]
                || (bytes[starts[cell]] < 0 && text(cell).isEmpty());
    }

    /** The cell's text; empty for a cell beyond the row's end. */
    String text(int cell) {
        if (cell >= count) {
            return "";
        }
        String text = Spelling.trim(Encodings.decode(bytes, starts[cell], ends[cell]));
        for (int at = starts[cell]; at < ends[cell]; at++) {
            if (bytes[at] < 0) {
                // Labels that look alike must not form two groups.
                return Normalizer.normalize(text.replace('\u00A0', ' ').replace('\u202F', ' '), Normalizer.Form.NFC);
            }
        }
        return text;
    }

    private boolean splitPlain(byte[] text, int from, int to) {
        bytes = text;
        count = 0;
        int start = from;
        for (int at = from; at < to; at++) {
            if (text[at] == separator) {
                add(start, at);
                start = at + 1;
            } else if (text[at] == '"') {
                return false;
            }
        }
        add(start, to);
        return true;
    }

    /** Appends a line to the row; false if text follows a quote that was opened on an earlier line. */
    private boolean unquote(byte[] text, int from, int to) {
        if (unquoted.length <= length + to - from) {
            unquoted = Arrays.copyOf(unquoted, Math.max(2 * length, length + to - from + 1));
        }
        bytes = unquoted;
        int at = from;
        while (true) {
            int opening = at;
            if (!inQuotes) {
                opening = skipBlanks(text, at, to);
                if (spaces && opening == to) {
                    return true;
                }
                inQuotes = opening < to && text[opening] == '"';
                spansLines = false;
                at = inQuotes ? opening + 1 : opening;
            }
            if (inQuotes) {
                int closed = copyQuoted(text, at, to);
                if (inQuotes) {
                    return true;
                }
                at = spaces ? closed : skipBlanks(text, closed, to);
                if (at < to && !separates(text[at])) {
                    if (spansLines) {
                        return false;
                    }
                    // As in "Best" results: the quotes are part of the text.
                    length = cellStart;
                    at = opening;
                }
            }
            while (at < to && !separates(text[at])) {
                unquoted[length++] = text[at++];
            }
            add(cellStart, length);
            cellStart = length;
            if (at++ == to) {
                return true;
            }
        }
    }

    private int copyQuoted(byte[] text, int from, int to) {
        int at = from;
        while (at < to) {
            if (text[at] == '"' && (++at == to || text[at] != '"')) {
                inQuotes = false;
                break;
            }
            unquoted[length++] = text[at++];
        }
        return at;
    }

    private boolean separates(byte b) {
        return b == separator || (spaces && b == '\t');
    }

    private int skipBlanks(byte[] text, int from, int to) {
        int at = from;
        while (at < to && (text[at] == ' ' || (text[at] == '\t' && separator != '\t'))) {
            at++;
        }
        return at;
    }

    private void add(int from, int to) {
        if (count > Limits.COLUMNS) {
            return;
        }
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        int start = skipBlanks(bytes, from, to);
        int end = to;
        while (end > start && (bytes[end - 1] == ' ' || bytes[end - 1] == '\t')) {
            end--;
        }
        starts[count] = start;
        ends[count++] = end;
    }

    private InputException unclosed(Lines lines) {
        return lines.error(line, "a quotation mark is never closed, so the file is truncated or has a stray one");
    }
}
