package org.evometry.format.internal;

/**
 * Keeps spreadsheets from running a label such as {@code =1+1} or {@code -Leu}: it is written after an apostrophe,
 * which reading takes off again.
 */
public final class Formulas {
    private Formulas() {}

    /** Whether the text, after any apostrophes, starts as a formula does. Numbers and lone signs are harmless. */
    public static boolean needsGuard(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) == '\'') {
            at++;
        }
        if (text.length() - at < 2 || "=+-@".indexOf(text.charAt(at)) < 0) {
            return false;
        }
        String rest = text.substring(at);
        return !Spelling.of(rest).isNumber() && !Spelling.isMissing(rest);
    }

    public static String unguard(String text) {
        return text.startsWith("'") && needsGuard(text) ? text.substring(1) : text;
    }
}
