package org.evometry.analysis;

import java.util.Arrays;
import org.evometry.analysis.ColumnChoice.Content;
import org.evometry.numerics.NoEstimateException;

/** A small analysis that uses each part of the model. */
final class MeanAnalysis implements Analysis {
    enum Method {
        PLAIN,
        SHIFTED_UP
    }

    static final Input DATA = Input.table("data", "Values", "Measurements.");
    static final Parameter<String> COLUMN =
            Parameter.column("column", "Value column", DATA, Content.NUMBERS, "fitness_value");
    static final Parameter<String> GROUP = Parameter.group(DATA);
    static final Parameter<Method> METHOD = Parameter.choice("method", "Method", Method.PLAIN);
    static final Parameter<Double> SHIFT = Parameter.number("shift", "Shift")
            .above(0)
            .required()
            .onlyWhen("the method is shifted-up", s -> s.get(METHOD) == Method.SHIFTED_UP);
    static final Output MEANS = Output.table("means", "Means", "A row per group.")
            .grouped(GROUP)
            .number("mean", "The mean.")
            .note();
    static final Output ROWS =
            Output.table("rows", "Rows", "The input.").copying(DATA).number("twice", "The value, doubled.");

    @Override
    public Declaration declaration() {
        return Declaration.of(Family.GPD, "mean", "Mean")
                .inputs(DATA)
                .parameters(COLUMN, GROUP, METHOD, SHIFT)
                .outputs(MEANS, ROWS)
                .build();
    }

    @Override
    public void run(Run run) {
        double shift = run.find(SHIFT).orElse(0.0);
        var groups = Groups.numbers(run, COLUMN, GROUP, run.work().part(0.3));
        for (var group : Groups.map(run, groups, run.work().part(0.3), (g, work) -> mean(g.get()) + shift)) {
            Row row = run.row(MEANS).group(group.label()).note(group.trouble());
            group.result().ifPresent(mean -> row.set("mean", mean));
            row.add();
        }
        run.read(DATA, run.work().part(0.4), in -> run.row(ROWS)
                .copy(in)
                .set("twice", 2 * in.number(run.column(COLUMN)))
                .add());
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow(() -> new NoEstimateException("there are no values"));
    }
}
