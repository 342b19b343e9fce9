package org.evometry.fluctuation.analysis;

import static org.evometry.analysis.ColumnChoice.Content.LABELS;
import static org.evometry.analysis.ColumnChoice.Content.NUMBERS_OR_TEXT;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.evometry.analysis.Input;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Setup;
import org.evometry.fluctuation.analysis.Quantity.Source;
import org.evometry.table.ColumnType;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.evometry.table.Schema;

/** The inputs and settings that describe assays, and what they make of a table's columns before any row is read. */
final class AssayInput {
    /** The shape of the table of counts. */
    enum Layout {
        AUTO,
        LONG,
        WIDE
    }

    static final Input DATA = Input.table(
            "data",
            "Mutant counts",
            "A row per culture, or a column per strain. A count may be a number, TNTC, >500, >=500 or 500+.");
    static final Input TITERS = Input.table(
                    "titers",
                    "Titers",
                    "A row per culture that was plated without selection: its group, and either final_count or"
                            + " colonies, dilution, titer_volume and culture_volume. They give each group's mean final"
                            + " count and CV.")
            .optional();

    static final Parameter<Layout> LAYOUT = Parameter.choice("layout", "Table layout", Layout.AUTO)
            .help("long has a row per culture; wide has a column of counts per strain, of any lengths. auto takes"
                    + " wide, with a warning, for a table of several numeric columns and nothing else.");
    static final Parameter<String> MUTANTS = Parameter.optionalColumn(
                    "mutants", "Mutant count column", DATA, NUMBERS_OR_TEXT, "mutants", "mutant_count", "mc")
            .onlyWhen("the layout is not wide", settings -> settings.get(LAYOUT) != Layout.WIDE)
            .help("The colonies on the selective plate, as counted. Without that name, the only column that could"
                    + " serve.");
    static final Parameter<String> GROUP =
            Parameter.group(DATA).onlyWhen("the layout is not wide", settings -> settings.get(LAYOUT) != Layout.WIDE);
    static final Parameter<String> CENSORED = Parameter.optionalColumn(
                    "censored", "Censored column", DATA, LABELS, "censored")
            .advanced()
            .help("1, true or yes where the count means \"this many or more\".");
    static final Parameter<Integer> TNTC = Parameter.integer("tntc", "Counting limit")
            .atLeast(1)
            .atMost(1e9)
            .help("The most colonies that you count on a plate; TNTC then means more than this. Unless given, TNTC"
                    + " means more than the largest count of its group.");
    static final Parameter<String> TITER_GROUP = Parameter.optionalColumn(
                    "titer-group", "Group column of the titers", TITERS, LABELS, "group", "strain")
            .advanced()
            .help("Says which group each titer belongs to; a column named like the group column also serves.");

    private static final Pattern NUMBERING = Pattern.compile(
            "((culture|replicate|rep|tube|plate|well|row|sample)(no|nr|number|id|#)?|no|nr|id|index|#|x|)");

    private final Setup setup;
    private final Schema schema;
    /** The columns that no setting uses. */
    private final List<Integer> spare = new ArrayList<>();

    private final List<Integer> strains;
    private final int mutants;

    /** @throws InputException if the columns cannot be used */
    AssayInput(Setup setup) {
        this.setup = setup;
        schema = setup.schema(DATA);
        List<Integer> used = new ArrayList<>();
        parameters().stream()
                .filter(p -> p.columnChoice().filter(c -> c.input() == DATA).isPresent())
                .forEach(p -> setup.columnName(p)
                        .ifPresent(name -> used.add(schema.names().indexOf(name))));
        IntStream.range(0, schema.size()).filter(i -> !used.contains(i)).forEach(spare::add);
        List<Integer> free = spare.stream().filter(i -> !numbersRows(i)).toList();
        List<Integer> numeric =
                free.stream().filter(i -> schema.column(i).type().isNumeric()).toList();
        boolean wide = setup.get(LAYOUT) == Layout.WIDE
                || (setup.get(LAYOUT) == Layout.AUTO && used.isEmpty() && free.size() > 1 && numeric.equals(free));
        if (wide && (free.isEmpty() || !used.isEmpty())) {
            throw new InputException("In the wide layout every column of " + schema.source() + " holds the counts of"
                    + " a strain; give final counts and plating as settings or in the table of titers.");
        }
        strains = wide ? free : List.of();
        mutants = wide ? -1 : mutantsColumn(free.size() == 1 && !hasColonies() ? free : numeric);
        spare.removeAll(wide ? free : List.of(mutants));
        plating();
        if (setup.has(TITERS) && !titerPlating().givesFinalCounts()) {
            throw new InputException("The titers in " + setup.schema(TITERS).source() + " need "
                    + Quantity.FINAL_COUNT.howToGive() + " or " + Quantity.COLONIES.howToGive() + ".");
        }
    }

    static List<Parameter<?>> parameters() {
        List<Parameter<?>> all = new ArrayList<>(List.of(LAYOUT, MUTANTS, GROUP));
        for (Quantity quantity : Quantity.values()) {
            quantity.constantSetting().ifPresent(all::add);
        }
        all.addAll(List.of(TNTC, CENSORED));
        for (Quantity quantity : Quantity.values()) {
            all.add(quantity.columnSetting());
        }
        all.add(TITER_GROUP);
        return all;
    }

    private boolean hasColonies() {
        return setup.hasColumn(Quantity.COLONIES.columnSetting());
    }

    private int mutantsColumn(List<Integer> candidates) {
        if (setup.hasColumn(MUTANTS)) {
            return setup.column(MUTANTS);
        }
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        if (candidates.isEmpty()
                && hasColonies()
                && !Quantity.DILUTION.inData(setup).isGiven()) {
            return setup.column(Quantity.COLONIES.columnSetting());
        }
        throw new InputException("There is no column \"mutants\" in " + schema.source() + ". Choose one with "
                + MUTANTS.mention() + " or, if each column is a strain, set " + LAYOUT.mention() + " to wide."
                + (schema.size() == 0 ? "" : " The columns are " + Names.list(schema.names()) + "."));
    }

    private boolean numbersRows(int column) {
        return schema.size() > 1
                && NUMBERING.matcher(Names.key(schema.column(column).name())).matches();
    }

    boolean isWide() {
        return !strains.isEmpty();
    }

    boolean isGrouped() {
        return isWide() || setup.hasColumn(GROUP);
    }

    List<Integer> strains() {
        return strains;
    }

    int mutants() {
        return mutants;
    }

    List<Integer> spare() {
        return spare;
    }

    /** The spare columns that may tell strains or conditions apart. */
    List<Integer> labels() {
        return spare.stream()
                .filter(i -> !numbersRows(i) || schema.column(i).type() == ColumnType.TEXT)
                .filter(i -> schema.column(i).type() == ColumnType.TEXT
                        || Names.key(schema.column(i).name())
                                .matches("experiment|strain|condition|treatment|assay|dose|day"))
                .toList();
    }

    /** A stated mean final count replaces every measured one. */
    boolean ignoresFinalCounts() {
        return !Double.isNaN(Quantity.MEAN.constant(setup));
    }

    Source source(Quantity quantity) {
        Source source = quantity.inData(setup);
        boolean measured = quantity == Quantity.FINAL_COUNT || quantity == Quantity.COLONIES;
        return (measured && ignoresFinalCounts()) || (source.column() >= 0 && source.column() == mutants)
                ? quantity.absent()
                : source;
    }

    Plating plating() {
        return new Plating(this::source, schema.source());
    }

    Plating titerPlating() {
        List<Quantity> selective = List.of(Quantity.PLATED, Quantity.SELECTIVE_VOLUME, Quantity.SELECTIVE_DILUTION);
        return new Plating(
                quantity -> selective.contains(quantity) ? quantity.absent() : quantity.inTiters(setup),
                setup.schema(TITERS).source());
    }

    /** The column of the titers that names their group; -1 if they serve every group. */
    int titerGroup() {
        Schema titers = setup.schema(TITERS);
        int sameName = setup.columnName(GROUP)
                .map(name -> titers.find(name).orElse(-1))
                .orElse(-1);
        return sameName >= 0 && setup.find(TITER_GROUP).isEmpty() ? sameName : setup.column(TITER_GROUP);
    }
}
