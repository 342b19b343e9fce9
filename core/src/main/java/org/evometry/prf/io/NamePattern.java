package org.evometry.prf.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/**
 * Chooses sequences or samples by name. The pattern is a list of terms separated by commas. A name matches if it
 * contains a term, ignoring case; a term that starts with "=" must be the name's whole first word.
 */
public final class NamePattern {
    private final String text;
    private final List<String> terms;
    private final Set<String> matchedWhole = new HashSet<>();
    private final Map<String, String> matchedLongerNumber = new HashMap<>();

    public NamePattern(String text) {
        this.text = text;
        terms = Arrays.stream(text.toLowerCase(Locale.ROOT).split(",", -1))
                .map(String::strip)
                .filter(term -> !term.isEmpty())
                .toList();
    }

    public boolean isEmpty() {
        return terms.isEmpty();
    }

    String quoted() {
        return Names.quote(text);
    }

    /**
     * Whether the name is chosen.
     *
     * @throws InputException once a term such as seq1 has matched both seq1 and seq10, which is seldom meant
     */
    boolean matches(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String word = lower.split("\\s", 2)[0];
        boolean found = false;
        for (String term : terms) {
            int at = lower.indexOf(term);
            int end = at + term.length();
            if (word.equals(term)) {
                matchedWhole.add(term);
            } else if (at >= 0
                    && end < lower.length()
                    && lower.substring(end - 1, end + 1).matches("\\d\\d")) {
                matchedLongerNumber.putIfAbsent(term, name);
            }
            String longer = matchedLongerNumber.get(term);
            if (longer != null && matchedWhole.contains(term)) {
                throw new InputException(Names.quote(term) + " is one whole name, but also part of "
                        + Names.quote(longer) + ". Write " + Names.quote("=" + term) + " to choose only the first.");
            }
            found |= at >= 0 || term.equals("=" + word);
        }
        return found;
    }
}
