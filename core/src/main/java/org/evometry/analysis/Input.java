package org.evometry.analysis;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An input table: a port in KNIME. On the command line the first is {@code FILE}, and each other one is an option of
 * its name.
 */
public final class Input {
    private final String name;
    private final String title;
    private final String help;
    private final boolean optional;
    private final @Nullable Parameter<Path> file;
    private final Predicate<Path> isOwnFormat;

    private Input(
            String name,
            String title,
            String help,
            boolean optional,
            @Nullable Parameter<Path> file,
            Predicate<Path> isOwnFormat) {
        this.name = name;
        this.title = title;
        this.help = help;
        this.optional = optional;
        this.file = file;
        this.isOwnFormat = isOwnFormat;
    }

    public static Input table(String name, String title, String help) {
        return new Input(name, title, help, false, null, path -> false);
    }

    public Input optional() {
        return new Input(name, title, help, true, file, isOwnFormat);
    }

    /**
     * Lets a file setting stand in for the table; exactly one of the two must be given. In KNIME the port becomes
     * optional. The command line gives the file to the setting when {@code ownFormat} recognises it (a VCF, say), and
     * otherwise reads it as a table. Standard input has no telling name, so the test should look at the content.
     */
    public Input orFile(Parameter<Path> setting, Predicate<Path> ownFormat) {
        return new Input(name, title, help, true, setting, ownFormat);
    }

    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    public String help() {
        return help;
    }

    public boolean isOptional() {
        return optional;
    }

    /** The file setting that may stand in for the table. */
    public Optional<Parameter<Path>> fileSetting() {
        return Optional.ofNullable(file);
    }

    /** Whether this file belongs in the {@link #fileSetting} rather than being read as a table. */
    public boolean isOwnFormat(Path path) {
        return isOwnFormat.test(path);
    }
}
