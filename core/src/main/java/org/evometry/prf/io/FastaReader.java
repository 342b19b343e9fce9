package org.evometry.prf.io;

import java.nio.file.Path;
import org.evometry.format.internal.TextFile;
import org.evometry.numerics.Work;
import org.evometry.table.InputException;

/** Reads one aligned locus from a FASTA file. */
public final class FastaReader {
    private FastaReader() {}

    public static void read(Path path, Alignment alignment, Work work) {
        try (TextFile file = TextFile.open(path)) {
            StringBuilder sequence = new StringBuilder();
            String name = "";
            String place = "";
            for (String line = file.readLine(); line != null; line = file.readLine()) {
                work.progress(file.fractionRead());
                String text = line.strip();
                if (text.startsWith(">")) {
                    add(alignment, name, sequence, place);
                    name = text.substring(1).strip();
                    place = file.place();
                    sequence.setLength(0);
                    if (name.isEmpty()) {
                        throw file.error("the sequence has no name");
                    }
                } else if (!text.isEmpty() && !text.startsWith(";") && !text.startsWith("#")) {
                    if (name.isEmpty()) {
                        throw file.error("a FASTA file must start with a name, as in >sample1");
                    }
                    appendBases(text, sequence);
                    if (sequence.length() > Alignment.MAX_COLUMNS) {
                        throw file.error("the sequence is longer than " + Alignment.MAX_COLUMNS + " bases");
                    }
                }
            }
            if (name.isEmpty()) {
                throw new InputException(TextFile.name(path) + " holds no sequences.");
            }
            add(alignment, name, sequence, place);
        }
    }

    /** Appends the text without its white space. */
    public static StringBuilder appendBases(String text, StringBuilder sequence) {
        for (int i = 0; i < text.length(); i++) {
            char symbol = text.charAt(i);
            if (symbol > ' ' && symbol != '\u00a0') {
                sequence.append(symbol);
            }
        }
        return sequence;
    }

    private static void add(Alignment alignment, String name, CharSequence sequence, String place) {
        if (!name.isEmpty()) {
            alignment.add(name, sequence, cause -> new InputException(place + ": " + cause + "."));
        }
    }
}
