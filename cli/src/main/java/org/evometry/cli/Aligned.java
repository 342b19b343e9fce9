package org.evometry.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.evometry.analysis.Output;

/** Lays a table out for a terminal. One that is too wide continues in blocks below, each led by row labels. */
final class Aligned {
    private static final String GAP = "  ";
    private static final int WIDEST_LEADER = 30;

    private Aligned() {}

    static String of(Preview table, int room, int width) {
        int rows = table.rows(room);
        List<List<String>> columns = new ArrayList<>();
        int total = 0;
        for (int column = 0; column < table.columns(); column++) {
            if (isShown(table, column, rows)) {
                columns.add(padded(table, column, rows));
                total += widthOf(columns.get(columns.size() - 1).get(0)) + GAP.length();
            }
        }
        StringBuilder text = new StringBuilder();
        if (rows == 1 && total - GAP.length() > width) {
            appendUpright(table, text, width);
        } else if (!columns.isEmpty()) {
            if (total - GAP.length() > width && !tellsRowsApart(columns.get(0))) {
                columns.add(0, rowNumbers(rows));
            }
            appendBlocks(columns, text, width);
        }
        String abridgement = table.abridgement(room);
        return abridgement.isEmpty() ? text.toString() : text + "(" + abridgement + " A file or a pipe gets all.)\n";
    }

    /** Breaks text between words; lines after the first are indented. */
    static String wrap(String text, int indent, int width) {
        StringBuilder wrapped = new StringBuilder();
        int used = indent;
        for (String word : text.strip().split("\\s+", -1)) {
            if (used > indent && used + 1 + word.length() > width) {
                wrapped.append('\n').append(" ".repeat(indent));
                used = indent;
            }
            wrapped.append(used > indent ? " " : "").append(word);
            used += (used > indent ? 1 : 0) + word.length();
        }
        return wrapped.toString();
    }

    private static boolean isShown(Preview table, int column, int rows) {
        boolean filled = !table.name(column).equals(Output.NOTE);
        for (int row = 0; row < rows && !filled; row++) {
            filled = !table.cell(row, column).isEmpty();
        }
        return filled;
    }

    private static boolean tellsRowsApart(List<String> column) {
        return widthOf(column.get(0)) <= WIDEST_LEADER && new HashSet<>(column).size() == column.size();
    }

    private static List<String> rowNumbers(int rows) {
        List<String> cells = new ArrayList<>();
        for (int row = 0; row <= rows; row++) {
            cells.add(pad(row == 0 ? "" : row + ":", Integer.toString(rows).length() + 1, true));
        }
        return cells;
    }

    private static void appendUpright(Preview table, StringBuilder text, int width) {
        int longest = 0;
        for (int column = 0; column < table.columns(); column++) {
            longest = Math.max(longest, widthOf(table.name(column)));
        }
        for (int column = 0; column < table.columns(); column++) {
            if (isShown(table, column, 1)) {
                String name = Status.printable(table.name(column));
                String value = wrap(Status.printable(table.cell(0, column)), longest + GAP.length(), width);
                text.append((pad(name, longest, false) + GAP + value).stripTrailing())
                        .append('\n');
            }
        }
    }

    private static void appendBlocks(List<List<String>> columns, StringBuilder text, int width) {
        List<String> leader = columns.get(0);
        int next = 0;
        while (next < columns.size()) {
            List<List<String>> block = new ArrayList<>();
            int used = 0;
            if (next > 0) {
                block.add(leader);
                used = widthOf(leader.get(0)) + GAP.length();
            }
            text.append(next > 0 ? "\n" : "");
            do {
                used += widthOf(columns.get(next).get(0)) + GAP.length();
                block.add(columns.get(next++));
            } while (next < columns.size() && used + widthOf(columns.get(next).get(0)) <= width);
            for (int row = 0; row < leader.size(); row++) {
                List<String> cells = new ArrayList<>();
                for (List<String> column : block) {
                    cells.add(column.get(row));
                }
                text.append(String.join(GAP, cells).stripTrailing()).append('\n');
            }
        }
    }

    private static List<String> padded(Preview table, int column, int rows) {
        List<String> cells = new ArrayList<>();
        int widest = 0;
        for (int row = -1; row < rows; row++) {
            cells.add(Status.printable(row < 0 ? table.name(column) : table.cell(row, column)));
            widest = Math.max(widest, widthOf(cells.get(row + 1)));
        }
        for (int i = 0; i < cells.size(); i++) {
            cells.set(i, pad(cells.get(i), widest, table.isNumeric(column)));
        }
        return cells;
    }

    private static String pad(String cell, int width, boolean toRight) {
        String spaces = " ".repeat(Math.max(0, width - widthOf(cell)));
        return toRight ? spaces + cell : cell + spaces;
    }

    /** Accents take no place of their own, and East Asian characters take two. */
    private static int widthOf(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            width += Character.getType(c) == Character.NON_SPACING_MARK ? 0 : c >= 0x2E80 && c <= 0xD7A3 ? 2 : 1;
        }
        return width;
    }
}
