package org.evometry.fluctuation.analysis;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.evometry.fluctuation.Assay;
import org.evometry.table.Cursor;
import org.evometry.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * A mutant count as a lab writes it: 12, "&gt;500", "&gt;=500", "500+" or "TNTC".
 *
 * @param count the least number of colonies, or {@link #UNCOUNTED}
 */
record CountCell(long count, boolean orMore) {
    /** A plate with too many colonies to count, and no stated number. */
    static final long UNCOUNTED = -1;

    private static final Set<String> TOO_MANY = Set.of(
            "tntc", "tmtc", "toomany", "toomanytocount", "toonumerous", "toonumeroustocount", "confluent", "lawn");
    private static final Set<String> YES = Set.of("1", "true", "t", "yes", "y", "x", "censored");
    private static final Set<String> NO = Set.of("0", "false", "f", "no", "n", "na", "n/a", "nan", "-", "");
    private static final Pattern BOUND = Pattern.compile("(>=|=>|≥|>)?([0-9][0-9.,eE+]{0,30}?)(\\+)?");
    /** A count is whole, so a separator before three digits can only group thousands. */
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,]\\d{3})+");

    /** Null if the cell is missing. {@code flagColumn} may be -1. */
    static @Nullable CountCell read(Cursor row, int column, int flagColumn) {
        boolean flagged = flagColumn >= 0 && flag(row, flagColumn);
        String text = row.text(column);
        if (text != null && !text.isEmpty() && !isPlainNumber(text)) {
            if (TOO_MANY.contains(Names.key(text))) {
                return new CountCell(UNCOUNTED, true);
            }
            Matcher bound = BOUND.matcher(text.replaceAll("[\\s\\p{Z}]", ""));
            if (bound.matches() && (bound.group(1) != null) != (bound.group(3) != null)) {
                double number = boundValue(bound.group(2), row, column);
                return censored(checked(number + (">".equals(bound.group(1)) ? 1 : 0), row, column), row, column);
            }
        }
        double number = row.number(column);
        if (Double.isNaN(number)) {
            return flagged ? new CountCell(UNCOUNTED, true) : null;
        }
        long count = checked(number, row, column);
        return flagged ? censored(count, row, column) : new CountCell(count, false);
    }

    private static boolean isPlainNumber(String text) {
        return Character.isDigit(text.charAt(0)) && Character.isDigit(text.charAt(text.length() - 1));
    }

    private static double boundValue(String digits, Cursor row, int column) {
        try {
            return Double.parseDouble(GROUPED.matcher(digits).matches() ? digits.replaceAll("[.,]", "") : digits);
        } catch (NumberFormatException e) {
            throw row.error(column, Names.quote(digits) + " is not a number of colonies");
        }
    }

    private static long checked(double number, Cursor row, int column) {
        if (number < 0) {
            throw row.error(column, "a mutant count cannot be negative");
        }
        if (number > Assay.MAX_MUTANTS) {
            throw row.error(column, "a mutant count may be at most 1e15");
        }
        if (number != Math.rint(number)) {
            throw row.error(
                    column,
                    "a mutant count must be a whole number, not " + row.text(column)
                            + " (give the colonies as counted, and the plated fraction apart)");
        }
        return (long) number;
    }

    private static CountCell censored(long count, Cursor row, int column) {
        if (count == 0) {
            throw row.error(column, "a censored count must be at least 1, because \"0 or more\" says nothing");
        }
        return new CountCell(count, true);
    }

    private static boolean flag(Cursor row, int column) {
        String text = row.text(column);
        String word = text == null ? "" : text.strip().toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            word = word.replaceFirst("^([01])[.,]0+$", "$1");
        }
        if (!YES.contains(word) && !NO.contains(word)) {
            throw row.error(column, Names.quote(word) + " is not 1, 0, true, false, yes or no");
        }
        return YES.contains(word);
    }
}
