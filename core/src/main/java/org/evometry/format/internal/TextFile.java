package org.evometry.format.internal;

import java.io.InputStream;
import java.nio.file.Path;
import org.evometry.format.Numbers;
import org.evometry.table.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file: plain, gzip or bgzip; UTF-8, UTF-16 or Windows-1252; with any line ending. Every failure,
 * such as a missing file or truncated gzip data, is an {@link InputException}.
 */
public final class TextFile implements AutoCloseable {
    private final Lines lines;

    private TextFile(Lines lines) {
        this.lines = lines;
    }

    public static TextFile open(Path path) {
        return new TextFile(new Lines(path, name(path), null));
    }

    /** The file's bytes, unpacked if it is gzip. The stream fails with {@link InputException}. */
    public static InputStream bytes(Path path) {
        return new Source(path, name(path));
    }

    /** What messages call the file. */
    public static String name(Path path) {
        return Source.nameOf(path);
    }

    /** The next line without its ending, or null at the end. */
    public @Nullable String readLine() {
        return lines.next() ? lines.text() : null;
    }

    /** Whether the line last read ended with a line break. In a format that programs write, a cut line does not. */
    public boolean isLineComplete() {
        return lines.isTerminated();
    }

    /** The number of the line last read, counted from 1. */
    public long lineNumber() {
        return lines.number();
    }

    public double fractionRead() {
        return lines.fractionRead();
    }

    /** Where the line last read is, such as {@code genes.fasta, line 12}. */
    public String place() {
        return lines.place(lines.number());
    }

    /** An error about the line last read; the cause is a plain clause, such as "the sequence has no name". */
    public InputException error(String cause) {
        return lines.error(lines.number(), cause);
    }

    /** {@link Numbers#parse}, with this line as the place of any error. */
    public double number(String text) {
        try {
            return Numbers.parse(text);
        } catch (InputException e) {
            throw error(e.getMessage());
        }
    }

    @Override
    public void close() {
        lines.close();
    }
}
