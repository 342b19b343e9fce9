package org.evometry.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.catalogue.Catalogue;

/** The command {@code demo}: runs each family's script on the example files, and gathers the runs in one report. */
final class Demo {
    private static final String FOLDER = "evometry-demo";

    private Demo() {}

    static void run(List<String> words, Shell shell) {
        Arguments arguments = new Arguments("demo", words, List.of(Options.OUT.name()), List.of(), 0);
        Path folder = shell.folder().resolve(arguments.find(Options.OUT).orElse(Path.of(FOLDER)));
        try (OutFolder out = new OutFolder(folder, List.of(Job.REPORT), List.of());
                Scratch scratch = Scratch.temporary()) {
            Path workspace = scratch.file("demo");
            Path examples = Files.createDirectories(workspace.resolve(ExampleFiles.FOLDER));
            List<String> files = ExampleFiles.names();
            files.forEach(file -> Example.copy(file, examples));
            Map<String, List<Outcome>> chapters = new LinkedHashMap<>();
            for (Family family : Family.values()) {
                List<Outcome> outcomes = new ArrayList<>();
                for (String line :
                        Resources.text("demo/" + family.id() + ".txt").lines().toList()) {
                    if (line.startsWith("#")) {
                        String title = line.substring(1).strip();
                        chapters.putIfAbsent(title, outcomes);
                        shell.print(title + "\n" + "=".repeat(title.length()) + "\n\n");
                    } else if (!line.isBlank()) {
                        runLine(line, files, shell.within(workspace), outcomes);
                    }
                }
            }
            out.write(Job.REPORT, Report.ofDemo(chapters).getBytes(StandardCharsets.UTF_8));
            out.commit();
            shell.print("The report, with plots, is " + out.target(Job.REPORT) + ".\n"
                    + "To repeat these commands, first write their files with: evometry examples\n");
        } catch (IOException e) {
            throw Shell.cannotWrite("a temporary file", e);
        }
    }

    private static void runLine(String line, List<String> files, Shell shell, List<Outcome> outcomes) {
        List<List<String>> commands = Words.pipeline(line);
        List<String> typed = new ArrayList<>();
        for (List<String> words : commands) {
            words.replaceAll(word -> files.contains(word) ? ExampleFiles.FOLDER + "/" + word : word);
            typed.add(Words.join(words.get(0), words.subList(1, words.size())));
        }
        shell.print("$ " + String.join(" | ", typed) + "\n");
        byte[] piped = new byte[0];
        for (int i = 0; i < commands.size(); i++) {
            List<String> words = commands.get(i);
            ByteArrayOutputStream output = new ByteArrayOutputStream();
            Shell.Reader reader = i + 1 < commands.size() ? Shell.Reader.PIPE : Shell.Reader.TERMINAL;
            Shell stage = shell.with(new ByteArrayInputStream(piped), output, reader);
            outcomes.add(new Job(Catalogue.get(words.get(0)), words.subList(1, words.size()), stage).run(true));
            piped = output.toByteArray();
        }
        shell.print(piped, piped.length);
        shell.print("\n");
    }
}
