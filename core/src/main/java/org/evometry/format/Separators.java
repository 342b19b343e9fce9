package org.evometry.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.evometry.format.ReadOptions.Decimal;
import org.evometry.format.ReadOptions.Separator;
import org.evometry.format.internal.Encodings;
import org.evometry.format.internal.Lines;
import org.evometry.format.internal.Spelling;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Finds what separates the cells of a file, from its first lines. */
final class Separators {
    private static final int MOST_LINES = 200;
    private static final int MOST_BYTES = 1 << 20;
    private static final int CELLS_JUDGED = 50;
    private static final List<Separator> BY_PRECEDENCE =
            List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA, Separator.BAR, Separator.SPACES);

    /**
     * How well a separator suits the lines.
     *
     * @param split lines with several cells
     * @param regular lines with the commonest such number of cells
     * @param numeric characters that fall in cells that are numbers
     */
    private record Trial(Separator separator, int[] widths, int split, int regular, int numeric) {
        boolean isPossible() {
            int last = widths.length - 1;
            return 2 * split > widths.length
                    || (last > 0 && widths[last] > 1 && widths[last - 1] > 1 && separator != Separator.SPACES)
                    || (split > 0 && widths[last] > 1 && separator != Separator.SPACES && widths[0] > 1);
        }

        /** A separator that is also common inside cells needs better evidence than one that is not. */
        boolean beats(Trial earlier) {
            return regular > earlier.split
                    && (separator == Separator.SPACES ? numeric > earlier.numeric : numeric >= earlier.numeric);
        }
    }

    private Separators() {}

    static Separator detect(Lines lines, ReadOptions options) {
        List<byte[]> head = new ArrayList<>();
        long size = 0;
        while (head.size() < MOST_LINES && (size < MOST_BYTES || head.size() < 2) && lines.next()) {
            String line = lines.number() > options.skippedLines() ? Spelling.trim(lines.text()) : "";
            if (declared(line) != Separator.AUTO) {
                return declared(line);
            }
            if (!line.isEmpty() && !isRemark(line)) {
                head.add(Arrays.copyOfRange(lines.buffer(), lines.start(), lines.end()));
                size += line.length();
            }
        }
        Trial best = null;
        for (Separator separator : BY_PRECEDENCE) {
            Trial trial = trial(separator, head);
            if (trial.isPossible() && (best == null || trial.beats(best))) {
                best = trial;
            }
        }
        return best == null || isOneColumn(best, head, options, lines.name()) ? Separator.NONE : best.separator;
    }

    /** The separator that a line such as Excel's {@code sep=;} names, or AUTO. */
    static Separator declared(String line) {
        return switch (line) {
            case "sep=;", "\"sep=;\"" -> Separator.SEMICOLON;
            case "sep=,", "\"sep=,\"" -> Separator.COMMA;
            case "sep=|" -> Separator.BAR;
            default -> Separator.AUTO;
        };
    }

    /** A line such as {@code #3,1.5} may be a row, and is then needed as evidence. */
    private static boolean isRemark(String line) {
        return line.startsWith("#") && !(line.length() > 1 && Character.isDigit(line.charAt(1)));
    }

    private static Trial trial(Separator separator, List<byte[]> head) {
        Cells cells = new Cells(separator);
        int[] widths = new int[head.size()];
        Map<Integer, Integer> linesOfWidth = new HashMap<>();
        int split = 0;
        int regular = 0;
        int numeric = 0;
        for (int i = 0; i < widths.length; i++) {
            cells.split(head.get(i), 0, head.get(i).length);
            widths[i] = cells.count();
            if (widths[i] > 1) {
                split++;
                linesOfWidth.put(widths[i], linesOfWidth.getOrDefault(widths[i], 0) + 1);
                regular = Math.max(regular, linesOfWidth.getOrDefault(widths[i], 0));
                for (int cell = 0; cell < Math.min(widths[i], CELLS_JUDGED); cell++) {
                    String text = cells.text(cell);
                    numeric += Spelling.of(text).isNumber() ? text.length() : 0;
                }
            }
        }
        return new Trial(separator, widths, split, regular, numeric);
    }

    /** Whether the commas or spaces belong to single numbers, as in 1,5 and 1 200 000. */
    private static boolean isOneColumn(Trial trial, List<byte[]> head, ReadOptions options, String name) {
        List<String> lines = new ArrayList<>();
        int first = -1;
        int numbers = 0;
        for (byte[] bytes : head) {
            String line = Spelling.trim(Encodings.decode(bytes, 0, bytes.length));
            if (Spelling.of(line).isNumber() || Spelling.isMissing(line)) {
                first = first < 0 ? lines.size() : first;
                numbers++;
            }
            lines.add(line);
        }
        if (first < 0 || 2 * numbers <= lines.size() - first) {
            return false;
        }
        if (trial.separator != Separator.COMMA && trial.separator != Separator.SPACES) {
            return false;
        }
        int[] widths = trial.widths;
        boolean regular = true;
        boolean numbered = lines.size() - first > 2;
        for (int i = first; i < widths.length; i++) {
            regular &= widths[i] == widths[first];
            numbered &= lines.get(i).startsWith(Integer.toString(i - first + 1).concat(","))
                    || lines.get(i).startsWith(Integer.toString(i - first + 1).concat(" "));
        }
        boolean comma = trial.separator == Separator.COMMA;
        // A name such as "fitness, relative" has a space after its comma, as the numbers below it do not.
        boolean prose = comma && first > 0 && lines.get(first - 1).contains(", ");
        if (first > 0 && widths[first - 1] > 1 && !prose) {
            return !comma && !(2 * trial.regular > widths.length && widths[first - 1] == widths[first]);
        }
        if (prose && numbers < lines.size() - first) {
            return false;
        }
        boolean unlikeCells = !regular
                || (first > 0 && !numbered)
                || !couldBeCells(trial.separator, head.subList(first, head.size()));
        if (unlikeCells && !prose) {
            return true;
        }
        if (comma && options.decimal() == Decimal.COMMA) {
            return true;
        }
        throw new InputException("In " + name + ", a line such as " + Names.quote(lines.get(first))
                + " could be one number or several cells. Say which with "
                + options.option("separator", "none", comma ? "comma" : "spaces") + ".");
    }

    /** The x of 3 x 10^8 and the 000 of 1 200 000 are no cells of a table of numbers. */
    private static boolean couldBeCells(Separator separator, List<byte[]> lines) {
        Cells cells = new Cells(separator);
        for (byte[] line : lines) {
            cells.split(line, 0, line.length);
            for (int i = 1; i < cells.count(); i++) {
                String cell = cells.text(i);
                if (cell.matches("0\\d.*") || !(Spelling.of(cell).isNumber() || Spelling.isMissing(cell))) {
                    return false;
                }
            }
        }
        return true;
    }
}
