package org.evometry.knime.tests;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** An OSGi bundle on disk, as a jar or as a folder. */
record Bundle(Path location, Attributes headers) {
    /** The bundles in a {@code plugins} folder, without source bundles. */
    static List<Bundle> allIn(Path plugins) throws IOException {
        List<Bundle> bundles = new ArrayList<>();
        try (Stream<Path> files = Files.list(plugins)) {
            for (Path file : files.sorted().toList()) {
                if (Files.exists(file.resolve(JarFile.MANIFEST_NAME))
                        || file.toString().endsWith(".jar")) {
                    Bundle bundle = at(file);
                    if (!bundle.name().isEmpty()
                            && bundle.header("Eclipse-SourceBundle").isEmpty()) {
                        bundles.add(bundle);
                    }
                }
            }
        }
        return bundles;
    }

    static Bundle at(Path location) throws IOException {
        if (Files.isDirectory(location)) {
            try (InputStream in = Files.newInputStream(location.resolve(JarFile.MANIFEST_NAME))) {
                return new Bundle(location, new Manifest(in).getMainAttributes());
            }
        }
        try (JarFile jar = new JarFile(location.toFile(), false)) {
            Manifest manifest = jar.getManifest();
            return new Bundle(location, manifest == null ? new Attributes() : manifest.getMainAttributes());
        }
    }

    String name() {
        return header("Bundle-SymbolicName").replaceAll(";.*", "").strip();
    }

    String version() {
        return header("Bundle-Version");
    }

    /** The header's value, or an empty string. */
    String header(String name) {
        return (String) headers.getOrDefault(new Attributes.Name(name), "");
    }

    /** The names that a header lists, without their attributes. */
    List<String> namesIn(String header) {
        return Stream.of(header(header).replaceAll("\"[^\"]*\"", "").split(","))
                .map(clause -> clause.replaceAll(";.*", "").strip())
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Where a compiler finds the bundle's classes. */
    List<Path> classPath() {
        if (!Files.isDirectory(location) || header("Bundle-ClassPath").isEmpty()) {
            return List.of(location);
        }
        return namesIn("Bundle-ClassPath").stream()
                .map(location::resolve)
                .filter(Files::exists)
                .toList();
    }
}
