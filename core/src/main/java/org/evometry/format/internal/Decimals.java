package org.evometry.format.internal;

import java.nio.charset.StandardCharsets;

/** Converts between doubles and plain decimal text, exactly and without allocating. */
public final class Decimals {
    /** Room that {@link #write} needs. */
    public static final int LONGEST = 32;

    private static final long FRACTION_BITS = (1L << 52) - 1;
    private static final int MOST_DIGITS = 18;
    private static final double[] EXACT_POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Decimals() {}

    /** The nearest double to a sign, digits with this decimal mark and an exponent; NaN for other text or overflow. */
    public static double parse(byte[] text, int from, int to, char mark) {
        boolean negative = from < to && text[from] == '-';
        int first = negative || (from < to && text[from] == '+') ? from + 1 : from;
        long digits = 0;
        int significant = 0;
        int markAt = -1;
        int at = first;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
                significant += (significant | digit) == 0 ? 0 : 1;
            } else if (text[at] == mark && markAt < 0) {
                markAt = at;
            } else {
                break;
            }
        }
        int exponent = at == to ? 0 : exponent(text, at, to);
        if (at - first == (markAt < 0 ? 0 : 1) || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        double value = significant > MOST_DIGITS ? -1 : scale(digits, exponent - (markAt < 0 ? 0 : at - markAt - 1));
        if (value < 0) {
            value = Double.parseDouble(
                    new String(text, first, to - first, StandardCharsets.ISO_8859_1).replace(mark, '.'));
        }
        return Double.isInfinite(value) ? Double.NaN : negative ? -value : value;
    }

    /** Whether a number that {@link #parse} accepts has its mark where a thousands separator could stand. */
    public static boolean couldBeThousands(byte[] text, int from, int to, char mark) {
        int first = text[from] == '-' || text[from] == '+' ? from + 1 : from;
        return to - first >= 5
                && to - first <= 7
                && text[to - 4] == mark
                && text[first] != '0'
                && isDigit(text[to - 3])
                && isDigit(text[to - 2]);
    }

    /** See {@link #write}. */
    public static String format(double value) {
        byte[] text = new byte[LONGEST];
        return new String(text, 0, write(value, text, 0), StandardCharsets.ISO_8859_1);
    }

    /**
     * Writes the fewest digits that read back as the same double, and returns the end. Unlike {@link Double#toString},
     * the digits are the same on every JDK. Whole numbers have no fraction, and 1e-4 to 1e15 have no exponent.
     */
    public static int write(double value, byte[] into, int offset) {
        if (!Double.isFinite(value)) {
            byte[] word = Double.toString(value).getBytes(StandardCharsets.ISO_8859_1);
            System.arraycopy(word, 0, into, offset, word.length);
            return offset + word.length;
        }
        double size = Math.abs(value);
        if (size < 1e15 && size == Math.rint(size)) {
            return write((long) value, into, offset);
        }
        int at = offset;
        if (value < 0) {
            into[at++] = '-';
        }
        return writeShortest(Double.doubleToRawLongBits(size), into, at);
    }

    /** Writes a whole number, and returns the end. */
    public static int write(long value, byte[] into, int offset) {
        int at = offset;
        if (value < 0) {
            into[at++] = '-';
        }
        int end = at + length(value);
        // Negated, because the most negative number has no positive form. Pairs halve the chain of divisions.
        long rest = value < 0 ? value : -value;
        int i = end;
        for (; i - at >= 2; i -= 2) {
            long higher = rest / 100;
            int pair = (int) (100 * higher - rest);
            into[i - 2] = (byte) ('0' + pair / 10);
            into[i - 1] = (byte) ('0' + pair % 10);
            rest = higher;
        }
        if (i > at) {
            into[at] = (byte) ('0' - rest);
        }
        return end;
    }

    private static boolean isDigit(byte b) {
        return b >= '0' && b <= '9';
    }

    private static int exponent(byte[] text, int from, int to) {
        boolean negative = from + 1 < to && text[from + 1] == '-';
        int first = negative || (from + 1 < to && text[from + 1] == '+') ? from + 2 : from + 1;
        if ((text[from] != 'e' && text[from] != 'E') || first >= to) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (int at = first; at < to; at++) {
            if (!isDigit(text[at])) {
                return Integer.MIN_VALUE;
            }
            exponent = Math.min(100_000_000, exponent * 10 + text[at] - '0');
        }
        return negative ? -exponent : exponent;
    }

    /** The nearest double to digits * 10^power, or -1 where 64 bits of the product cannot decide (Eisel, Lemire). */
    private static double scale(long digits, int power) {
        if (digits < 1L << 53 && Math.abs(power) < EXACT_POWERS.length) {
            return power < 0 ? (double) digits / EXACT_POWERS[-power] : (double) digits * EXACT_POWERS[power];
        }
        if (digits == 0 || Math.abs(power) > Power.RANGE) {
            return -1;
        }
        Power ten = Power.ofTen(power);
        int shift = Long.numberOfLeadingZeros(digits);
        // The true product lies less than two units above this one.
        long product = Power.upperProduct(digits << shift, ten.high());
        int spareBits = product < 0 ? 11 : 10;
        long half = 1L << (spareBits - 1);
        long spare = product & (2 * half - 1);
        int exponent = ten.exponent() + 1 - shift + spareBits;
        if ((spare > half - 3 && spare <= half) || exponent < -1074 || exponent > 970) {
            return -1;
        }
        long significand = (product >>> spareBits) + (spare > half ? 1 : 0);
        return Double.longBitsToDouble(((long) (exponent + 1074) << 52) + significand);
    }

    /**
     * Giulietti's Schubfach: scale the interval that rounds to the double so that it is 1 to 10 wide. It then holds at
     * most one multiple of ten, which is the shortest; otherwise the nearer of two neighbouring integers is.
     */
    private static int writeShortest(long bits, byte[] into, int offset) {
        int biased = (int) (bits >>> 52);
        long significand = biased == 0 ? bits : (bits & FRACTION_BITS) | 1L << 52;
        int binary = Math.max(biased, 1) - 1075;
        boolean narrowBelow = (bits & FRACTION_BITS) == 0 && biased > 1;
        int power = (int) Math.floor(binary * 0.30102999566398120 + (narrowBelow ? -0.12493873660829995 : 0));
        Power ten = Power.ofTen(-power);
        int shift = binary + ten.exponent() + 1;
        long open = significand & 1;
        long lower = quarters((4 * significand - (narrowBelow ? 1 : 2)) << shift, ten) + open;
        long middle = quarters((4 * significand) << shift, ten);
        long upper = quarters((4 * significand + 2) << shift, ten) - open;
        long down = middle >> 2;
        long tens = down / 10 * 10;
        long digits;
        if (lower <= 4 * tens || 4 * (tens + 10) <= upper) {
            digits = lower <= 4 * tens ? tens : tens + 10;
        } else if (lower > 4 * down || 4 * (down + 1) > upper) {
            digits = lower > 4 * down ? down + 1 : down;
        } else {
            long aboveHalf = middle - (4 * down + 2);
            digits = aboveHalf > 0 || (aboveHalf == 0 && (down & 1) == 1) ? down + 1 : down;
        }
        while (digits % 10 == 0) {
            digits /= 10;
            power++;
        }
        return layOut(digits, power, into, offset);
    }

    /** The whole part of value * ten / 2^128, made odd if there is a fraction, so that comparisons stay exact. */
    private static long quarters(long value, Power ten) {
        long low = ten.low() + 1;
        long carried = Power.upperProduct(value, low);
        long fraction = value * ten.high() + carried;
        long whole = Power.upperProduct(value, ten.high()) + (Long.compareUnsigned(fraction, carried) < 0 ? 1 : 0);
        return whole | (fraction == 0 ? 0 : 1);
    }

    private static int layOut(long digits, int power, byte[] into, int offset) {
        int count = length(digits);
        int magnitude = count + power - 1;
        if (magnitude < 0 && magnitude >= -4) {
            for (int i = 0; i <= -magnitude; i++) {
                into[offset + i] = (byte) (i == 1 ? '.' : '0');
            }
            return write(digits, into, offset + 1 - magnitude);
        }
        boolean plain = magnitude >= 0 && magnitude < 15;
        int beforeMark = plain ? magnitude + 1 : 1;
        int end = write(digits, into, offset + 1);
        for (int i = 0; i < beforeMark; i++) {
            into[offset + i] = into[offset + i + 1];
        }
        into[offset + beforeMark] = '.';
        if (plain) {
            return end;
        }
        end -= count == 1 ? 1 : 0;
        into[end] = 'e';
        return write((long) magnitude, into, end + 1);
    }

    private static int length(long value) {
        long size = value == Long.MIN_VALUE ? Long.MAX_VALUE : Math.abs(value) | 1;
        // 1233 / 4096 is log10(2), so this is the number of digits or one less.
        int estimate = ((Long.SIZE - Long.numberOfLeadingZeros(size)) * 1233) >> 12;
        return size >= (long) EXACT_POWERS[estimate] ? estimate + 1 : estimate;
    }
}
