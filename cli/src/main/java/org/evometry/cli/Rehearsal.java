package org.evometry.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.catalogue.Catalogue;

/** Runs every declared example once, so that the launcher can archive the classes that commands load. */
final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        try (Scratch scratch = Scratch.temporary()) {
            Path folder = Files.createDirectory(scratch.file("rehearsal"));
            Shell shell = Shell.ofProcess().within(folder);
            Main.run(List.of("examples"), shell);
            Main.run(List.of("--help"), shell);
            boolean terminal = false;
            for (Analysis analysis : Catalogue.all()) {
                List<String> words = new ArrayList<>(Help.exampleWords(analysis.declaration()));
                words.add(0, analysis.declaration().command());
                terminal = !terminal;
                Shell.Reader reader = terminal ? Shell.Reader.TERMINAL : Shell.Reader.FILE;
                Main.run(words, shell.with(InputStream.nullInputStream(), OutputStream.nullOutputStream(), reader));
            }
        }
    }
}
