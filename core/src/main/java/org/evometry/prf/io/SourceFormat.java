package org.evometry.prf.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.evometry.format.internal.TextFile;
import org.evometry.table.InputException;

/** The kinds of file from which spectra are read, told apart by their content. */
public enum SourceFormat {
    FASTA,
    VCF,
    SPECTRUM;

    private static final Pattern EXTENSION =
            Pattern.compile("(?i)\\.(fa|fas|fasta|fna|fsa|fst|afa|mfa|aln|fs|sfs)(\\.gz)?$");
    private static final Pattern DADI_HEADER = Pattern.compile("(?i)[\\d\\s]{1,80}\\s(un)?folded\\b.*");
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*+([eE][-+]?\\d++)?");
    private static final int LINES_SEARCHED = 1000;

    /** The format of a file; empty if it is none of these, and so may be a table. */
    public static Optional<SourceFormat> of(Path path) {
        try (TextFile file = TextFile.open(path)) {
            for (String line = file.readLine(); line != null; line = file.readLine()) {
                String text = line.replace('\u00a0', ' ').strip();
                if (text.startsWith("##fileformat=VCF") || text.startsWith("#CHROM")) {
                    return Optional.of(VCF);
                }
                if (text.startsWith(">")) {
                    return Optional.of(FASTA);
                }
                if (file.lineNumber() > LINES_SEARCHED || !(text.isEmpty() || "#;".indexOf(text.charAt(0)) >= 0)) {
                    return isSpectrum(text, file) ? Optional.of(SPECTRUM) : Optional.empty();
                }
            }
            return Optional.empty();
        }
    }

    /** Whether this is a folder or a file of one of these formats. Whatever reads a faulty file reports the fault. */
    public static boolean recognises(Path path) {
        try {
            return Files.isDirectory(path) || of(path).isPresent();
        } catch (InputException e) {
            return false;
        }
    }

    /** The alignments and spectrum files in a folder, by name. */
    public static List<Path> filesIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(Files::isRegularFile)
                    .filter(path -> !fileName(path).startsWith("."))
                    .filter(path -> EXTENSION.matcher(fileName(path)).find())
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("The folder " + folder + " cannot be read.", e);
        }
    }

    /** The file's name without folders or a usual extension. */
    public static String locusName(Path path) {
        String shown = TextFile.name(path);
        String name = shown.substring(Math.max(shown.lastIndexOf('/'), shown.lastIndexOf('\\')) + 1);
        String stem = EXTENSION.matcher(name).replaceFirst("");
        return stem.isEmpty() ? name : stem;
    }

    private static String fileName(Path path) {
        return String.valueOf(path.getFileName());
    }

    /** A header of dadi's, or numbers. Several lines that start with only 0 and 1 are a table of haplotypes. */
    private static boolean isSpectrum(String firstLine, TextFile rest) {
        if (DADI_HEADER.matcher(firstLine).matches()) {
            return true;
        }
        String[] words = firstLine.split("\\s+", 200);
        List<String> leading = Arrays.asList(words).subList(0, Math.min(words.length, 199));
        if (!leading.stream().allMatch(word -> NUMBER.matcher(word).matches())) {
            return false;
        }
        String[] second = SpectrumReader.next(rest);
        return second == null
                || Arrays.stream(second).anyMatch(word -> NUMBER.matcher(word).matches() && !word.matches("[01]"));
    }
}
