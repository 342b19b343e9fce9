package org.evometry.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.evometry.analysis.Family;
import org.evometry.catalogue.Catalogue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands that users are shown: the demo, the example in each help, and those in the manual. */
class ManualTest {
    private static final Path ROOT = Path.of("").toAbsolutePath().getParent();

    @TempDir
    Path folder;

    @AfterEach
    void removeLink() throws IOException {
        Files.deleteIfExists(folder.resolve("shared"));
    }

    @Test
    void theDemoShowsEveryFamily() throws IOException {
        String printed = Finished.run(folder, "demo").result();
        String report = Files.readString(folder.resolve("evometry-demo/report.html"));
        for (Family family : Family.values()) {
            String script = Resources.text("demo/" + family.id() + ".txt");
            assertThat(script).as(family.id()).startsWith("# ");
            assertThat(printed).contains(script.substring(2, script.indexOf('\n')));
        }
        assertThat(report.split("<h2 ", -1)).hasSize(Family.values().length + 1).satisfies(parts -> assertThat(
                        List.of(parts).subList(1, parts.length))
                .allMatch(part -> part.contains("<img "), "has a plot"));
    }

    @Test
    void theExampleInEachHelpRuns() {
        Finished.run(folder, "examples").result();
        Catalogue.all().forEach(analysis -> {
            String command = analysis.declaration().command();
            String line = Words.join(command, Help.exampleWords(analysis.declaration()));
            assertThat(Finished.run(folder, line.substring("evometry ".length()))
                            .result()
                            .lines())
                    .as(line)
                    .hasSizeGreaterThan(1);
        });
    }

    /** Each page has a folder of its own that stands for the checkout, with the example files in it. */
    @TestFactory
    List<DynamicContainer> everyCommandInTheManualRuns() throws IOException {
        Path shared = ROOT.resolveSibling("shared");
        if (Files.isDirectory(shared)) {
            Files.createSymbolicLink(folder.resolve("shared"), shared);
        }
        List<DynamicContainer> pages = new ArrayList<>();
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .toList()) {
                List<String> lines = page.toString().endsWith(".md") && Files.exists(page) ? commands(page) : List.of();
                if (!lines.isEmpty()) {
                    Path checkout = Files.createDirectory(folder.resolve("page" + pages.size()));
                    Finished.run(checkout, "examples").result();
                    Stream<DynamicTest> tests = lines.stream()
                            .map(line -> DynamicTest.dynamicTest(line, () -> {
                                assumeTrue(
                                        !line.contains("../shared") || Files.isDirectory(shared),
                                        "../shared is absent");
                                run(ROOT.relativize(page) + ": " + line, line, checkout);
                            }));
                    pages.add(DynamicContainer.dynamicContainer(
                            ROOT.relativize(page).toString(), tests));
                }
            }
        }
        assertThat(pages).isNotEmpty();
        return pages;
    }

    private static List<String> commands(Path page) throws IOException {
        List<String> commands = new ArrayList<>();
        boolean inShell = false;
        for (String line : Files.readString(page)
                .replaceAll("\\\\\\R|(?<=\\|) *\\R(?! *\\|)(?= +\\S)", " ")
                .lines()
                .toList()) {
            String text = line.strip();
            if (text.startsWith("```")) {
                inShell = text.equals("```sh");
            } else if (inShell && text.startsWith("./evometry") && !isDemo(text)) {
                commands.add(text);
            }
        }
        return commands;
    }

    /** The demo has a test of its own, and is too slow to repeat for each page. */
    private static boolean isDemo(String line) {
        return Words.pipeline(line).equals(List.of(List.of("./evometry", "demo")));
    }

    private static void run(String where, String line, Path checkout) throws IOException, InterruptedException {
        String piped = "";
        for (List<String> stage : Words.pipeline(line)) {
            boolean redirected = stage.size() > 2 && stage.get(stage.size() - 2).equals(">");
            List<String> words = stage.subList(0, stage.size() - (redirected ? 2 : 0));
            Finished finished = words.get(0).equals("./evometry")
                    ? Finished.run(
                            checkout,
                            words.subList(1, words.size()),
                            piped,
                            redirected ? Shell.Reader.FILE : Shell.Reader.PIPE)
                    : runOther(words, piped, checkout);
            assertThat(finished.status()).as(where + "\n" + finished.err()).isZero();
            piped = finished.out();
            if (redirected) {
                Files.writeString(checkout.resolve(stage.get(stage.size() - 1)), piped);
            }
        }
        assertThat(piped).as(where).isNotEmpty();
    }

    private static Finished runOther(List<String> words, String input, Path checkout)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(words)
                .directory(checkout.toFile())
                .redirectInput(
                        Files.writeString(checkout.resolve(".piped"), input).toFile())
                .redirectErrorStream(true)
                .start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Finished(process.waitFor(), out, out);
    }
}
