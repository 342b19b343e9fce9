package org.evometry.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a peer's script printed: lines of a name and its numbers, separated by spaces. One of them is {@code seconds},
 * which the script measures itself, around the computation alone.
 */
final class PeerResult {
    private final Map<String, String> lines = new HashMap<>();

    PeerResult(List<String> output) {
        for (String line : output) {
            String[] parts = line.strip().split("\\s+", 2);
            if (parts.length == 2) {
                lines.put(parts[0], parts[1]);
            }
        }
    }

    double seconds() {
        return number("seconds");
    }

    double number(String name) {
        return numbers(name)[0];
    }

    /** NA is read as NaN. */
    double[] numbers(String name) {
        return Arrays.stream(text(name).split("\\s+"))
                .mapToDouble(word -> word.equals("NA") ? Double.NaN : Double.parseDouble(word))
                .toArray();
    }

    String text(String name) {
        String line = lines.get(name);
        if (line == null) {
            throw new IllegalStateException("the peer printed no line \"" + name + "\"");
        }
        return line;
    }
}
