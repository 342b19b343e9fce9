package org.evometry.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.evometry.table.Schema;

/** Valid settings together with the input columns that they refer to: all that is known before any row is read. */
public final class Setup {
    private final Analysis analysis;
    private final Settings settings;
    private final Map<String, Schema> schemas;
    private final Map<String, Integer> columns = new HashMap<>();
    private final List<String> guesses = new ArrayList<>();

    private Setup(Analysis analysis, Settings settings, Map<String, Schema> schemas) {
        this.analysis = analysis;
        this.settings = settings;
        this.schemas = Map.copyOf(schemas);
    }

    /**
     * Checks the settings against the inputs and finds the columns.
     *
     * @param schemas the columns of each connected input, by the input's name
     * @throws InputException if the analysis cannot run like this
     */
    public static Setup of(Analysis analysis, Settings settings, Map<String, Schema> schemas) {
        settings.validate();
        Setup setup = new Setup(analysis, settings, schemas);
        for (Input input : analysis.declaration().inputs()) {
            setup.checkPresence(input);
            if (setup.has(input)) {
                setup.findColumns(input);
            }
        }
        analysis.check(setup);
        return setup;
    }

    public Analysis analysis() {
        return analysis;
    }

    public Settings settings() {
        return settings;
    }

    /** See {@link Settings#get}. */
    public <T> T get(Parameter<T> parameter) {
        return settings.get(parameter);
    }

    /** See {@link Settings#find}. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        return settings.find(parameter);
    }

    /** Whether a table is connected to the input. */
    public boolean has(Input input) {
        return schemas.containsKey(input.name());
    }

    public Schema schema(Input input) {
        Schema schema = schemas.get(input.name());
        if (schema == null) {
            throw new InputException("The input " + Names.quote(input.title()) + " is missing.");
        }
        return schema;
    }

    /** The index of the column that a column setting found, or -1 if it is optional and found none. */
    public int column(Parameter<String> parameter) {
        return columns.getOrDefault(parameter.name(), -1);
    }

    /** The column that an optional column setting finds in a table that the analysis opens itself, or -1. */
    public int columnIn(Schema schema, Parameter<String> parameter) {
        return parameter.columnChoice().orElseThrow().byName(parameter, settings.text(parameter), schema);
    }

    public boolean hasColumn(Parameter<String> parameter) {
        return column(parameter) >= 0;
    }

    /** The name of the column that a setting found; empty for any other parameter. */
    public Optional<String> columnName(Parameter<?> parameter) {
        int index = columns.getOrDefault(parameter.name(), -1);
        return parameter.columnChoice().filter(choice -> index >= 0).map(choice -> schema(choice.input())
                .column(index)
                .name());
    }

    /** A sentence for each column that was chosen only because no other could serve. */
    public List<String> guesses() {
        return List.copyOf(guesses);
    }

    private void checkPresence(Input input) {
        Parameter<?> file = input.fileSetting().orElse(null);
        if (file == null) {
            if (!has(input) && !input.isOptional()) {
                throw new InputException("The input " + Names.quote(input.title()) + " is missing.");
            }
        } else if (has(input) == settings.find(file).isPresent()) {
            throw new InputException("Give either the table " + Names.quote(input.title()) + " or the file "
                    + file.mention() + (has(input) ? ", not both." : "."));
        }
    }

    /** Finds named columns first, so that a setting that has to guess leaves those aside. */
    private void findColumns(Input input) {
        Schema schema = schema(input);
        List<Integer> taken = new ArrayList<>();
        List<Parameter<?>> lacking = new ArrayList<>();
        for (Parameter<?> parameter : analysis.declaration().parameters()) {
            ColumnChoice choice = parameter.columnChoice().orElse(null);
            if (choice != null && choice.input().name().equals(input.name()) && settings.applies(parameter)) {
                int index = choice.byName(parameter, settings.text(parameter), schema);
                columns.put(parameter.name(), index);
                taken.add(index);
                if (index < 0 && choice.required()) {
                    lacking.add(parameter);
                }
            }
        }
        for (Parameter<?> parameter : lacking) {
            int index = parameter.columnChoice().orElseThrow().soleCandidate(parameter, schema, taken);
            columns.put(parameter.name(), index);
            taken.add(index);
            if (schema.size() > 1) {
                guesses.add("Using column " + Names.quote(schema.column(index).name()) + " for " + parameter.mention()
                        + ", as the only one that could serve.");
            }
        }
    }
}
