package org.evometry.format;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Settles what {@link TableFile} would otherwise detect. It is immutable: each method returns a changed copy. */
public final class ReadOptions {
    /** What stands between the cells. */
    public enum Separator {
        AUTO,
        TAB,
        SEMICOLON,
        COMMA,
        BAR,
        /** Any run of spaces and tabs. */
        SPACES,
        /** Each line is one cell. */
        NONE
    }

    /** The decimal mark. The other mark may separate thousands. */
    public enum Decimal {
        AUTO,
        POINT,
        COMMA
    }

    /** Whether the first row names the columns. */
    public enum Header {
        AUTO,
        YES,
        NO
    }

    private Separator separator = Separator.AUTO;
    private Decimal decimal = Decimal.AUTO;
    private Header header = Header.AUTO;
    private int skippedLines;
    private @Nullable Charset encoding;
    private String optionPrefix = "";
    private Consumer<String> warnings = warning -> {};

    private ReadOptions() {}

    /** Detects everything, and discards warnings. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    public ReadOptions withSeparator(Separator value) {
        ReadOptions copy = copy();
        copy.separator = value;
        return copy;
    }

    public ReadOptions withDecimal(Decimal value) {
        ReadOptions copy = copy();
        copy.decimal = value;
        return copy;
    }

    public ReadOptions withHeader(Header value) {
        ReadOptions copy = copy();
        copy.header = value;
        return copy;
    }

    /** Ignores this many lines at the top of the file. */
    public ReadOptions withSkippedLines(int count) {
        ReadOptions copy = copy();
        copy.skippedLines = count;
        return copy;
    }

    /** The encoding of a file that has no byte-order mark. */
    public ReadOptions withEncoding(Charset value) {
        ReadOptions copy = copy();
        copy.encoding = value;
        return copy;
    }

    /** Receives a sentence for each thing that the reader had to assume, on opening and while rows are read. */
    public ReadOptions withWarnings(Consumer<String> listener) {
        ReadOptions copy = copy();
        copy.warnings = listener;
        return copy;
    }

    /** Makes messages name {@code --samples-decimal} rather than {@code --decimal}, given {@code samples-}. */
    public ReadOptions withOptionPrefix(String prefix) {
        ReadOptions copy = copy();
        copy.optionPrefix = prefix;
        return copy;
    }

    /** The option with each of the values, as a message offers them. */
    String option(String name, String... values) {
        String option = "--" + optionPrefix + name;
        return values.length == 0 ? option : option + " " + String.join(" or " + option + " ", values);
    }

    Separator separator() {
        return separator;
    }

    Decimal decimal() {
        return decimal;
    }

    Header header() {
        return header;
    }

    int skippedLines() {
        return skippedLines;
    }

    Optional<Charset> encoding() {
        return Optional.ofNullable(encoding);
    }

    Consumer<String> warnings() {
        return warnings;
    }

    private ReadOptions copy() {
        ReadOptions copy = new ReadOptions();
        copy.separator = separator;
        copy.decimal = decimal;
        copy.header = header;
        copy.skippedLines = skippedLines;
        copy.encoding = encoding;
        copy.warnings = warnings;
        copy.optionPrefix = optionPrefix;
        return copy;
    }
}
