package org.evometry.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the checkout's files from any module's tests. */
public final class Project {
    private Project() {}

    public static Path root() {
        Path folder = Path.of("").toAbsolutePath();
        while (!Files.exists(folder.resolve("config/checkstyle.xml"))) {
            folder = folder.getParent();
        }
        return folder;
    }

    /** A file under test-fixtures, such as "gpd/reference.csv". */
    public static Path fixture(String name) {
        return root().resolve("test-fixtures").resolve(name);
    }

    /** Other people's data under ../shared, such as "extremes/public/rain.csv". Skips the test where it is absent. */
    public static Path shared(String name) {
        Path file = root().resolveSibling("shared").resolve(name);
        assumeTrue(Files.exists(file), "../shared/" + name + " is absent");
        return file;
    }
}
