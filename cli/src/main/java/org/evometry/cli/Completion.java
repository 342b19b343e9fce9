package org.evometry.cli;

import java.io.File;
import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Input;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.catalogue.Catalogue;
import org.evometry.table.InputException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command {@code completion}, which prints a script for bash and zsh. */
final class Completion {
    private Completion() {}

    static void run(List<String> words, Shell shell) {
        if (!words.isEmpty() && !words.equals(List.of("bash")) && !words.equals(List.of("zsh"))) {
            throw new InputException("Completion is available for bash and zsh.");
        }
        CommandSpec root = CommandSpec.create().name("evometry");
        for (Analysis analysis : Catalogue.all()) {
            root.addSubcommand(analysis.declaration().command(), command(analysis.declaration()));
        }
        for (String tool : Help.TOOLS.keySet()) {
            root.addSubcommand(tool, CommandSpec.create());
        }
        shell.print(AutoComplete.bash("evometry", new CommandLine(root)));
    }

    private static CommandSpec command(Declaration declaration) {
        CommandSpec command = CommandSpec.create();
        command.addOption(OptionSpec.builder("--help").type(boolean.class).build());
        command.addPositional(PositionalParamSpec.builder()
                .paramLabel("FILE")
                .index("0")
                .type(File.class)
                .build());
        declaration.parameters().forEach(parameter -> add(command, parameter, parameter.choices()));
        List<String> tables = declaration.outputs().stream().map(Output::name).toList();
        for (Parameter<?> option : Options.RUNNING) {
            add(command, option, option.name().equals(Options.TABLE.name()) ? tables : option.choices());
        }
        for (Input input : declaration.inputs()) {
            if (Options.prefix(declaration, input).isEmpty()) {
                Options.READING.forEach(option -> add(command, option, option.choices()));
            } else {
                add(command, Parameter.file(input.name(), input.title()), List.of());
            }
        }
        return command;
    }

    private static void add(CommandSpec command, Parameter<?> parameter, List<String> choices) {
        OptionSpec.Builder option = OptionSpec.builder("--" + parameter.name())
                .paramLabel(parameter.name().replace('-', '_'))
                .type(
                        switch (parameter.kind()) {
                            case FLAG -> boolean.class;
                            case FILE -> File.class;
                            default -> String.class;
                        });
        command.addOption((choices.isEmpty() ? option : option.completionCandidates(choices)).build());
    }
}
