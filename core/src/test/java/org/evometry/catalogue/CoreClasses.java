package org.evometry.catalogue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.evometry.testing.Project;

/** The source files of core. */
final class CoreClasses {
    private static final Path SOURCE = Project.root().resolve("core/src/main/java");

    private CoreClasses() {}

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(SOURCE)) {
            return files.filter(file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
                    .sorted()
                    .toList();
        }
    }

    static String className(Path file) {
        return SOURCE.relativize(file).toString().replaceAll("\\.java$", "").replaceAll("[/\\\\]", ".");
    }
}
