package org.evometry.analysis;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A quick run of an analysis on bundled data, for its help and for the tests that cover every node.
 *
 * @param inputs for each input's name, the name of a bundled file
 * @param settings for each parameter's name, its text; for a file parameter, the name of a bundled file
 */
public record Example(Map<String, String> inputs, Map<String, String> settings) {
    public Example {
        inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    public static Example withDefaults() {
        return new Example(Map.of(), Map.of());
    }

    public static Example of(Input input, String file) {
        return withDefaults().with(input, file);
    }

    public Example with(Input input, String file) {
        Map<String, String> more = new LinkedHashMap<>(inputs);
        more.put(input.name(), file);
        return new Example(more, settings);
    }

    public Example with(Parameter<?> parameter, String text) {
        Map<String, String> more = new LinkedHashMap<>(settings);
        more.put(parameter.name(), text);
        return new Example(inputs, more);
    }

    /** Copies a bundled file into a folder, replacing any file of that name, and returns the copy. */
    public static Path copy(String file, Path folder) {
        try (InputStream in = Example.class.getResourceAsStream("/org/evometry/examples/" + file)) {
            if (in == null) {
                throw new IllegalArgumentException("No bundled example is called " + file);
            }
            Path copy = folder.resolve(file);
            Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
