package org.evometry.prf.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.evometry.format.internal.TextFile;
import org.evometry.prf.Spectrum;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * Reads a spectrum of one population: dadi's .fs format, or the single line that realSFS prints. Both hold n + 1
 * values, for the counts 0 to n.
 */
public final class SpectrumReader {
    private SpectrumReader() {}

    public static void read(Path path, String name, Census census) {
        try (TextFile file = TextFile.open(path)) {
            String[] first = next(file);
            if (first == null) {
                throw new InputException(TextFile.name(path) + " holds no spectrum.");
            }
            Tally locus = census.locus(name);
            if (first.length == 1 || Arrays.stream(first).anyMatch(SpectrumReader::isFoldingWord)) {
                readDadi(first, file, locus, census);
            } else {
                requireComplete(file.isLineComplete(), file);
                add(values(first, file), new boolean[first.length], locus, census);
            }
            if (next(file) != null) {
                throw file.error("the file goes on after its spectrum; give one spectrum of one population per file");
            }
        }
    }

    private static void readDadi(String[] header, TextFile file, Tally locus, Census census) {
        if (header.length > 1 && !isFoldingWord(header[1])) {
            throw file.error("this is a joint spectrum of several populations; marginalise it to one first");
        }
        double declared = file.number(header[0]);
        if (!(declared >= 3 && declared <= Spectrum.MAX_SAMPLE_SIZE + 1 && declared == Math.rint(declared))) {
            throw file.error("the header must start with the sample size plus one, from 3 to "
                    + (Spectrum.MAX_SAMPLE_SIZE + 1) + ", not " + Names.quote(header[0]));
        }
        int length = (int) declared;
        double[] values = values(sized(next(file), length, file), file);
        boolean complete = file.isLineComplete();
        String[] mask = next(file);
        boolean[] masked = new boolean[length];
        requireComplete(complete || mask != null, file);
        for (int i = 0; mask != null && i < length; i++) {
            String flag = sized(mask, length, file)[i];
            if (!flag.equals("0") && !flag.equals("1")) {
                throw file.error("the mask must hold 0 or 1, not " + Names.quote(flag));
            }
            masked[i] = flag.equals("1");
        }
        if (header.length > 1 && header[1].toLowerCase(Locale.ROOT).equals("folded")) {
            locus.markFolded();
            for (int i = (length - 1) / 2 + 1; i < length; i++) {
                if (values[i] > 0 && !masked[i]) {
                    throw file.error("the spectrum is marked as folded, but has sites at a count of " + i);
                }
            }
        }
        add(values, masked, locus, census);
    }

    private static void add(double[] values, boolean[] masked, Tally locus, Census census) {
        int n = values.length - 1;
        locus.raiseSampleSize(n);
        census.drop(Dropped.MONOMORPHIC, (masked[0] ? 0 : values[0]) + (masked[n] ? 0 : values[n]));
        for (int i = 1; i <= (locus.folded() ? n / 2 : n - 1); i++) {
            if (masked[i]) {
                locus.mask(i);
            } else if (values[i] > 0) {
                locus.add(i, n, values[i]);
            }
        }
    }

    private static double[] values(String[] words, TextFile file) {
        if (words.length < 3 || words.length > Spectrum.MAX_SAMPLE_SIZE + 1) {
            throw file.error("a spectrum has from 3 to " + (Spectrum.MAX_SAMPLE_SIZE + 1) + " values, for the counts"
                    + " 0 to n, not " + words.length);
        }
        double[] values = new double[words.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = file.number(words[i]);
            if (!(values[i] >= 0 && values[i] < 1e18)) {
                throw file.error(Names.quote(words[i]) + " is not a possible number of sites");
            }
        }
        return values;
    }

    private static String[] sized(String @Nullable [] words, int length, TextFile file) {
        if (words == null || words.length != length) {
            throw file.error("the header promises " + length + " values, but there are "
                    + (words == null ? 0 : words.length) + "; the file may be cut short");
        }
        return words;
    }

    private static void requireComplete(boolean complete, TextFile file) {
        if (!complete) {
            throw file.error("the line has no ending, so the file may be cut short; if it is whole, add a line break");
        }
    }

    private static boolean isFoldingWord(String word) {
        return word.equalsIgnoreCase("folded") || word.equalsIgnoreCase("unfolded");
    }

    /** The words of the next line that is neither blank nor a comment. */
    static String @Nullable [] next(TextFile file) {
        for (String line = file.readLine(); line != null; line = file.readLine()) {
            String text = line.replace('\u00a0', ' ').strip();
            if (!text.isEmpty() && !text.startsWith("#")) {
                return text.split("\\s+", Spectrum.MAX_SAMPLE_SIZE + 2);
            }
        }
        return null;
    }
}
