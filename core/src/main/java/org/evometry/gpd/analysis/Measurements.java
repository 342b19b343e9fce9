package org.evometry.gpd.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.evometry.analysis.ColumnChoice;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Input;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.gpd.ErrorModel;
import org.evometry.gpd.Genotype;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Doubles;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Reads one group's genotypes, from a row per replicate or from means with standard errors. */
final class Measurements {
    /**
     * One genotype.
     *
     * @param replicates the single measurements; empty if only their mean was given
     */
    record Measured(String label, Genotype summary, double mean, double sd, double[] replicates) {}

    static final Input TABLE = Input.table(
            "measurements",
            "Fitness measurements",
            "A row per replicate with a genotype column, or a row per genotype with its standard error and"
                    + " replicates.");

    static final Parameter<String> FITNESS = Parameter.column(
                    "column", "Fitness column", TABLE, ColumnChoice.Content.NUMBERS, "fitness")
            .help("One measurement of fitness, or a genotype's mean.");

    static final Parameter<String> GENOTYPE = Parameter.optionalColumn(
                    "genotype", "Genotype column", TABLE, ColumnChoice.Content.LABELS, "genotype", "mutant")
            .help("The label that the replicates of one genotype share.");

    static final Parameter<String> SE = Parameter.optionalColumn(
                    "se", "Standard error column", TABLE, ColumnChoice.Content.NUMBERS, "se")
            .help("The standard error of each mean, when there is a row per genotype.");

    static final Parameter<String> REPLICATES = Parameter.optionalColumn(
                    "replicates", "Replicate count column", TABLE, ColumnChoice.Content.NUMBERS, "replicates")
            .help("The number of measurements behind each mean, when there is a row per genotype.");

    static final Parameter<String> GROUP = Parameter.group(TABLE);

    private static final int MOST_REPLICATES = 1_000_000;

    private final Map<String, Doubles> replicates = new LinkedHashMap<>();
    private final List<Measured> means = new ArrayList<>();
    private final Set<String> labels = new HashSet<>();

    private Measurements() {}

    static void check(Setup setup) {
        if (givesMeans(setup) ? !setup.hasColumn(REPLICATES) || !setup.hasColumn(SE) : !setup.hasColumn(GENOTYPE)) {
            throw new InputException("Choose " + GENOTYPE.mention() + " for a row per replicate, or both "
                    + SE.mention() + " and " + REPLICATES.mention() + " for a row per genotype. The columns of "
                    + setup.schema(TABLE).source() + " are "
                    + Names.list(setup.schema(TABLE).names()) + ".");
        }
    }

    /** Whether a row is a genotype's mean. A column that the user chose outweighs those found by their names. */
    static boolean givesMeans(Setup setup) {
        return chosen(setup, SE)
                || chosen(setup, REPLICATES)
                || (setup.hasColumn(SE) && setup.hasColumn(REPLICATES) && !chosen(setup, GENOTYPE));
    }

    static List<Group<List<Measured>>> read(Run run, ErrorModel model, Work step) {
        boolean givesMeans = givesMeans(run.setup());
        int fitness = run.column(FITNESS);
        int genotype = run.column(GENOTYPE);
        Map<Parameter<String>, Long> missing = new LinkedHashMap<>();
        List<Group<Measurements>> groups = Groups.collect(run, GROUP, step, Measurements::new, (group, row) -> {
            double value = finite(row, fitness);
            String label = genotype < 0 ? null : row.text(genotype);
            if (model == ErrorModel.LOGNORMAL && value <= 0) {
                throw row.error(fitness, "lognormal error needs positive fitness values");
            }
            if (Double.isNaN(value)) {
                missing.merge(FITNESS, 1L, Long::sum);
            } else if (givesMeans) {
                group.addMean(run, row, model, label == null ? "" : label, value);
            } else if (label == null) {
                missing.merge(GENOTYPE, 1L, Long::sum);
            } else {
                group.replicates.computeIfAbsent(label, unused -> new Doubles()).add(value);
            }
        });
        missing.forEach((column, count) -> Groups.warnMissing(run, column, count));
        return groups.stream()
                .map(group -> Group.of(group.label(), group.get().genotypes(model, step)))
                .toList();
    }

    /** A genotype whose fitness is known is never skipped for want of its error, because that would thin the tail. */
    private void addMean(Run run, Cursor row, ErrorModel model, String label, double mean) {
        int seColumn = run.column(SE);
        int countColumn = run.column(REPLICATES);
        double se = finite(row, seColumn);
        double count = finite(row, countColumn);
        if (!(count >= 1 && count <= MOST_REPLICATES && count == Math.rint(count))) {
            throw row.error(countColumn, "the number of replicates must be a whole number from 1 to 1,000,000");
        }
        if (se < 0 || (Double.isNaN(se) && count > 1)) {
            throw row.error(seColumn, "a mean of several replicates needs a standard error of zero or more");
        }
        if (!label.isEmpty() && !labels.add(label)) {
            run.warn("Some labels in " + GENOTYPE.mention() + " are repeated, but with standard errors each row is"
                    + " taken as a distinct genotype.");
        }
        Genotype summary = Genotype.ofMean(model, mean, se, (int) count);
        means.add(new Measured(label, summary, mean, count == 1 ? 0 : se * Math.sqrt(count), new double[0]));
    }

    private List<Measured> genotypes(ErrorModel model, Work work) {
        List<Measured> all = new ArrayList<>(means);
        replicates.forEach((label, list) -> {
            work.checkCancelled();
            double[] values = list.toArray();
            Genotype raw = Genotype.ofReplicates(ErrorModel.NORMAL, values);
            Genotype summary = model == ErrorModel.NORMAL ? raw : Genotype.ofReplicates(model, values);
            all.add(new Measured(label, summary, raw.mean(), raw.sd(), values));
        });
        return all;
    }

    private static boolean chosen(Setup setup, Parameter<String> column) {
        return setup.hasColumn(column) && !setup.settings().text(column).isEmpty();
    }

    private static double finite(Cursor row, int column) {
        double value = row.number(column);
        if (Math.abs(value) > Genotype.LARGEST) {
            throw row.error(column, Double.isInfinite(value) ? "the value is infinite" : "the value is beyond 1e150");
        }
        return value;
    }
}
