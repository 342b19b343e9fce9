package org.evometry.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * A setting of an analysis. Its name is the option ({@code --name}), the key in saved KNIME settings and the flow
 * variable's key. A parameter is immutable: each refining method returns a changed copy. One with no default is
 * optional unless it is {@link #required()}.
 */
public final class Parameter<T> {
    /** The seed of every analysis that draws random numbers; read it with {@link Run#seed()}. */
    public static final Parameter<Long> SEED = new Parameter<>("seed", "Random seed", Kind.LONG, Values::wholeNumber)
            .withDefault(1L)
            .advanced()
            .help("The same seed and data always give the same result.");

    /** The level of every analysis that gives intervals. */
    public static final Parameter<Double> CONFIDENCE = number("confidence", "Confidence level")
            .withDefault(0.95)
            .atLeast(0.5)
            .below(1)
            .advanced()
            .help("The level of the intervals, as a fraction.");

    /** What a dialog shows for the parameter. */
    public enum Kind {
        INTEGER,
        LONG,
        NUMBER,
        /** Whole numbers separated by commas. */
        INTEGERS,
        /** Numbers separated by commas. */
        NUMBERS,
        FLAG,
        CHOICE,
        TEXT,
        COLUMN,
        /** A file or folder that the analysis reads. */
        FILE
    }

    private final String name;
    private final String label;
    private final Kind kind;
    private final Function<String, T> parser;
    private String help = "";
    private String defaultText = "";
    private Range range = Range.ANY;
    private List<String> choices = List.of();
    private @Nullable ColumnChoice column;
    private boolean required;
    private boolean advanced;
    private String condition = "";
    private Predicate<Settings> applies = settings -> true;

    private Parameter(String name, String label, Kind kind, Function<String, T> parser) {
        this.name = name;
        this.label = label;
        this.kind = kind;
        this.parser = parser;
    }

    public static Parameter<Integer> integer(String name, String label) {
        return new Parameter<>(name, label, Kind.INTEGER, Values::integer);
    }

    /** A finite number. */
    public static Parameter<Double> number(String name, String label) {
        return new Parameter<>(name, label, Kind.NUMBER, Values::number);
    }

    public static Parameter<List<Integer>> integers(String name, String label) {
        return new Parameter<>(name, label, Kind.INTEGERS, text -> Values.list(text, Values::integer));
    }

    public static Parameter<List<Double>> numbers(String name, String label) {
        return new Parameter<>(name, label, Kind.NUMBERS, text -> Values.list(text, Values::number));
    }

    /** A switch, off by default. */
    public static Parameter<Boolean> flag(String name, String label) {
        return new Parameter<>(name, label, Kind.FLAG, Values::flag).withDefault(false);
    }

    /** One constant of the default's enum. Users write {@code MLU_DAMPED} as {@code mlu-damped}. */
    public static <E extends Enum<E>> Parameter<E> choice(String name, String label, E byDefault) {
        List<E> constants = List.of(byDefault.getDeclaringClass().getEnumConstants());
        List<String> names = constants.stream().map(Values::format).toList();
        return new Parameter<>(name, label, Kind.CHOICE, text -> constants.get(Values.choice(text, names)))
                .changed(p -> p.choices = names)
                .withDefault(byDefault);
    }

    public static Parameter<String> text(String name, String label) {
        return new Parameter<>(name, label, Kind.TEXT, text -> text);
    }

    /** A number in a range or one word, such as {@code 1} or {@code fit}. The word is read as an empty value. */
    public static Parameter<Optional<Double>> numberOrWord(String name, String label, String word, String byDefault) {
        Function<String, Optional<Double>> parser = text -> {
            try {
                return text.strip().equalsIgnoreCase(word) ? Optional.empty() : Optional.of(Values.number(text));
            } catch (InputException e) {
                throw new InputException(Names.quote(text) + " is neither a number nor " + word, e);
            }
        };
        return new Parameter<>(name, label, Kind.TEXT, parser).changed(p -> p.defaultText = byDefault);
    }

    public static Parameter<Path> file(String name, String label) {
        return new Parameter<>(name, label, Kind.FILE, Values::path);
    }

    /** A column that the analysis needs; read its index with {@link Setup#column}. */
    public static Parameter<String> column(
            String name, String label, Input input, ColumnChoice.Content content, String... usualNames) {
        return column(name, label, new ColumnChoice(input, content, true, List.of(usualNames)));
    }

    /** A column that is used where it is chosen or has a usual name. */
    public static Parameter<String> optionalColumn(
            String name, String label, Input input, ColumnChoice.Content content, String... usualNames) {
        return column(name, label, new ColumnChoice(input, content, false, List.of(usualNames)));
    }

    /** The {@code --group} setting. A column called {@code group} is used unasked, so that it is never pooled. */
    public static Parameter<String> group(Input input) {
        return optionalColumn("group", "Group column", input, ColumnChoice.Content.LABELS, "group")
                .help("Repeats the analysis for each label in this column, in input order.");
    }

    private static Parameter<String> column(String name, String label, ColumnChoice choice) {
        return new Parameter<String>(name, label, Kind.COLUMN, text -> text).changed(p -> p.column = choice);
    }

    public Parameter<T> help(String text) {
        return changed(p -> p.help = text);
    }

    public String help() {
        return help;
    }

    public Parameter<T> withDefault(T value) {
        return changed(p -> p.defaultText = Values.format(value));
    }

    public Parameter<T> atLeast(double limit) {
        return changed(p -> p.range = new Range(limit, true, range.upper(), range.upperIncluded()));
    }

    public Parameter<T> above(double limit) {
        return changed(p -> p.range = new Range(limit, false, range.upper(), range.upperIncluded()));
    }

    public Parameter<T> atMost(double limit) {
        return changed(p -> p.range = new Range(range.lower(), range.lowerIncluded(), limit, true));
    }

    public Parameter<T> below(double limit) {
        return changed(p -> p.range = new Range(range.lower(), range.lowerIncluded(), limit, false));
    }

    /** Must be given whenever it applies. */
    public Parameter<T> required() {
        return changed(p -> p.required = true);
    }

    /** Seldom changed: shown after the others, on a tab of its own. */
    public Parameter<T> advanced() {
        return changed(p -> p.advanced = true);
    }

    /**
     * Applies only under a condition on other settings. Otherwise the dialog disables it, the command line refuses it,
     * and the analysis sees its default.
     *
     * @param when completes "Applies only when ...", such as "the method is censored"
     */
    public Parameter<T> onlyWhen(String when, Predicate<Settings> test) {
        return changed(p -> {
            p.condition = when;
            p.applies = test;
        });
    }

    public String name() {
        return name;
    }

    public String label() {
        return label;
    }

    public Kind kind() {
        return kind;
    }

    /** The default as users would type it; empty when there is none. */
    public String defaultText() {
        return defaultText;
    }

    public Range range() {
        return range;
    }

    /** The names of a {@link Kind#CHOICE}. */
    public List<String> choices() {
        return choices;
    }

    /** Present for a {@link Kind#COLUMN}. */
    public Optional<ColumnChoice> columnChoice() {
        return Optional.ofNullable(column);
    }

    public boolean isRequired() {
        return required;
    }

    public boolean isAdvanced() {
        return advanced;
    }

    /** How messages refer to the parameter, so that users of the dialog and of the shell both find it. */
    public String mention() {
        return "\"" + label + "\" (--" + name + ")";
    }

    /** The help, followed by the choices, range, default and condition. */
    public String fullHelp() {
        StringBuilder text = new StringBuilder(help);
        if (!choices.isEmpty()) {
            text.append(" One of ").append(String.join(", ", choices)).append('.');
        }
        if (!range.describe().isEmpty()) {
            text.append(" Range: ").append(range.describe()).append('.');
        }
        if (column != null && !column.usualNames().isEmpty()) {
            text.append(" Default: the column called ").append(String.join(" or ", column.usualNames()));
            text.append(
                    column.required()
                            ? ", or else the only one that could serve."
                            : ", if there is one; none uses no column.");
        } else if (!defaultText.isEmpty() && !(kind == Kind.FLAG && defaultText.equals("false"))) {
            text.append(" Default: ").append(defaultText).append('.');
        } else if (required) {
            text.append(" Required.");
        }
        if (!condition.isEmpty()) {
            text.append(" Applies only when ").append(condition).append('.');
        }
        return text.toString().strip();
    }

    /**
     * Reads a value.
     *
     * @throws InputException naming the parameter, if the text is invalid or out of range
     */
    public T parse(String text) {
        try {
            T value = parser.apply(text);
            checkRange(value);
            return value;
        } catch (InputException e) {
            throw new InputException(mention() + ": " + e.getMessage() + ".", e);
        }
    }

    String condition() {
        return condition;
    }

    boolean appliesTo(Settings settings) {
        return applies.test(settings);
    }

    private void checkRange(Object value) {
        if (value instanceof List<?> list) {
            list.forEach(this::checkRange);
        } else if (value instanceof Optional<?> optional) {
            optional.ifPresent(this::checkRange);
        } else if (value instanceof Number number && !range.contains(number.doubleValue())) {
            throw new InputException("must be " + range.describe() + ", not " + Values.format(value));
        }
    }

    private Parameter<T> changed(Consumer<Parameter<T>> change) {
        Parameter<T> copy = new Parameter<>(name, label, kind, parser);
        copy.help = help;
        copy.defaultText = defaultText;
        copy.range = range;
        copy.choices = choices;
        copy.column = column;
        copy.required = required;
        copy.advanced = advanced;
        copy.condition = condition;
        copy.applies = applies;
        change.accept(copy);
        return copy;
    }
}
