package org.evometry.format;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Passes on the first warning of each kind about a file, however many rows and passes give rise to it. */
final class Notes {
    private final Consumer<String> listener;
    private final Set<String> kinds = new HashSet<>();

    Notes(Consumer<String> listener) {
        this.listener = listener;
    }

    synchronized void once(String kind, String warning) {
        if (kinds.add(kind)) {
            listener.accept(warning);
        }
    }
}
