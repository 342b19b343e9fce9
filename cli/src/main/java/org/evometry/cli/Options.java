package org.evometry.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Input;
import org.evometry.analysis.Parameter;
import org.evometry.format.ReadOptions;
import org.evometry.format.ReadOptions.Decimal;
import org.evometry.format.ReadOptions.Header;
import org.evometry.format.ReadOptions.Separator;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** The options that the command line adds to those that an analysis declares. */
final class Options {
    /** How the table on standard output is laid out. */
    enum Layout {
        AUTO,
        CSV,
        ALIGNED
    }

    static final Parameter<String> TABLE =
            Parameter.text("table", "Table").help("Prints this table instead of the first.");
    static final Parameter<Path> OUT = Parameter.file("out", "Output folder")
            .help("Also writes every table and plot, and report.html, into this folder.");
    static final Parameter<Layout> PRINT = Parameter.choice("print", "Layout", Layout.AUTO)
            .help("Auto is aligned and rounded at a terminal, and otherwise CSV at full precision.");
    static final Parameter<Integer> THREADS = Parameter.integer("threads", "Threads")
            .atLeast(1)
            .atMost(1024)
            .help("Results never depend on it; left out, every processor is used.");
    static final List<Parameter<?>> RUNNING = List.of(TABLE, OUT, PRINT, THREADS);

    static final Parameter<Separator> SEPARATOR =
            Parameter.choice("separator", "Separator", Separator.AUTO).help("What stands between the cells.");
    static final Parameter<Decimal> DECIMAL = Parameter.choice("decimal", "Decimal mark", Decimal.AUTO)
            .help("The decimal mark; the other mark may separate thousands.");
    static final Parameter<Header> HEADER =
            Parameter.choice("header", "Header", Header.AUTO).help("Whether the first row names the columns.");
    static final Parameter<Integer> SKIP = Parameter.integer("skip", "Skipped lines")
            .atLeast(0)
            .withDefault(0)
            .help("Lines to ignore at the top of the file.");
    static final Parameter<String> ENCODING = Parameter.text("encoding", "Encoding")
            .help("The code page of a file that is not Unicode, such as windows-1250.");
    static final Parameter<String> SHEET =
            Parameter.text("sheet", "Sheet").help("The name or number of the sheet in an .xlsx workbook.");
    static final List<Parameter<?>> READING = List.of(SEPARATOR, DECIMAL, HEADER, SKIP, ENCODING, SHEET);

    private Options() {}

    /** Every option of a command. */
    static List<String> names(Declaration declaration) {
        List<String> names = new ArrayList<>();
        for (Parameter<?> parameter : declaration.parameters()) {
            names.add(parameter.name());
        }
        for (Parameter<?> parameter : RUNNING) {
            names.add(parameter.name());
        }
        for (Input input : declaration.inputs()) {
            String prefix = prefix(declaration, input);
            if (!prefix.isEmpty()) {
                names.add(input.name());
            }
            for (Parameter<?> parameter : READING) {
                names.add(prefix.concat(parameter.name()));
            }
        }
        return names;
    }

    /** What precedes the reading options of an input: nothing for FILE, and {@code samples-} for --samples. */
    static String prefix(Declaration declaration, Input input) {
        return input.name().equals(declaration.inputs().get(0).name()) ? "" : input.name() + "-";
    }

    /** The setting that takes FILE in an analysis with no input table. */
    static Optional<Parameter<?>> fileSetting(Declaration declaration) {
        for (Parameter<?> parameter : declaration.parameters()) {
            if (declaration.inputs().isEmpty() && parameter.kind() == Parameter.Kind.FILE) {
                return Optional.of(parameter);
            }
        }
        return Optional.empty();
    }

    static ReadOptions reading(Arguments arguments, String prefix) {
        ReadOptions options = ReadOptions.defaults()
                .withOptionPrefix(prefix)
                .withSeparator(arguments.find(prefix, SEPARATOR).orElse(Separator.AUTO))
                .withDecimal(arguments.find(prefix, DECIMAL).orElse(Decimal.AUTO))
                .withHeader(arguments.find(prefix, HEADER).orElse(Header.AUTO))
                .withSkippedLines(arguments.find(prefix, SKIP).orElse(0));
        String encoding = arguments.find(prefix, ENCODING).orElse(null);
        try {
            return encoding == null ? options : options.withEncoding(Charset.forName(encoding));
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "There is no encoding " + Names.quote(encoding == null ? "" : encoding)
                            + ". Usual ones are windows-1250, windows-1251, windows-1252, macroman, gbk and shift_jis.",
                    e);
        }
    }
}
