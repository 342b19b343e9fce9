package org.evometry.format.internal;

import java.math.BigInteger;

/** A power of ten as {@code (high * 2^64 + low) * 2^(exponent - 127)}, unsigned and rounded down to 128 bits. */
record Power(long high, long low, int exponent) {
    /** The largest power, and minus the smallest. */
    static final int RANGE = 350;

    /** Filled on demand, because a file uses few. Records are immutable, so a race only repeats the work. */
    private static final Power[] KNOWN = new Power[2 * RANGE + 1];

    static Power ofTen(int power) {
        Power known = KNOWN[power + RANGE];
        if (known == null) {
            known = compute(power);
            KNOWN[power + RANGE] = known;
        }
        return known;
    }

    /** The upper half of the product of two unsigned numbers. */
    static long upperProduct(long a, long b) {
        return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
    }

    private static Power compute(int power) {
        BigInteger whole = BigInteger.TEN.pow(Math.abs(power));
        int exponent = power >= 0 ? whole.bitLength() - 1 : -whole.bitLength();
        BigInteger scaled = power >= 0
                ? whole.shiftLeft(127 - exponent)
                : BigInteger.ONE.shiftLeft(127 - exponent).divide(whole);
        return new Power(scaled.shiftRight(64).longValue(), scaled.longValue(), exponent);
    }
}
