package org.evometry.knime.tests;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The KNIME at {@code KNIME_HOME}. It is only read: every run has a configuration and a workspace of its own. */
record Installation(Path home, List<Bundle> bundles) {
    /** What an Eclipse application printed, and its exit status. */
    record Run(int status, String output) {}

    /** The bundles that an Eclipse product starts itself, with their start levels; the rest start on first use. */
    private static final Map<String, Integer> STARTED = Map.of(
            "org.eclipse.equinox.common", 2,
            "org.apache.felix.scr", 2,
            "org.apache.aries.spifly.dynamic.bundle", 2,
            "org.eclipse.core.runtime", 4);

    static Installation fromEnvironment() throws IOException {
        Path home = Path.of(System.getenv("KNIME_HOME")).toAbsolutePath();
        return new Installation(home, Bundle.allIn(home.resolve("plugins")));
    }

    Bundle bundle(String name) {
        return bundles.stream()
                .filter(bundle -> bundle.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(home + " has no bundle " + name));
    }

    List<Path> classPath() {
        return bundles.stream().flatMap(bundle -> bundle.classPath().stream()).toList();
    }

    /** Runs an Eclipse application in a new JVM, with further bundles beside KNIME's own. */
    Run run(Path folder, List<Bundle> added, List<String> jvmOptions, String application, List<String> arguments)
            throws IOException, InterruptedException {
        Path configuration = configure(folder.resolve("configuration"), added);
        Path log = folder.resolve("output.log");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // Without this, KNIME counts the tests' nodes in the usage statistics that it sends to its maker.
        command.add("-Dknime.globaltimer.disable=true");
        command.add("-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")));
        command.addAll(jvmOptions);
        command.addAll(List.of("-jar", bundle("org.eclipse.equinox.launcher").location() + ""));
        command.addAll(List.of("-nosplash", "-consoleLog", "-configuration", configuration.toString()));
        command.addAll(List.of("-data", folder.resolve("workspace").toString(), "-application", application));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (!process.waitFor(30, TimeUnit.MINUTES)) {
                throw new IOException(application + " did not end; see " + log);
            }
        } finally {
            process.destroyForcibly();
        }
        return new Run(process.exitValue(), Files.readString(log));
    }

    private Path configure(Path configuration, List<Bundle> added) throws IOException {
        Path list = Files.createDirectories(configuration).resolve("bundles.info");
        Stream<Bundle> own = bundles.stream().filter(bundle -> !bundle.name().startsWith("org.evometry"));
        Files.write(
                list, Stream.concat(own, added.stream()).map(Installation::line).toList());
        Properties settings = new Properties();
        settings.put("osgi.framework", plainUrl(bundle("org.eclipse.osgi").location()));
        settings.put(
                "osgi.bundles",
                "reference:"
                        + plainUrl(
                                bundle("org.eclipse.equinox.simpleconfigurator").location()) + "@1:start");
        settings.put("osgi.bundles.defaultStartLevel", "4");
        settings.put("eclipse.p2.data.area", "@config.dir/p2");
        settings.put("org.eclipse.equinox.simpleconfigurator.configUrl", plainUrl(list));
        try (OutputStream out = Files.newOutputStream(configuration.resolve("config.ini"))) {
            settings.store(out, null);
        }
        return configuration;
    }

    private static String line(Bundle bundle) {
        String name = bundle.name();
        return String.join(
                ",",
                name,
                bundle.version(),
                bundle.location().toFile().toURI().toString(),
                String.valueOf(STARTED.getOrDefault(name, 4)),
                String.valueOf(STARTED.containsKey(name)));
    }

    /** Equinox and p2 take the URLs that they are given literally, so a space must not be encoded. */
    static String plainUrl(Path file) {
        return "file:" + file.toUri().getPath();
    }
}
