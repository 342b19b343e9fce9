package org.evometry.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/**
 * Everything that users are told about an analysis. The order of inputs, outputs and plots is the order of the node's
 * ports, so released ones never move.
 *
 * @param command the name on the command line
 * @param title the name of the node
 * @param summary one sentence
 * @param description plain text; a blank line separates paragraphs
 * @param methods a sentence for the methods section of a paper
 */
public record Declaration(
        Family family,
        String command,
        String title,
        String summary,
        String description,
        String methods,
        String citation,
        List<String> keywords,
        List<Input> inputs,
        List<Parameter<?>> parameters,
        List<Output> outputs,
        List<Plot> plots,
        Example example) {
    public Declaration {
        keywords = List.copyOf(keywords);
        inputs = List.copyOf(inputs);
        parameters = List.copyOf(parameters);
        outputs = List.copyOf(outputs);
        plots = List.copyOf(plots);
    }

    public static Builder of(Family family, String command, String title) {
        return new Builder(family, command, title);
    }

    public Optional<Parameter<?>> findParameter(String name) {
        return parameters.stream().filter(p -> p.name().equals(name)).findFirst();
    }

    /**
     * The output table of this name.
     *
     * @throws InputException listing the tables, if there is none
     */
    public Output output(String name) {
        List<String> names = outputs.stream().map(Output::name).toList();
        if (!names.contains(name)) {
            throw new InputException(command + " has no table " + Names.quote(name) + "." + Names.hint(name, names)
                    + " Its tables are " + Names.list(names) + ".");
        }
        return outputs.get(names.indexOf(name));
    }

    /** Collects the parts of a declaration. */
    public static final class Builder {
        private final Family family;
        private final String command;
        private final String title;
        private final List<String> keywords = new ArrayList<>();
        private final List<Input> inputs = new ArrayList<>();
        private final List<Parameter<?>> parameters = new ArrayList<>();
        private final List<Output> outputs = new ArrayList<>();
        private final List<Plot> plots = new ArrayList<>();
        private String summary = "";
        private String description = "";
        private String methods = "";
        private String citation = "";
        private Example example = Example.withDefaults();

        private Builder(Family family, String command, String title) {
            this.family = family;
            this.command = command;
            this.title = title;
        }

        public Builder summary(String text) {
            summary = text;
            return this;
        }

        public Builder description(String text) {
            description = text.strip();
            return this;
        }

        public Builder methods(String sentence, String source) {
            methods = sentence;
            citation = source;
            return this;
        }

        public Builder keywords(String... words) {
            keywords.addAll(List.of(words));
            return this;
        }

        public Builder inputs(Input... tables) {
            inputs.addAll(List.of(tables));
            return this;
        }

        /** Adds parameters in the order of the dialog; may be called several times. */
        public Builder parameters(Parameter<?>... more) {
            return parameters(List.of(more));
        }

        public Builder parameters(List<? extends Parameter<?>> more) {
            parameters.addAll(more);
            return this;
        }

        /** The first output is the one that the command prints. */
        public Builder outputs(Output... tables) {
            outputs.addAll(List.of(tables));
            return this;
        }

        public Builder plots(Plot... figures) {
            plots.addAll(List.of(figures));
            return this;
        }

        public Builder example(Example run) {
            example = run;
            return this;
        }

        public Declaration build() {
            return new Declaration(
                    family,
                    command,
                    title,
                    summary,
                    description,
                    methods,
                    citation,
                    keywords,
                    inputs,
                    parameters,
                    outputs,
                    plots,
                    example);
        }
    }
}
