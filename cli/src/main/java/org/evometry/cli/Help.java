package org.evometry.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Family;
import org.evometry.analysis.Input;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.catalogue.Catalogue;

/** The text of {@code --help}. */
final class Help {
    /** The commands that are not analyses. */
    static final Map<String, String> TOOLS = new TreeMap<>(Map.of(
            "demo", "Runs an example of each family, and writes a report with plots to ./evometry-demo (or --out DIR).",
            "examples", "Writes the example files to ./examples (or --out DIR).",
            "completion", "Prints tab completion for bash and zsh: source <(evometry completion)",
            "help", "Shows this page, or that of the command named after it.",
            "version", "Shows the version."));

    private static final int WIDEST = 110;
    private static final int INDENT = 26;

    private final StringBuilder text = new StringBuilder();
    private final int width;

    private Help(int width) {
        this.width = Math.max(60, Math.min(WIDEST, width - 1));
    }

    static String overview(int width) {
        Help help = new Help(width);
        help.paragraph("Evometry " + Catalogue.VERSION + " measures mutation and selection.");
        help.paragraph("Usage: evometry COMMAND [FILE] [--option value]...");
        help.paragraph("FILE is a table (CSV, TSV or .xlsx) or a format of the command's own, and may be gzipped; - is"
                + " standard input. The result goes to standard output, and --out DIR also writes every table, the"
                + " plots and a report. For a command's options, run: evometry COMMAND --help");
        for (Family family : Family.values()) {
            help.heading(family.title());
            for (Analysis analysis : Catalogue.of(family)) {
                help.entry(
                        analysis.declaration().command(), analysis.declaration().summary());
            }
        }
        help.heading("Getting started");
        List.of("demo", "examples", "completion", "help", "version")
                .forEach(tool -> help.entry(tool, TOOLS.getOrDefault(tool, "")));
        help.paragraph("Exit status: 0 done, 2 bad input or usage, 1 a fault in Evometry.");
        return help.text.toString();
    }

    static String of(Declaration declaration, int width) {
        Help help = new Help(width);
        help.paragraph(declaration.title() + ": " + declaration.summary());
        help.paragraph("Usage: " + usage(declaration));
        for (String paragraph : declaration.description().split("\\n\\s*\\n", -1)) {
            help.paragraph(paragraph);
        }
        help.example(declaration);
        if (!declaration.inputs().isEmpty()) {
            help.heading("Input");
            for (Input input : declaration.inputs()) {
                boolean first = Options.prefix(declaration, input).isEmpty();
                help.entry(
                        first ? "FILE" : "--" + input.name() + " FILE",
                        input.help() + (first ? " Use - for standard input." : ""));
            }
        }
        help.options(
                "Options",
                declaration.parameters().stream().filter(p -> !p.isAdvanced()).toList());
        help.options(
                "Advanced options",
                declaration.parameters().stream().filter(Parameter::isAdvanced).toList());
        help.options("Output and running", Options.RUNNING);
        if (!declaration.inputs().isEmpty()) {
            help.options("Reading FILE (seldom needed)", Options.READING);
            for (Input input :
                    declaration.inputs().subList(1, declaration.inputs().size())) {
                help.entry("--" + input.name() + "-sheet, ...", "The same options, for --" + input.name() + ".");
            }
        }
        declaration
                .outputs()
                .forEach(output -> help.table(output, declaration.outputs().indexOf(output) == 0));
        if (!declaration.plots().isEmpty()) {
            help.heading("Plots (with --out)");
            declaration.plots().forEach(plot -> help.entry(plot.name(), plot.help()));
        }
        if (!declaration.citation().isEmpty()) {
            help.paragraph("Cite: " + declaration.citation());
        }
        return help.text.toString();
    }

    /** The words after the command in its declared example. */
    static List<String> exampleWords(Declaration declaration) {
        List<String> words = new ArrayList<>();
        String folder = ExampleFiles.FOLDER + "/";
        for (Input input : declaration.inputs()) {
            String file = declaration.example().inputs().get(input.name());
            if (file != null) {
                words.addAll(
                        Options.prefix(declaration, input).isEmpty()
                                ? List.of(folder + file)
                                : List.of("--" + input.name(), folder + file));
            }
        }
        Parameter<?> positional = declaration.inputs().isEmpty()
                ? Options.fileSetting(declaration).orElse(null)
                : declaration.inputs().get(0).fileSetting().orElse(null);
        declaration.example().settings().forEach((name, value) -> {
            Parameter.Kind kind = declaration.findParameter(name).orElseThrow().kind();
            if (positional != null && positional.name().equals(name)) {
                words.add(0, folder + value);
            } else if (kind == Parameter.Kind.FLAG) {
                words.add("--" + name + (value.equals("true") ? "" : "=" + value));
            } else {
                words.addAll(List.of("--" + name, kind == Parameter.Kind.FILE ? folder + value : value));
            }
        });
        return words;
    }

    private static String usage(Declaration declaration) {
        StringBuilder usage = new StringBuilder("evometry ").append(declaration.command());
        Options.fileSetting(declaration).ifPresent(file -> usage.append(file.isRequired() ? " FILE" : " [FILE]"));
        for (Input input : declaration.inputs()) {
            String part = Options.prefix(declaration, input).isEmpty() ? "FILE" : "--" + input.name() + " FILE";
            usage.append(input.isOptional() && input.fileSetting().isEmpty() ? " [" + part + "]" : " " + part);
        }
        return usage.append(" [--option value]...").toString();
    }

    private void example(Declaration declaration) {
        List<String> words = exampleWords(declaration);
        boolean usesFiles = words.stream().anyMatch(word -> word.startsWith(ExampleFiles.FOLDER + "/"));
        heading(usesFiles ? "Example (after: evometry examples)" : "Example");
        text.append("  ").append(Words.join(declaration.command(), words)).append('\n');
    }

    private void options(String title, List<Parameter<?>> parameters) {
        if (!parameters.isEmpty()) {
            heading(title);
            parameters.forEach(
                    parameter -> entry("--" + parameter.name() + placeholder(parameter), parameter.fullHelp()));
        }
    }

    private static String placeholder(Parameter<?> parameter) {
        return switch (parameter.kind()) {
            case INTEGER, LONG -> " N";
            case NUMBER -> " X";
            case INTEGERS -> " N,N,...";
            case NUMBERS -> " X,X,...";
            case FLAG -> parameter.defaultText().equals("true") ? "=false" : "";
            case CHOICE -> " NAME";
            case TEXT -> " VALUE";
            case COLUMN -> " COLUMN";
            case FILE -> parameter.name().equals(Options.OUT.name()) ? " DIR" : " FILE";
        };
    }

    private void table(Output output, boolean printed) {
        paragraph("Table " + output.name() + (printed ? " (printed)" : "") + ": " + output.help());
        output.copiedInput().ifPresent(input -> entry("...", "The columns of the input."));
        output.documentedColumns().forEach(column -> entry(column.name(), column.help()));
    }

    private void heading(String title) {
        text.append('\n').append(title).append(":\n");
    }

    private void paragraph(String words) {
        text.append(text.isEmpty() ? "" : "\n")
                .append(Aligned.wrap(words, 0, width))
                .append('\n');
    }

    private void entry(String term, String meaning) {
        int gap = INDENT - 2 - term.length();
        text.append("  ").append(term).append(gap >= 2 ? " ".repeat(gap) : "\n" + " ".repeat(INDENT));
        text.append(Aligned.wrap(meaning, INDENT, width)).append('\n');
    }
}
