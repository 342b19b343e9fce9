package org.evometry.analysis;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one group holds: its data or, after {@link Groups#map}, its result.
 *
 * @param label the group's label; empty when the input has no groups
 * @param content null if the group could not give a result
 * @param trouble why there is no content; otherwise empty
 */
public record Group<T>(String label, @Nullable T content, String trouble) {
    public static <T> Group<T> of(String label, T content) {
        return new Group<>(label, content, "");
    }

    public Optional<T> result() {
        return Optional.ofNullable(content);
    }

    /** The content of a group that is known to have some. */
    public T get() {
        return result().orElseThrow();
    }
}
