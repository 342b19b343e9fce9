package org.evometry.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.evometry.analysis.Output;

/** The shown cells of a table, column by column. An empty column of notes is left out. */
record Grid(List<Strip> columns, int rows) {
    /** The characters between two columns. */
    static final int GAP = 2;

    private static final int WIDEST_LABEL = 30;

    /** A column: its name, and then its cells. */
    record Strip(List<String> cells, boolean numeric) {
        String name() {
            return cells.get(0);
        }

        int width() {
            int widest = 0;
            for (String cell : cells) {
                widest = Math.max(widest, widthOf(cell));
            }
            return widest;
        }
    }

    static Grid of(Preview table, int room) {
        int rows = table.rows(room);
        List<Strip> columns = new ArrayList<>();
        for (int column = 0; column < table.columns(); column++) {
            List<String> cells = new ArrayList<>(List.of(Status.printable(table.name(column))));
            boolean shown = !table.name(column).equals(Output.NOTE);
            for (int row = 0; row < rows; row++) {
                cells.add(Status.printable(table.cell(row, column)));
                shown |= !cells.get(row + 1).isEmpty();
            }
            if (shown) {
                columns.add(new Strip(cells, table.isNumeric(column)));
            }
        }
        return new Grid(columns, rows);
    }

    /** Accents take no place of their own, and East Asian characters take two. */
    static int widthOf(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            width += Character.getType(c) == Character.NON_SPACING_MARK ? 0 : c >= 0x2E80 && c <= 0xD7A3 ? 2 : 1;
        }
        return width;
    }

    boolean fits(int width) {
        int total = -GAP;
        for (Strip column : columns) {
            total += column.width() + GAP;
        }
        return total <= width;
    }

    /** The columns in blocks of about this width, each led by the first column or, if that repeats, by row numbers. */
    List<List<Strip>> blocks(int width) {
        if (columns.size() < 2 || fits(width)) {
            return List.of(columns);
        }
        Strip first = columns.get(0);
        boolean labels = first.width() <= WIDEST_LABEL && new HashSet<>(first.cells()).size() == rows + 1;
        Strip leader = labels ? first : rowNumbers();
        List<List<Strip>> blocks = new ArrayList<>();
        int used = width;
        for (Strip column : columns.subList(labels ? 1 : 0, columns.size())) {
            if (used + GAP + column.width() > width) {
                blocks.add(new ArrayList<>(List.of(leader)));
                used = leader.width();
            }
            blocks.get(blocks.size() - 1).add(column);
            used += GAP + column.width();
        }
        return blocks;
    }

    private Strip rowNumbers() {
        List<String> cells = new ArrayList<>(List.of(""));
        for (int row = 1; row <= rows; row++) {
            cells.add(row + ":");
        }
        return new Strip(cells, true);
    }
}
