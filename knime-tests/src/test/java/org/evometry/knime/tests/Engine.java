package org.evometry.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.evometry.testing.Project;

/** KNIME with the update site's bundles and a bundle made from src/engine, which can only be compiled against KNIME. */
record Engine(Installation knime, List<Bundle> added) {
    private static Engine built;

    static synchronized Engine get() throws IOException {
        if (built == null) {
            Installation knime = Installation.fromEnvironment();
            List<Bundle> added = new ArrayList<>(Built.bundles());
            added.add(buildTestBundle(knime));
            built = new Engine(knime, added);
        }
        return built;
    }

    /** Runs an application of the test bundle, by default in the heap that the largest scans are promised to fit. */
    Installation.Run run(Path folder, String application, String... arguments)
            throws IOException, InterruptedException {
        List<String> options = List.of(
                "-Xmx" + System.getProperty("evometry.heap", "512m"),
                "-ea:org.knime.core.node.NodeFactory",
                "-Duser.name=Evometry",
                "-Devometry.root=" + Project.root(),
                "-Devometry.scratch=" + folder);
        return knime.run(folder, added, options, "org.evometry.knime.engine." + application, List.of(arguments));
    }

    private static Bundle buildTestBundle(Installation knime) throws IOException {
        Path source = Project.root().resolve("knime-tests/src/engine");
        Path bundle = Built.scratch("engine-bundle");
        List<Path> classPath = new ArrayList<>();
        StringBuilder manifest =
                new StringBuilder(Files.readString(source.resolve("resources").resolve(JarFile.MANIFEST_NAME))
                        .strip());
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            Path jar = Path.of(entry);
            if (jar.getFileName().toString().matches("(junit|apiguardian|opentest4j|assertj|byte-buddy).*\\.jar")) {
                classPath.add(Files.copy(jar, bundle.resolve(jar.getFileName())));
                manifest.append(",\n ").append(jar.getFileName());
            }
        }
        Files.createDirectories(bundle.resolve("META-INF"));
        Files.writeString(bundle.resolve(JarFile.MANIFEST_NAME), manifest + "\n");
        Files.copy(source.resolve("resources/plugin.xml"), bundle.resolve("plugin.xml"));

        classPath.add(Built.bundle("org.evometry.core").location());
        classPath.addAll(knime.classPath());
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", bundle.toString()));
        arguments.addAll(List.of("--release", "17", "-cp"));
        arguments.add(classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        try (Stream<Path> files = Files.walk(source.resolve("java"))) {
            files.filter(Files::isRegularFile).forEach(file -> arguments.add(file.toString()));
        }
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, messages, arguments.toArray(String[]::new));
        assertThat(status).as("%s", messages).isZero();
        return Bundle.at(bundle);
    }
}
