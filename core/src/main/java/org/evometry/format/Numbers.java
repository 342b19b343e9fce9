package org.evometry.format;

import org.evometry.format.internal.Spelling;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Reads numbers as people write them, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /**
     * Reads 1.5, 1,5, 1 234.5, 1.2E+09, 1.2 x 10^9, Infinity and the like. A point is a decimal point wherever it can
     * be one.
     *
     * @return NaN for a missing value: empty text, NA, NaN, n/a, a dash and the like
     * @throws InputException if the text is no number, or is ambiguous as 1,234 is. The message is a clause, to which
     *     the caller adds the place.
     */
    public static double parse(String text) {
        if (Spelling.isMissing(text)) {
            return Double.NaN;
        }
        Spelling spelling = Spelling.of(text);
        if (!spelling.isNumber()) {
            throw new InputException(Names.quote(text) + " is not a number");
        }
        if (spelling.isAmbiguous() && text.indexOf(',') >= 0) {
            throw new InputException(spelling.question(text) + "; write it without the comma");
        }
        return Double.isNaN(spelling.withPoint()) ? spelling.withComma() : spelling.withPoint();
    }
}
