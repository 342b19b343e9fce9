package org.evometry.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PackagingTest {
    private static final Path ROOT = Path.of("").toAbsolutePath().getParent();
    private static final String NOT_SHIPPED =
            "(evometry|junit|jqwik|assertj|byte-buddy|opentest4j|apiguardian|jspecify|fastcsv|surefire).*";

    /** Stands in for Maven: it makes a program that prints the source that it was built from, and its arguments. */
    private static final String MAVEN = """
        #!/bin/sh
        echo "noise of the build"
        echo run >>"$LOG"
        grep -q broken core/src/main/source && exit 1
        bin=cli/target/image/image/bin
        mkdir -p $bin
        printf '#!/bin/sh\\necho %s "$@"\\n' "$(cat core/src/main/source)" >$bin/evometry
        chmod +x $bin/evometry
        """;

    @TempDir
    Path folder;

    @Test
    void everyLibraryIsInTheListOfLicences() throws IOException {
        String classPath = System.getProperty("surefire.test.class.path", "");
        assumeTrue(!classPath.isEmpty(), "Only Maven knows the libraries");
        List<String> libraries = List.of(classPath.split(File.pathSeparator, -1)).stream()
                .map(entry -> new File(entry).getName())
                .filter(name -> name.endsWith(".jar") && !name.matches(NOT_SHIPPED))
                .map(name -> "`" + name.replaceAll("-\\d.*", "") + "`")
                .toList();
        assertThat(libraries).contains("`picocli`");
        assertThat(Files.readString(ROOT.resolve("cli/src/dist/THIRD-PARTY.md")))
                .contains(libraries);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theLauncherBuildsOnlyWhenTheSourceHasChanged() throws Exception {
        Path checkout = folder.resolve("a checkout");
        for (String name :
                List.of("pom.xml", "LICENSE", "core/pom.xml", "cli/pom.xml", "cli/src/main/a", "cli/src/dist/a")) {
            write(checkout.resolve(name), "");
        }
        Path source = write(checkout.resolve("core/src/main/source"), "one");
        Path launcher = write(checkout.resolve("evometry"), Files.readString(ROOT.resolve("evometry")));
        write(folder.resolve("tools/mvn"), MAVEN);
        Path link = Files.createSymbolicLink(folder.resolve("link"), launcher);

        Process first = start(launcher);
        Process second = start(link);
        assertThat(List.of(finish(first).result(), finish(second).result())).containsOnly("one a  b\n");
        int builds = Files.readAllLines(folder.resolve("log")).size();
        assertThat(finish(start(launcher))).isEqualTo(new Finished(0, "one a  b\n", ""));
        assertThat(Files.readAllLines(folder.resolve("log"))).hasSize(builds);

        Files.writeString(source, "two");
        assertThat(finish(start(launcher)).result()).isEqualTo("two a  b\n");

        Files.writeString(source, "broken");
        Finished failed = finish(start(launcher));
        assertThat(failed.status()).isEqualTo(Main.OUR_FAULT);
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err()).contains("noise of the build", "the build failed");
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
        return file;
    }

    private Process start(Path launcher) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(launcher.toString(), "a  b");
        builder.environment().put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
        builder.environment().put("LOG", folder.resolve("log").toString());
        return builder.start();
    }

    private static Finished finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Finished(process.waitFor(), out, err);
    }
}
