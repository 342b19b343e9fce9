package org.evometry.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Doubles;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Repeats an analysis per group, in input order, so that trouble in one group never loses the others. */
public final class Groups {
    /** The label of rows whose group cell is empty. */
    public static final String UNLABELLED = "(no label)";

    private static final int MOST_GROUPS = 2_000_000;

    private Groups() {}

    /**
     * Reads the rows of the group setting's input into one collector per group. Without a group column there is one
     * group, with an empty label.
     *
     * @throws InputException if the table has no rows
     */
    public static <T> List<Group<T>> collect(
            Run run, Parameter<String> group, Work step, Supplier<T> start, BiConsumer<T, Cursor> add) {
        Input input = group.columnChoice().orElseThrow().input();
        int column = run.column(group);
        Map<String, T> collectors = new LinkedHashMap<>();
        long rows = run.read(input, step, row -> {
            String label = column < 0 ? "" : label(row, column);
            add.accept(collectors.computeIfAbsent(label, unused -> start.get()), row);
            if (collectors.size() > MOST_GROUPS) {
                throw row.error(column, "there are more than " + MOST_GROUPS + " groups, which is the limit");
            }
        });
        if (rows == 0) {
            throw new InputException(
                    "There are no rows in " + run.setup().schema(input).source() + ".");
        }
        if (collectors.containsKey(UNLABELLED)) {
            run.warn("Rows with an empty group cell form the group " + Names.quote(UNLABELLED) + ".");
        }
        List<Group<T>> groups = new ArrayList<>(collectors.size());
        collectors.forEach((label, collector) -> {
            step.checkCancelled();
            groups.add(Group.of(label, collector));
        });
        return groups;
    }

    /** The label of a row's group, as {@link #collect} gives it. */
    public static String label(Cursor row, int column) {
        String label = row.text(column);
        return label == null ? UNLABELLED : label;
    }

    /** Reads a column of finite numbers per group. Missing cells are skipped and counted in a warning. */
    public static List<Group<double[]>> numbers(Run run, Parameter<String> values, Parameter<String> group, Work step) {
        List<Group<Doubles>> groups = numbers(run, values, group, step, Doubles::new, Doubles::add);
        return step.part(0)
                .map(
                        groups.size(),
                        (i, share) -> Group.of(
                                groups.get(i).label(), groups.get(i).get().toArray(share)));
    }

    /** Reads the same numbers into one collector per group, where an array could be too large. */
    public static <T> List<Group<T>> numbers(
            Run run,
            Parameter<String> values,
            Parameter<String> group,
            Work step,
            Supplier<T> start,
            ObjDoubleConsumer<T> add) {
        int column = run.column(values);
        long[] missing = new long[1];
        List<Group<T>> groups = collect(run, group, step, start, (collector, row) -> {
            double value = row.number(column);
            if (Double.isNaN(value)) {
                missing[0]++;
            } else if (Double.isInfinite(value)) {
                throw row.error(column, "the value is infinite");
            } else {
                add.accept(collector, value);
            }
        });
        warnMissing(run, values, missing[0]);
        return groups;
    }

    /** Warns, unless the count is 0, that rows were skipped because this column's cell is missing. */
    public static void warnMissing(Run run, Parameter<String> column, long count) {
        if (count > 0) {
            run.warn("Skipped " + count + (count == 1 ? " row" : " rows") + " with a missing value in column "
                    + Names.quote(run.setup().columnName(column).orElse(column.name())) + ".");
        }
    }

    /**
     * Computes a result for each group, in parallel. A group that throws {@link NoEstimateException} gets its reason as
     * {@link Group#trouble} and a warning; a group that was already in trouble stays so. Input with no groups has
     * nothing else to save, so there the exception ends the run.
     */
    public static <T, R> List<Group<R>> map(
            Run run, List<Group<T>> groups, Work step, BiFunction<Group<T>, Work, R> compute) {
        List<Group<R>> results = step.map(groups.size(), (index, work) -> {
            Group<T> group = groups.get(index);
            if (group.content() == null) {
                return new Group<R>(group.label(), null, group.trouble());
            }
            try {
                return Group.of(group.label(), compute.apply(group, work));
            } catch (NoEstimateException e) {
                if (group.label().isEmpty()) {
                    throw e;
                }
                return new Group<R>(group.label(), null, e.reason());
            }
        });
        List<Group<R>> failed =
                results.stream().filter(g -> g.content() == null).toList();
        if (!failed.isEmpty()) {
            boolean oneReason = failed.stream().map(Group::trouble).distinct().count() == 1;
            run.warn(named(failed) + "No result: " + failed.get(0).trouble()
                    + (oneReason ? "." : " (the first; the note column gives each reason)."));
        }
        return results;
    }

    /** Gives one warning that names the groups whose content meets a condition, if there are any. */
    public static <T> void warn(Run run, List<Group<T>> groups, Predicate<T> condition, String message) {
        List<Group<T>> affected = new ArrayList<>();
        for (Group<T> group : groups) {
            run.work().checkCancelled();
            if (group.result().filter(condition).isPresent()) {
                affected.add(group);
            }
        }
        if (!affected.isEmpty()) {
            run.warn(named(affected) + message);
        }
    }

    private static <T> String named(List<Group<T>> groups) {
        if (groups.get(0).label().isEmpty()) {
            return "";
        }
        return (groups.size() == 1 ? "Group " : "Groups ")
                + Names.list(groups.stream().map(Group::label).toList()) + ": ";
    }
}
