package org.evometry.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.evometry.numerics.Work;
import org.evometry.plot.Figure;
import org.evometry.table.MemoryTable;
import org.evometry.table.RowSink;
import org.evometry.table.Schema;
import org.evometry.table.Table;

/** The tables, plots and warnings of a run, held in memory: the way to run an analysis from Java. */
public final class Results {
    private final Declaration declaration;
    private final List<MemoryTable> tables = new ArrayList<>();
    private final Map<String, Supplier<Figure>> figures = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private Results(Declaration declaration) {
        this.declaration = declaration;
    }

    /** Runs an analysis; see {@link Run#execute}. */
    public static Results of(Analysis analysis, Settings settings, Map<String, Table> inputs, Work work) {
        Results results = new Results(analysis.declaration());
        Run.execute(analysis, settings, inputs, results.new Collector(), work);
        return results;
    }

    /** The first output table. */
    public MemoryTable table() {
        return tables.get(0);
    }

    public MemoryTable table(String name) {
        return tables.get(declaration.outputs().indexOf(declaration.output(name)));
    }

    /** Builds the plot of this name; empty if the run did not offer it. */
    public Optional<Figure> figure(String name) {
        return Optional.ofNullable(figures.get(name)).map(Supplier::get);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private final class Collector implements Host {
        @Override
        public RowSink open(Output output, Schema schema) {
            MemoryTable table = new MemoryTable(schema);
            tables.add(table);
            return table;
        }

        @Override
        public boolean wantsPlots() {
            return true;
        }

        @Override
        public void plot(Plot plot, Supplier<Figure> figure) {
            figures.put(plot.name(), figure);
        }

        @Override
        public void warn(String message) {
            warnings.add(message);
        }
    }
}
