package org.evometry.analysis;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.plot.Figure;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.RowSink;
import org.evometry.table.Schema;
import org.evometry.table.Table;

/** What an analysis works with while it runs: its setup, input rows, output rows, plots and warnings. */
public final class Run {
    private static final int MOST_WARNINGS = 50;
    private static final int ROWS_PER_CHECK = 256;
    private static final int CELLS_PER_CHECK = 1 << 16;

    private final Setup setup;
    private final Map<String, Table> inputs;
    private final Host host;
    private final Work work;
    private final Map<String, Row> rows = new HashMap<>();
    private final Set<String> warnings = new HashSet<>();

    private Run(Setup setup, Map<String, Table> inputs, Host host, Work work) {
        this.setup = setup;
        this.inputs = Map.copyOf(inputs);
        this.host = host;
        this.work = work;
    }

    /**
     * Runs an analysis to its end.
     *
     * @param inputs each connected table, by its input's name
     * @return the setup that the run used
     * @throws InputException if the input or the settings cannot be used
     * @throws java.util.concurrent.CancellationException if the work is cancelled
     */
    public static Setup execute(Analysis analysis, Settings settings, Map<String, Table> inputs, Host host, Work work) {
        Map<String, Schema> schemas = new HashMap<>();
        inputs.forEach((name, table) -> schemas.put(name, table.schema()));
        Setup setup = Setup.of(analysis, settings, schemas);
        Run run = new Run(setup, inputs, host, work);
        setup.guesses().forEach(run::warn);
        for (Output output : analysis.declaration().outputs()) {
            Schema schema = output.schema(setup);
            RowSink sink = host.wants(output) ? host.open(output, schema) : cells -> {};
            int copied = output.copiedInput().map(in -> setup.schema(in).size()).orElse(0);
            run.rows.put(output.name(), new Row(schema, copied, sink, work));
        }
        try {
            analysis.run(run);
        } catch (NoEstimateException e) {
            throw new InputException("No result: " + e.reason() + ".", e);
        }
        work.progress(1);
        return setup;
    }

    public Setup setup() {
        return setup;
    }

    /** See {@link Settings#get}. */
    public <T> T get(Parameter<T> parameter) {
        return setup.get(parameter);
    }

    /** See {@link Settings#find}. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        return setup.find(parameter);
    }

    /** See {@link Setup#column}. */
    public int column(Parameter<String> parameter) {
        return setup.column(parameter);
    }

    /** The value of {@link Parameter#SEED}, which the analysis must declare. */
    public Seed seed() {
        return Seed.of(get(Parameter.SEED));
    }

    /** The whole job; give each step a {@linkplain Work#part part} of it. */
    public Work work() {
        return work;
    }

    public Table table(Input input) {
        Table table = inputs.get(input.name());
        if (table == null) {
            throw new IllegalStateException("The input " + input.name() + " is not connected");
        }
        return table;
    }

    /** Streams an input's rows, reporting progress and cancellation to {@code step}, and returns their number. */
    public long read(Input input, Work step, Consumer<Cursor> eachRow) {
        int columns = Math.max(1, table(input).schema().size());
        int rowsPerCheck = Math.max(1, Math.min(ROWS_PER_CHECK, CELLS_PER_CHECK / columns));
        long count = 0;
        try (Cursor cursor = table(input).open()) {
            while (cursor.next()) {
                if (count++ % rowsPerCheck == 0) {
                    step.progress(cursor.fractionRead());
                }
                eachRow.accept(cursor);
            }
        }
        step.progress(1);
        return count;
    }

    /** The next row of an output. */
    public Row row(Output output) {
        Row row = rows.get(output.name());
        if (row == null) {
            throw new IllegalArgumentException("The output " + output.name() + " is not declared");
        }
        return row;
    }

    /** See {@link Host#wants}. Skipping an unwanted table must not change the others, nor the warnings. */
    public boolean wants(Output output) {
        return host.wants(output);
    }

    public boolean wantsPlots() {
        return host.wantsPlots();
    }

    /** Offers a plot. The figure is built later, and only if plots are wanted. */
    public void plot(Plot plot, Supplier<Figure> figure) {
        if (host.wantsPlots()) {
            host.plot(plot, figure);
        }
    }

    /** Tells the user something, in whole sentences. For a warning about groups, see {@link Groups#warn}. */
    public synchronized void warn(String message) {
        if (warnings.size() <= MOST_WARNINGS && warnings.add(message)) {
            host.warn(warnings.size() > MOST_WARNINGS ? "Further warnings are left out." : message);
        }
    }
}
