package org.evometry.numerics.internal;

import java.math.BigDecimal;

/** Numbers in messages and titles. */
public final class Digits {
    private Digits() {}

    /** A finite number as a person would type it, in every locale. */
    public static String plain(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        boolean moderate = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) <= 1e9);
        return moderate
                ? decimal.toPlainString()
                : decimal.toString().replace("E+", "e").replace('E', 'e');
    }
}
