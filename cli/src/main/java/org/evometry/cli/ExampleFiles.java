package org.evometry.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.evometry.analysis.Example;

/** The command {@code examples}, which writes out the bundled example files. */
final class ExampleFiles {
    static final String FOLDER = "examples";

    private static final String PACKED = "org/evometry/examples/";

    private ExampleFiles() {}

    /** A file that the user has changed is kept. */
    static void run(List<String> words, Shell shell) {
        Arguments arguments = new Arguments("examples", words, List.of(Options.OUT.name()), List.of(), 0);
        Path shown = arguments.find(Options.OUT).orElse(Path.of(FOLDER));
        Path folder = shell.folder().resolve(shown);
        List<String> absent = new ArrayList<>();
        StringBuilder listing = new StringBuilder();
        for (String name : names()) {
            listing.append(shown.resolve(name)).append('\n');
            if (!Files.exists(folder.resolve(name))) {
                absent.add(name);
            } else if (!isUnchanged(folder.resolve(name), name)) {
                shell.err()
                        .println("evometry examples: warning: " + shown.resolve(name)
                                + " differs from the bundled file, and is kept. Remove it to get that one.");
            }
        }
        try (OutFolder out = new OutFolder(folder, absent, List.of())) {
            absent.forEach(name -> out.write(name, content(name)));
            out.commit();
        }
        shell.print(listing.toString());
    }

    static List<String> names() {
        URL folder = Objects.requireNonNull(Example.class.getResource("/" + PACKED), "No examples are bundled");
        try {
            if (folder.openConnection() instanceof JarURLConnection connection) {
                connection.setUseCaches(false);
                try (JarFile jar = connection.getJarFile()) {
                    return jar.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.startsWith(PACKED) && !name.endsWith("/"))
                            .map(name -> name.substring(PACKED.length()))
                            .sorted()
                            .toList();
                }
            }
            try (Stream<Path> files = Files.list(Path.of(folder.toURI()))) {
                return files.map(file -> file.getFileName().toString()).sorted().toList();
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean isUnchanged(Path file, String name) {
        try {
            byte[] bundled = content(name);
            return Files.size(file) == bundled.length && Arrays.equals(Files.readAllBytes(file), bundled);
        } catch (IOException e) {
            return false;
        }
    }

    private static byte[] content(String name) {
        try (InputStream in = Example.class.getResourceAsStream("/" + PACKED + name)) {
            return Objects.requireNonNull(in).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
