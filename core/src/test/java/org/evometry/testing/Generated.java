package org.evometry.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** Checks committed files that derive from the code, and refreshes them under -Devometry.update=true. */
public final class Generated {
    private static final String REFRESH = "run ./build -Devometry.update=true";

    private Generated() {}

    public static void assertFresh(Path file, String content) throws IOException {
        if (Boolean.getBoolean("evometry.update")) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, content);
        }
        assertThat(file)
                .as("stale: %s", REFRESH)
                .content(StandardCharsets.UTF_8)
                .isEqualTo(content);
    }

    /** A list of promises only grows: refreshing adds new lines, and never excuses a lost one. */
    public static void assertPromisesKept(Path file, Collection<String> offered) throws IOException {
        List<String> promised = Files.exists(file) ? Files.readAllLines(file) : List.of();
        TreeSet<String> current = new TreeSet<>(offered);
        assertThat(promised.stream().filter(line -> !current.contains(line)))
                .as("promised in %s, but removed or changed", file.getFileName())
                .isEmpty();
        assertFresh(file, String.join("\n", current) + "\n");
    }
}
