package org.evometry.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;
import org.evometry.table.Schema;
import org.jspecify.annotations.Nullable;

/** An output table and its columns. It is immutable: each method that adds columns returns a longer copy. */
public final class Output {
    /** The column that {@link #grouped} adds. */
    public static final String GROUP = "group";

    /** The column that {@link #note} adds. */
    public static final String NOTE = "note";

    /** Columns that depend on the setup, and the one that stands for them in the help. */
    private record Part(Column documented, Function<Setup, List<Column>> columns) {}

    private final String name;
    private final String title;
    private final String help;
    private final @Nullable Input copied;
    private final List<Part> parts;

    private Output(String name, String title, String help, @Nullable Input copied, List<Part> parts) {
        this.name = name;
        this.title = title;
        this.help = help;
        this.copied = copied;
        this.parts = List.copyOf(parts);
    }

    /** The name is the value of {@code --table} and the file's name; the title is the port's. */
    public static Output table(String name, String title, String help) {
        return new Output(name, title, help, null, List.of());
    }

    /**
     * Starts with all columns of an input, to be filled by {@link Row#copy}. One that has the name of an added column
     * is kept, with {@code _input} after its name.
     */
    public Output copying(Input input) {
        return new Output(name, title, help, input, parts);
    }

    /** Adds the column {@code group} whenever the group setting finds a column. */
    public Output grouped(Parameter<String> group) {
        Column column = new Column(GROUP, ColumnType.TEXT, "The group's label; present when there are groups.");
        return varying(column, setup -> setup.hasColumn(group) ? List.of(column) : List.of());
    }

    public Output number(String column, String meaning) {
        return fixed(new Column(column, ColumnType.NUMBER, meaning));
    }

    public Output integer(String column, String meaning) {
        return fixed(new Column(column, ColumnType.INTEGER, meaning));
    }

    public Output text(String column, String meaning) {
        return fixed(new Column(column, ColumnType.TEXT, meaning));
    }

    public Output flag(String column, String meaning) {
        return fixed(new Column(column, ColumnType.BOOLEAN, meaning));
    }

    /** Adds the column {@code note}. */
    public Output note() {
        return text(NOTE, "Why a value is empty, or what to know when reading it.");
    }

    /** Adds columns that depend on the settings or the inputs; {@code documented} describes them in the help. */
    public Output varying(Column documented, Function<Setup, List<Column>> columns) {
        List<Part> longer = new ArrayList<>(parts);
        longer.add(new Part(documented, columns));
        return new Output(name, title, help, copied, longer);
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

    /** The input whose columns come first, in their order. */
    public Optional<Input> copiedInput() {
        return Optional.ofNullable(copied);
    }

    /** The columns to describe in the help, after any that are copied. */
    public List<Column> documentedColumns() {
        return parts.stream().map(Part::documented).toList();
    }

    /** The columns that a run with this setup gives. */
    public Schema schema(Setup setup) {
        List<Column> added = new ArrayList<>();
        parts.forEach(part -> added.addAll(part.columns().apply(setup)));
        List<Column> all = new ArrayList<>();
        if (copied != null) {
            Set<String> addedNames = new HashSet<>();
            added.forEach(column -> addedNames.add(column.name()));
            Set<String> used = new HashSet<>(addedNames);
            used.addAll(setup.schema(copied).names());
            for (Column column : setup.schema(copied).columns()) {
                String unique = column.name();
                if (addedNames.contains(unique)) {
                    do {
                        unique += "_input";
                    } while (!used.add(unique));
                }
                all.add(new Column(unique, column.type()));
            }
        }
        all.addAll(added);
        return new Schema("the table " + name, all);
    }

    private Output fixed(Column column) {
        return varying(column, setup -> List.of(column));
    }
}
