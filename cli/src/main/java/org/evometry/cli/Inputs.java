package org.evometry.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Input;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Settings;
import org.evometry.format.ReadOptions;
import org.evometry.format.TableFile;
import org.evometry.format.internal.Source;
import org.evometry.format.internal.TextFile;
import org.evometry.table.InputException;
import org.evometry.table.Table;

/** The settings and opened tables that a command's arguments stand for. */
final class Inputs {
    private final Declaration declaration;
    private final Arguments arguments;
    private final Shell shell;
    private final Scratch scratch;
    private final Consumer<String> warnings;
    private final Map<String, Table> tables = new HashMap<>();
    private final Map<String, String> typedNames = new LinkedHashMap<>();
    private final List<Path> files = new ArrayList<>();
    private Settings settings;
    private boolean inputTaken;

    Inputs(Declaration declaration, Arguments arguments, Shell shell, Scratch scratch, Consumer<String> warnings) {
        this.declaration = declaration;
        this.arguments = arguments;
        this.shell = shell;
        this.scratch = scratch;
        this.warnings = warnings;
        settings = Settings.defaults(declaration);
        for (Parameter<?> parameter : declaration.parameters()) {
            String text = arguments.text(parameter.name()).orElse(null);
            if (text != null) {
                parameter.parse(text);
                if (parameter.kind() == Parameter.Kind.FILE) {
                    give(parameter, text, locate(text));
                } else {
                    settings = settings.with(parameter.name(), text);
                }
            }
        }
        Parameter<?> fileSetting = Options.fileSetting(declaration).orElse(null);
        if (fileSetting != null && arguments.file().isPresent()) {
            give(fileSetting, arguments.file().get(), locate(arguments.file().get()));
        }
        for (Input input : declaration.inputs()) {
            open(input);
        }
        settings.refuseUnused();
    }

    Settings settings() {
        return settings;
    }

    Map<String, Table> tables() {
        return tables;
    }

    /** For each input and file setting, the file's name as it was typed. */
    Map<String, String> typedNames() {
        return typedNames;
    }

    /** The files that must not be overwritten. */
    List<Path> files() {
        return files;
    }

    private void open(Input input) {
        String prefix = Options.prefix(declaration, input);
        String typed = (prefix.isEmpty() ? arguments.file() : arguments.text(input.name())).orElse(null);
        Parameter<?> setting = input.fileSetting().orElse(null);
        if (typed == null) {
            if (setting == null ? !input.isOptional() : !typedNames.containsKey(setting.name())) {
                throw new InputException((prefix.isEmpty()
                                ? "Give a FILE, or - for standard input. "
                                : "Give --" + input.name() + " FILE. ")
                        + input.help());
            }
            refuseReadingOptions(prefix, "no table is given");
            return;
        }
        ReadOptions options = Options.reading(arguments, prefix).withWarnings(warnings);
        Path path = locate(typed);
        boolean workbook = Workbook.isOne(path);
        if (!workbook && setting != null && input.isOwnFormat(path)) {
            refuseReadingOptions(prefix, TextFile.name(path) + " is not read as a table");
            give(setting, typed, path);
            return;
        }
        String sheet = arguments.find(prefix, Options.SHEET).orElse("");
        if (workbook) {
            path = Workbook.asText(path, sheet, "--" + prefix + Options.SHEET.name(), scratch);
            options = options.withSeparator(ReadOptions.Separator.COMMA);
        } else if (!sheet.isEmpty()) {
            throw new InputException("--" + prefix + "sheet does not apply: " + typed + " is not an .xlsx workbook.");
        }
        tables.put(input.name(), TableFile.open(path, options));
        typedNames.put(input.name(), typed);
    }

    private void refuseReadingOptions(String prefix, String why) {
        for (Parameter<?> option : Options.READING) {
            if (arguments.find(prefix, option).isPresent()) {
                throw new InputException("--" + prefix + option.name() + " does not apply: " + why + ".");
            }
        }
    }

    private void give(Parameter<?> setting, String typed, Path path) {
        if (typedNames.put(setting.name(), typed) != null) {
            throw new InputException("Give either FILE or --" + setting.name() + ", not both.");
        }
        settings = settings.with(setting.name(), path.toString());
    }

    /** A path that can be read several times. What can be read only once, as a pipe can, is copied first. */
    private Path locate(String typed) {
        if (typed.equals("-")) {
            if (inputTaken) {
                throw new InputException("Only one file can come from standard input.");
            }
            inputTaken = true;
            files.add(Path.of("/dev/stdin"));
            return copy(shell.in(), "standard input");
        }
        Path path = shell.path(typed);
        files.add(path);
        if (!Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path)) {
            return path;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return copy(in, TextFile.name(path));
        } catch (IOException e) {
            throw new InputException("Cannot read " + typed + ": " + Source.reason(e) + ".", e);
        }
    }

    private Path copy(InputStream in, String name) {
        try {
            Path copy = scratch.file(name);
            if (Files.copy(in, copy) == 0) {
                throw new InputException("Nothing came from " + name + ". If a command feeds it, that one failed.");
            }
            return copy;
        } catch (IOException e) {
            throw new InputException(
                    "Cannot copy " + name + " to " + System.getProperty("java.io.tmpdir") + ": " + Source.reason(e)
                            + ".",
                    e);
        }
    }
}
