package org.evometry.gpd.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.internal.Doubles;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;

/** Turns fitness values into excesses over a threshold. */
final class ShiftAnalysis implements Analysis {
    private static final Parameter<Double> THRESHOLD = Parameter.number("threshold", "Known threshold")
            .help("Keeps the values strictly above this one, such as the wild type's fitness, and subtracts it instead"
                    + " of the smallest value.");

    private static final Column LABEL = new Column(
            Output.GROUP,
            ColumnType.TEXT,
            "The group's label, added when the group column has another name, so that later steps keep groups apart.");

    private static final Output EXCESSES = Output.table(
                    "excesses", "Excesses", "The rows that are kept, in input order.")
            .copying(Shared.FITNESS_TABLE)
            .varying(LABEL, setup -> addsLabel(setup) ? List.of(LABEL) : List.of())
            .number("excess", "Fitness less the threshold; always positive.");

    private static final Declaration DECLARATION = Declaration.of(Family.GPD, "shift", "Shift Fitness Effects")
            .summary("Turns fitness values into excesses over the smallest of them, or over a known threshold.")
            .description("""
                Experiments miss beneficial mutations of small effect, and the gap that they leave imitates a \
                bounded tail. Subtracting the smallest observed fitness and dropping that mutant removes the gap \
                without changing the shape of the tail, and needs no wild-type fitness.

                Give one row per distinct mutation. Values that tie with the threshold are dropped too. The \
                result goes to GPD Fit and to the Domain of Attraction Test.\
                """)
            .methods(
                    "Fitness values were expressed as excesses over a threshold, and values at or below it were"
                            + " discarded.",
                    Shared.CITATION)
            .keywords("fitness effects", "excess", "threshold", "peaks over threshold", "beneficial mutations")
            .inputs(Shared.FITNESS_TABLE)
            .parameters(Shared.FITNESS, Shared.TOP, THRESHOLD, Shared.FITNESS_GROUP)
            .outputs(EXCESSES)
            .example(Example.of(Shared.FITNESS_TABLE, "gpd_fitness.csv"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        Shared.checkOneCut(setup, THRESHOLD);
    }

    @Override
    public void run(Run run) {
        Optional<Double> threshold = run.find(THRESHOLD);
        Optional<Integer> top = run.find(Shared.TOP);
        List<Group<Doubles>> groups = Groups.numbers(
                run, Shared.FITNESS, Shared.FITNESS_GROUP, run.work().part(0.4), Doubles::new, Doubles::add);
        Shared.warnIfReplicated(run, Shared.FITNESS_TABLE, Shared.FITNESS_GROUP);
        top.ifPresent(count -> Groups.warn(
                run,
                groups,
                values -> values.size() < count,
                "There are fewer than " + count + " values, so all are used."));
        List<Group<Cut>> shifted = Groups.map(run, groups, run.work().part(0.1), (group, work) -> {
            Cut cut = threshold.isPresent()
                    ? Cut.over(group.get(), threshold.get(), work)
                    : Cut.belowTop(group.get(), top.orElse(Integer.MAX_VALUE), work);
            if (cut.kept() == 0) {
                throw new NoEstimateException(
                        "no value is above the " + (threshold.isPresent() ? "threshold" : "smallest one kept"));
            }
            return cut;
        });
        long ties = shifted.stream()
                .flatMap(g -> g.result().stream())
                .mapToLong(Cut::ties)
                .sum();
        Groups.warn(
                run,
                shifted,
                cut -> cut.ties() > 0,
                "Dropped " + ties + (ties == 1 ? " value that ties" : " values that tie") + " with the "
                        + (threshold.isPresent() ? "threshold" : "minimum") + ", because an excess of zero cannot be"
                        + " fitted.");
        write(run, shifted);
    }

    private static void write(Run run, List<Group<Cut>> groups) {
        Map<String, Cut> byLabel = new HashMap<>();
        groups.forEach(group -> group.result().ifPresent(cut -> byLabel.put(group.label(), cut)));
        int fitness = run.column(Shared.FITNESS);
        int group = run.column(Shared.FITNESS_GROUP);
        boolean addsLabel = addsLabel(run.setup());
        Row row = run.row(EXCESSES);
        run.read(Shared.FITNESS_TABLE, run.work().part(0.5), input -> {
            String label = group < 0 ? "" : Groups.label(input, group);
            Cut cut = byLabel.get(label);
            double excess = cut == null ? 0 : cut.excessOf(input.number(fitness));
            if (excess > 0) {
                row.copy(input).set("excess", excess);
                if (addsLabel) {
                    row.group(label);
                }
                row.add();
            }
        });
    }

    private static boolean addsLabel(Setup setup) {
        return setup.columnName(Shared.FITNESS_GROUP)
                .filter(name -> !name.equals(Output.GROUP))
                .isPresent();
    }
}
