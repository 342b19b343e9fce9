package org.evometry.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.evometry.format.internal.Decimals;
import org.evometry.format.internal.Formulas;
import org.evometry.table.RowSink;
import org.evometry.table.Schema;
import org.jspecify.annotations.Nullable;

/** Writes a table as UTF-8 CSV, with numbers that read back exactly. */
final class CsvWriter implements RowSink {
    private final OutputStream out;
    private final String target;
    private final boolean forSpreadsheets;
    private final byte[] buffer = new byte[1 << 16];
    private int length;

    /** For spreadsheets, labels that look like formulas are {@linkplain Formulas guarded}. */
    CsvWriter(Schema schema, OutputStream out, String target, boolean forSpreadsheets) {
        this.out = out;
        this.target = target;
        this.forSpreadsheets = forSpreadsheets;
        add(schema.names().toArray());
    }

    @Override
    public void add(@Nullable Object[] cells) {
        for (int i = 0; i < cells.length; i++) {
            reserve(Decimals.LONGEST + 1);
            Object cell = cells[i];
            if (cell instanceof Double number) {
                length = Decimals.write(number.doubleValue(), buffer, length);
            } else if (cell instanceof Long whole) {
                length = Decimals.write(whole.longValue(), buffer, length);
            } else if (cell != null) {
                text(cell.toString());
            } else if (cells.length == 1) {
                put("\"\"");
            }
            buffer[length++] = (byte) (i + 1 < cells.length ? ',' : '\n');
        }
    }

    void flush() {
        write(buffer, length);
        length = 0;
    }

    private void text(String text) {
        if (text.length() < buffer.length / 2 && copyIfPlain(text)) {
            return;
        }
        // A label that starts with an apostrophe always gets another, because reading takes one off.
        boolean guard = (forSpreadsheets || text.startsWith("'")) && Formulas.needsGuard(text);
        String guarded = guard ? "'".concat(text) : text;
        boolean quote = text.startsWith("#");
        for (int i = 0; i < text.length() && !quote; i++) {
            quote = needsQuotes(text.charAt(i));
        }
        put(quote ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded);
    }

    private boolean copyIfPlain(String text) {
        reserve(text.length() + 1);
        boolean numeric = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c > '~' || needsQuotes(c)) {
                return false;
            }
            numeric &= i == 0 || c == '.' || (c >= '0' && c <= '9');
            buffer[length + i] = (byte) c;
        }
        char first = text.isEmpty() ? ' ' : text.charAt(0);
        if ("=+@'#".indexOf(first) >= 0 || (first == '-' && !numeric)) {
            return false;
        }
        length += text.length();
        return true;
    }

    /** Semicolons and tabs too, because a spreadsheet in another locale splits there. */
    private static boolean needsQuotes(char c) {
        return c == ',' || c == '"' || c == ';' || c < ' ';
    }

    private void put(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        reserve(bytes.length + 1);
        if (bytes.length >= buffer.length) {
            write(bytes, bytes.length);
        } else {
            System.arraycopy(bytes, 0, buffer, length, bytes.length);
            length += bytes.length;
        }
    }

    private void reserve(int bytes) {
        if (length + bytes > buffer.length) {
            flush();
        }
    }

    private void write(byte[] bytes, int count) {
        try {
            out.write(bytes, 0, count);
        } catch (IOException e) {
            throw Shell.cannotWrite(target, e);
        }
    }
}
