package org.evometry.prf.io;

import java.text.Normalizer;
import java.util.Collection;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Guards the choice of rows by label, where a label typed in two ways would silently lose some of them. */
public final class LookAlikes {
    private LookAlikes() {}

    /** Fails if another label differs from the chosen one only in case, spacing or punctuation. */
    public static void refuse(String chosen, Collection<String> labels, String source) {
        for (String label : labels) {
            if (!label.equals(chosen) && key(label).equals(key(chosen))) {
                throw new InputException("In " + source + ", the labels " + Names.quote(chosen) + " and "
                        + Names.quote(label) + " look like one. Spell them alike, or make them clearly different.");
            }
        }
    }

    /** Punctuation between digits is kept: 1.2 and 12 are different labels. */
    private static String key(String label) {
        String plain = Normalizer.normalize(label, Normalizer.Form.NFKC);
        return Names.key(plain.replaceAll("(?<=\\d)[-_. ](?=\\d)", "/"));
    }
}
