package org.evometry.gpd.analysis;

import java.util.Arrays;
import java.util.List;
import org.evometry.analysis.ColumnChoice;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Input;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.gpd.GpdFit;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Doubles;
import org.evometry.table.Names;

/**
 * One group's excesses and their fit.
 *
 * @param excesses the positive ones, in rising order
 * @param zeros how many were dropped for being zero
 */
record Sample(double[] excesses, int zeros, GpdFit fit) {
    static final Input TABLE = Input.table(
            "excesses", "Excesses", "One row per mutation, with its excess over a threshold, as Shift gives it.");

    static final Parameter<String> COLUMN = Parameter.column(
                    "column", "Excess column", TABLE, ColumnChoice.Content.NUMBERS, "excess")
            .help("Fitness less the threshold. Zeros are dropped, and negative values are refused.");

    static final Parameter<String> GROUP = Parameter.group(TABLE);

    static final List<Caution<Sample>> CAUTIONS = List.of(
            new Caution<>(
                    sample -> sample.zeros() > 0,
                    "zeros dropped",
                    "Excesses of zero (ties with the threshold) were dropped, because one makes the likelihood"
                            + " unbounded."),
            new Caution<>(
                    Sample::startsFarFromZero,
                    "looks unshifted",
                    "The values look unshifted: the smallest is far from zero for their spacing, which imitates a"
                            + " bounded tail. Pass them through Shift Fitness Effects (shift) first."),
            new Caution<>(
                    Sample::hasCeiling,
                    "the largest value is repeated",
                    "The largest value is repeated. A limit of the assay, coarse rounding or one mutation counted"
                            + " twice imitates a bounded tail."),
            new Caution<>(
                    sample -> sample.fit().kappa() > 1 && sample.excesses()[0] < 1e-6 * sample.excesses()[1],
                    "one excess is almost zero",
                    "One excess is almost zero, which by itself can give a heavy-tailed fit. If it is a tie with the"
                            + " threshold, spoiled by rounding, remove it."));

    /** Reads and fits every group. */
    static List<Group<Sample>> read(Run run, Work step) {
        int column = run.column(COLUMN);
        long[] missing = new long[1];
        List<Group<Doubles>> groups = Groups.collect(run, GROUP, step.part(0.7), Doubles::new, (values, row) -> {
            double value = row.number(column);
            if (Double.isNaN(value)) {
                missing[0]++;
            } else if (Double.isInfinite(value)) {
                throw row.error(column, "the value is infinite");
            } else if (value < 0) {
                throw row.error(
                        column, "an excess cannot be negative; pass fitness through Shift Fitness Effects (shift)");
            } else {
                values.add(value);
            }
        });
        Groups.warnMissing(run, COLUMN, missing[0]);
        Shared.warnIfReplicated(run, TABLE, GROUP);
        String name = run.setup().columnName(COLUMN).orElseThrow();
        if (Names.key(name).equals("fitness")) {
            run.warn("Column " + Names.quote(name) + " looks unshifted: its values are taken as excesses over zero."
                    + " Unless that is meant, pass them through Shift Fitness Effects (shift) first.");
        }
        return Groups.map(run, groups, step.part(0.3), (group, work) -> of(group.get(), work));
    }

    private static Sample of(Doubles values, Work work) {
        // One more than a fit takes is enough to have the sample refused.
        Doubles kept = new Doubles();
        values.forEachChunk(work, chunk -> {
            for (double value : chunk) {
                if (value > 0 && kept.size() <= GpdFit.MAX_SIZE) {
                    kept.add(value);
                }
            }
        });
        double[] positive = kept.toArray();
        work.checkCancelled();
        GpdFit fit = GpdFit.of(positive);
        work.checkCancelled();
        Arrays.sort(positive);
        return new Sample(positive, values.size() - positive.length, fit);
    }

    /**
     * Near zero any generalized Pareto density is almost flat, so the first of the j smallest values exceeds a share r
     * of the last with probability {@code (1 - r)^(j - 1)}.
     */
    private boolean startsFarFromZero() {
        int last = Math.min(excesses.length, 10) - 1;
        double next = Arrays.stream(excesses)
                .skip(last)
                .filter(x -> x > excesses[0])
                .findFirst()
                .orElseThrow();
        return Math.pow(1 - excesses[0] / next, last) < 0.001;
    }

    private boolean hasCeiling() {
        return fit.kappa() < 0 && excesses[excesses.length - 1] == excesses[excesses.length - 2];
    }
}
