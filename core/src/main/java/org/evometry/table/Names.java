package org.evometry.table;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Matches and quotes the names that users type. */
public final class Names {
    private static final int LONGEST_QUOTED = 60;
    private static final int MOST_LISTED = 12;

    private Names() {}

    /** The name without letter case, spaces, underscores, hyphens or dots: "Final Count" equals "final_count". */
    public static String key(String name) {
        StringBuilder key = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (!Character.isWhitespace(c) && !Character.isSpaceChar(c) && c != '_' && c != '-' && c != '.') {
                key.append(c);
            }
        }
        return key.toString().toLowerCase(Locale.ROOT);
    }

    /** The text in quotation marks, on one line and cut to a length that suits a message. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
        StringBuilder quoted = new StringBuilder("\"");
        shown.chars().forEach(c -> quoted.append(Character.isISOControl(c) ? ' ' : (char) c));
        return quoted.append('"').toString();
    }

    /** The first few names, quoted and separated by commas, with a count of the rest. */
    public static String list(Collection<String> names) {
        List<String> shown = names.stream().limit(MOST_LISTED).map(Names::quote).toList();
        int rest = names.size() - shown.size();
        return String.join(", ", shown) + (rest > 0 ? " and " + rest + " more" : "");
    }

    /** A sentence, with a leading space, that suggests the nearest valid name; empty when none is near. */
    public static String hint(String typed, Collection<String> valid) {
        return nearest(typed, valid)
                .map(name -> " Did you mean " + quote(name) + "?")
                .orElse("");
    }

    /** The valid name within a few typing slips of the typed one, if there is one. */
    public static Optional<String> nearest(String typed, Collection<String> valid) {
        String key = key(typed);
        Optional<String> best = Optional.empty();
        int bestDistance = Math.min(3, Math.max(1, key.length() / 3)) + 1;
        for (String name : valid) {
            String other = key(name);
            if (key.length() <= LONGEST_QUOTED && Math.abs(other.length() - key.length()) < bestDistance) {
                int distance = distance(key, other);
                if (distance < bestDistance) {
                    bestDistance = distance;
                    best = Optional.of(name);
                }
            }
        }
        return best;
    }

    /** Edit distance, with a swap of neighbours counted as one edit. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replaced = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replaced, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
