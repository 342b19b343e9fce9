package org.evometry.cli;

import java.util.List;
import org.evometry.cli.Grid.Strip;

/** Lays a table out for a terminal. A wide one continues in blocks below or, if it has one row, stands upright. */
final class Aligned {
    private static final String GAP = " ".repeat(Grid.GAP);

    private Aligned() {}

    static String of(Preview table, int room, int width) {
        Grid grid = Grid.of(table, room);
        StringBuilder text = new StringBuilder();
        if (grid.rows() == 1 && !grid.fits(width)) {
            appendUpright(grid, text, width);
        } else {
            for (List<Strip> block : grid.blocks(width)) {
                appendBlock(block, grid.rows(), text.append(text.isEmpty() ? "" : "\n"));
            }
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

    private static void appendUpright(Grid grid, StringBuilder text, int width) {
        int longest = 0;
        for (Strip column : grid.columns()) {
            longest = Math.max(longest, Grid.widthOf(column.name()));
        }
        for (Strip column : grid.columns()) {
            String value = wrap(column.cells().get(1), longest + Grid.GAP, width);
            text.append((pad(column.name(), longest, false) + GAP + value).stripTrailing())
                    .append('\n');
        }
    }

    private static void appendBlock(List<Strip> block, int rows, StringBuilder text) {
        int[] widths = block.stream().mapToInt(Strip::width).toArray();
        for (int row = 0; row <= rows; row++) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append(pad(
                                block.get(i).cells().get(row),
                                widths[i],
                                block.get(i).numeric()))
                        .append(GAP);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
    }

    private static String pad(String cell, int width, boolean toRight) {
        String spaces = " ".repeat(width - Grid.widthOf(cell));
        return toRight ? spaces + cell : cell + spaces;
    }
}
