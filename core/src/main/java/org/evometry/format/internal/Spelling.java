package org.evometry.format.internal;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.evometry.table.Names;

/** What a text means as a number if the decimal mark is a point, and if it is a comma; NaN where it means nothing. */
public record Spelling(double withPoint, double withComma) {
    private static final Spelling NO_NUMBER = new Spelling(Double.NaN, Double.NaN);
    private static final int LONGEST = 400;
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private static final Set<String> MISSING =
            Set.of("", "na", "nan", "-nan", "n/a", "n.a.", "#n/a", "<na>", "null", ".", "-", "--", "–", "—", "−");

    /** Compiled only when a file has more than plain numbers. */
    private static final class Patterns {
        static final Pattern PARTS = Pattern.compile("([+-]?) ?(?:([\\d.,](?:[\\d.,' ]*[\\d.,])?)"
                + "(?: ?[eE]([+-]?\\d+)| ?[xX×*·⋅] ?10 ?(?:\\^|\\*\\*) ?(\\([+-]?\\d+\\)|[+-]?\\d+))?"
                + "|10(?:\\^|\\*\\*)([+-]?\\d+))");
        static final Pattern GROUPED =
                Pattern.compile("[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3})*|[1-9]\\d?(,\\d\\d)+,\\d{3}");

        private Patterns() {}
    }

    public static boolean isMissing(String text) {
        String trimmed = trim(text);
        return trimmed.length() <= 4 && MISSING.contains(trimmed.toLowerCase(Locale.ROOT));
    }

    public static Spelling of(String text) {
        if (text.length() > LONGEST) {
            return NO_NUMBER;
        }
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        double simple = Decimals.parse(bytes, 0, bytes.length, '.');
        if (!Double.isNaN(simple) && !Decimals.couldBeThousands(bytes, 0, bytes.length, '.')) {
            return new Spelling(simple, text.indexOf('.') < 0 ? simple : Double.NaN);
        }
        String plain = inAscii(trim(text));
        boolean negative = plain.startsWith("-");
        String unsigned = negative || plain.startsWith("+") ? plain.substring(1) : plain;
        if (unsigned.equalsIgnoreCase("inf") || unsigned.equalsIgnoreCase("infinity") || unsigned.equals("∞")) {
            double infinity = negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            return new Spelling(infinity, infinity);
        }
        if (unsigned.isEmpty() || Character.isLetter(unsigned.charAt(0))) {
            return NO_NUMBER;
        }
        Matcher parts = Patterns.PARTS.matcher(plain);
        if (!parts.matches()) {
            return NO_NUMBER;
        }
        String digits = parts.group(2) == null ? "1" : parts.group(2);
        String exponent = "";
        for (int group = 3; group <= 5; group++) {
            if (parts.group(group) != null) {
                exponent = "e" + parts.group(group).replace("(", "").replace(")", "");
            }
        }
        double sign = negative ? -1 : 1;
        return new Spelling(sign * value(digits, '.', exponent), sign * value(digits, ',', exponent));
    }

    public boolean isNumber() {
        return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
    }

    /** Whether it is a different number under each mark, as 1,234 and 1.234 are. */
    public boolean isAmbiguous() {
        return !Double.isNaN(withPoint) && !Double.isNaN(withComma) && withPoint != withComma;
    }

    /** A clause that sets out the ambiguity. */
    public String question(String text) {
        return Names.quote(text) + " could be " + Decimals.format(withPoint) + " or " + Decimals.format(withComma);
    }

    /** The text without spaces of any kind, visible or not, at its ends. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || (c > 0x7F && Character.getType(c) == Character.FORMAT);
    }

    private static String inAscii(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        boolean raised = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int superscript = SUPERSCRIPTS.indexOf(c);
            if (superscript >= 0) {
                plain.append(raised ? "" : "^").append("0123456789+-".charAt(superscript));
            } else if (c == '−' || c == '–' || c == '‐' || c == '‑') {
                plain.append('-');
            } else if (c >= '！' && c <= '～') {
                plain.append((char) (c - '！' + '!'));
            } else if (c == '’') {
                plain.append('\'');
            } else {
                plain.append(Character.isSpaceChar(c) ? ' ' : c);
            }
            raised = superscript >= 0;
        }
        return plain.toString();
    }

    /** Thousands separators must stand in their proper places, and never come with an exponent. */
    private static double value(String digits, char mark, String exponent) {
        int at = digits.indexOf(mark);
        String whole = at < 0 ? digits : digits.substring(0, at);
        String fraction = at < 0 ? "" : "." + digits.substring(at + 1);
        if (exponent.isEmpty() && Patterns.GROUPED.matcher(whole).matches()) {
            whole = whole.replaceAll("\\D", "");
        }
        byte[] bytes = (whole + fraction + exponent).getBytes(StandardCharsets.ISO_8859_1);
        return Decimals.parse(bytes, 0, bytes.length, '.');
    }
}
