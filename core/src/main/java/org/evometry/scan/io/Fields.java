package org.evometry.scan.io;

import java.util.Arrays;
import org.evometry.format.internal.TextFile;
import org.evometry.table.Names;

/** The fields of a line that tabs or spaces separate, found without copying them. */
final class Fields {
    /** Positions stay exact as doubles, and sums of them stay within a long. */
    static final long LARGEST_POSITION = 1_000_000_000_000L;

    private String line = "";
    private int[] bounds = new int[32];
    private int count;

    /** Moves to the next line that is not blank; false at the end. */
    boolean read(TextFile file) {
        for (String text = file.readLine(); text != null; text = file.readLine()) {
            split(text);
            if (count > 0) {
                return true;
            }
        }
        return false;
    }

    String line() {
        return line;
    }

    int count() {
        return count;
    }

    int start(int field) {
        return bounds[2 * field];
    }

    int end(int field) {
        return bounds[2 * field + 1];
    }

    String get(int field) {
        return line.substring(start(field), end(field));
    }

    /** A whole number, in any spelling, since R writes the position 100000 as 1e+05. */
    long position(int field, TextFile file) {
        long plain = 0;
        int at = start(field);
        for (; at < end(field) && isDigit(line.charAt(at)) && plain <= LARGEST_POSITION; at++) {
            plain = 10 * plain + line.charAt(at) - '0';
        }
        double value = at == end(field) ? (double) plain : file.number(get(field));
        if (value != Math.rint(value) || Math.abs(value) > (double) LARGEST_POSITION) {
            throw file.error(Names.quote(get(field)) + " is not a position");
        }
        return (long) value;
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private void split(String text) {
        line = text;
        count = 0;
        int at = 0;
        while (true) {
            while (at < text.length() && isGap(text.charAt(at))) {
                at++;
            }
            if (at == text.length()) {
                return;
            }
            if (2 * count == bounds.length) {
                bounds = Arrays.copyOf(bounds, 2 * bounds.length);
            }
            bounds[2 * count] = at;
            while (at < text.length() && !isGap(text.charAt(at))) {
                at++;
            }
            bounds[2 * count++ + 1] = at;
        }
    }

    private static boolean isGap(char c) {
        return c == '\t' || c == ' ' || c == '\u00A0';
    }
}
