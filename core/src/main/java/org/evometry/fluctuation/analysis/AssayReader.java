package org.evometry.fluctuation.analysis;

import static org.evometry.fluctuation.analysis.AssayInput.CENSORED;
import static org.evometry.fluctuation.analysis.AssayInput.DATA;
import static org.evometry.fluctuation.analysis.AssayInput.GROUP;
import static org.evometry.fluctuation.analysis.AssayInput.LAYOUT;
import static org.evometry.fluctuation.analysis.AssayInput.MUTANTS;
import static org.evometry.fluctuation.analysis.AssayInput.TITERS;
import static org.evometry.fluctuation.analysis.AssayInput.TITER_GROUP;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Run;
import org.evometry.fluctuation.analysis.Cultures.Sample;
import org.evometry.fluctuation.analysis.Quantity.Source;
import org.evometry.numerics.Work;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.evometry.table.Schema;
import org.jspecify.annotations.Nullable;

/** Reads the assays of a run, and warns of everything in its tables that it assumes or leaves aside. */
final class AssayReader {
    /** A column with such a name probably changes the rate, so it is never passed over in silence. */
    private static final Pattern TELLING =
            Pattern.compile("plat(ed|ing)|dilut|volume|censor|final|fraction|cfu|tit(er|re)|cells");

    private static final int MOST_LABELS = 200;

    private final Run run;
    private final AssayInput input;
    private final Schema schema;
    private final Plating plating;
    private final Source mean;
    private final Source cv;
    private final int censored;
    /** For each spare column of labels, its first few distinct values. */
    private final Map<Integer, Set<String>> labels = new LinkedHashMap<>();

    private long rows;
    private long missing;

    private AssayReader(Run run) {
        this.run = run;
        input = new AssayInput(run.setup());
        schema = run.setup().schema(DATA);
        plating = input.plating();
        mean = input.source(Quantity.MEAN);
        cv = input.source(Quantity.CV);
        censored = run.column(CENSORED);
        input.labels().forEach(column -> labels.put(column, new HashSet<>()));
    }

    static List<Group<Sample>> read(Run run, Work step) {
        AssayReader reader = new AssayReader(run);
        reader.warnOfColumns();
        List<Group<Cultures>> groups =
                reader.input.isWide() ? reader.wide(step.part(0.9)) : reader.tall(step.part(0.9));
        if (run.setup().has(TITERS) && !reader.input.ignoresFinalCounts()) {
            reader.addTiters(groups, step.part(0.1));
        }
        OptionalInt countable = run.find(AssayInput.TNTC).map(OptionalInt::of).orElse(OptionalInt.empty());
        boolean expectsPlated = reader.plating.givesPlatedFraction();
        List<Group<Sample>> samples = new ArrayList<>(groups.size());
        for (Group<Cultures> group : groups) {
            step.checkCancelled();
            samples.add(Group.of(group.label(), group.get().sample(countable, expectsPlated, step)));
        }
        return samples;
    }

    private List<Group<Cultures>> tall(Work step) {
        List<Group<Cultures>> groups = Groups.collect(run, GROUP, step, Cultures::new, (cultures, row) -> {
            missing += add(cultures, row, input.mutants()) ? 0 : 1;
            if (rows++ < 100_000) {
                labels.forEach((column, seen) -> remember(seen, row.text(column)));
            }
        });
        if (missing > 0) {
            run.warn("Skipped " + missing + (missing == 1 ? " row" : " rows") + " with a missing value in column "
                    + name(input.mutants()) + ".");
        }
        labels.forEach((column, seen) -> {
            if (groups.size() == 1 && seen.size() > 1 && 2L * seen.size() <= rows) {
                run.warn("All rows are pooled into one assay, although column " + name(column) + " has several"
                        + " labels. To keep them apart, choose it as " + GROUP.mention() + ".");
            }
        });
        return groups;
    }

    private static void remember(Set<String> seen, @Nullable String label) {
        if (label != null && (seen.size() < MOST_LABELS || seen.contains(label))) {
            seen.add(label);
        }
    }

    private List<Group<Cultures>> wide(Work step) {
        List<Group<Cultures>> groups = new ArrayList<>();
        input.strains()
                .forEach(column -> groups.add(Group.of(schema.column(column).name(), new Cultures())));
        int[] blanks = new int[groups.size()];
        long count = run.read(DATA, step, row -> {
            step.checkCancelled();
            for (int i = 0; i < blanks.length; i++) {
                int column = input.strains().get(i);
                boolean counted = add(groups.get(i).get(), row, column);
                // Empty cells below the last count only show that the column is shorter.
                missing += counted ? blanks[i] : row.text(column) == null ? 0 : 1;
                blanks[i] = counted ? 0 : blanks[i] + (row.text(column) == null ? 1 : 0);
            }
        });
        if (count == 0) {
            throw new InputException("There are no rows in " + schema.source() + ".");
        }
        if (missing > 0) {
            run.warn("Skipped " + missing + (missing == 1 ? " missing count" : " missing counts")
                    + ". A plate with no colonies must be written as 0.");
        }
        return groups;
    }

    /** False if the row has no mutant count; its final count still serves. */
    private boolean add(Cultures cultures, Cursor row, int column) {
        CountCell cell = CountCell.read(row, column, censored);
        double finalCount = plating.finalCount(row);
        cultures.addTiter(finalCount);
        cultures.mean().add(mean.read(row), cell != null, row, mean.column());
        cultures.cv().add(cv.read(row), cell != null, row, cv.column());
        cultures.plated().add(plating.platedFraction(row), cell != null, row, plating.platedColumn());
        if (cell != null) {
            cultures.add(cell, finalCount, row, column);
        }
        return cell != null;
    }

    private void addTiters(List<Group<Cultures>> groups, Work step) {
        Plating plates = input.titerPlating();
        int column = input.titerGroup();
        Map<String, Cultures> byLabel = new LinkedHashMap<>();
        long[] empty = new long[1];
        run.read(TITERS, step, row -> {
            double count = plates.finalCount(row);
            empty[0] += Double.isNaN(count) ? 1 : 0;
            byLabel.computeIfAbsent(column < 0 ? "" : Groups.label(row, column), label -> new Cultures())
                    .addTiter(count);
        });
        if (empty[0] > 0) {
            run.warn("Skipped " + empty[0] + (empty[0] == 1 ? " row" : " rows") + " of the titers with no count.");
        }
        if (column < 0 && groups.size() > 1) {
            run.warn("The titers have no group column, so they serve every group. Choose one with "
                    + TITER_GROUP.mention() + ".");
        }
        boolean shared = column < 0 || (!input.isGrouped() && byLabel.size() == 1);
        Set<String> unmatched = new LinkedHashSet<>(shared ? Set.of() : byLabel.keySet());
        List<String> lacking = new ArrayList<>();
        for (Group<Cultures> group : groups) {
            step.checkCancelled();
            Cultures titers = shared ? byLabel.values().stream().findFirst().orElse(null) : byLabel.get(group.label());
            unmatched.remove(group.label());
            if (titers == null) {
                lacking.add(group.label());
            } else {
                group.get().addTiters(titers);
            }
        }
        if (!unmatched.isEmpty()) {
            run.warn("The titers of " + Names.list(unmatched) + " match no group of mutant counts.");
        }
        if (!lacking.isEmpty()) {
            run.warn("There are no titers" + (input.isGrouped() ? " for " + Names.list(lacking) : " to use") + ".");
        }
    }

    private void warnOfColumns() {
        if (input.isWide() && run.get(LAYOUT) == AssayInput.Layout.AUTO) {
            run.warn("Reading each column as the counts of one strain, because none is called \"mutants\". To confirm,"
                    + " set " + LAYOUT.mention() + " to wide.");
        } else if (!input.isWide() && !run.setup().hasColumn(MUTANTS) && schema.size() > 1) {
            run.warn("Using column " + name(input.mutants()) + " for " + MUTANTS.mention()
                    + ", as the only one that could serve."
                    + (input.labels().isEmpty() || input.isGrouped()
                            ? ""
                            : " If each column is a strain, set " + LAYOUT.mention() + " to wide."));
        }
        for (int column : input.spare()) {
            if (TELLING.matcher(Names.key(schema.column(column).name())).find()) {
                run.warn("Column " + name(column) + " is not used. If it gives final counts or plating, choose it in"
                        + " the matching column setting.");
            }
        }
        boolean fromTiters = run.setup().has(TITERS) && input.titerPlating().usesColonies();
        for (Quantity quantity : Quantity.values()) {
            int column = run.column(quantity.columnSetting());
            boolean ofPlates = quantity == Quantity.DILUTION || quantity == Quantity.TITER_VOLUME;
            if (column >= 0
                    && column != input.mutants()
                    && input.source(quantity).column() < 0) {
                run.warn("Column " + name(column) + " is not used, because a setting replaces it.");
            } else if (ofPlates
                    && input.source(quantity).isGiven()
                    && !plating.usesColonies()
                    && !(fromTiters && column < 0)) {
                run.warn((column >= 0
                                ? "Column " + name(column)
                                : quantity.constantSetting().orElseThrow().mention())
                        + " is not used: it belongs to colonies on non-selective plates. For selective plates, give "
                        + Quantity.SELECTIVE_VOLUME.howToGive() + ", or the plated fraction.");
            }
        }
        if (run.setup().has(TITERS) && (input.ignoresFinalCounts() || mean.isGiven())) {
            run.warn("Where a mean final count is stated, it replaces that of the titers.");
        }
    }

    private String name(int column) {
        return Names.quote(schema.column(column).name());
    }
}
