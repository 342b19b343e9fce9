package org.evometry.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Host;
import org.evometry.analysis.Output;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Run;
import org.evometry.analysis.Settings;
import org.evometry.catalogue.Catalogue;
import org.evometry.numerics.Work;
import org.evometry.plot.Figure;
import org.evometry.table.MemoryTable;
import org.evometry.table.RowSink;
import org.evometry.table.Schema;
import org.evometry.table.Table;

/** An analysis with its settings and inputs, run in this JVM with its tables kept in memory. */
record Task(Analysis analysis, Settings settings, Map<String, Table> inputs) {
    static Task of(String command) {
        Analysis analysis = Catalogue.get(command);
        return new Task(analysis, Settings.defaults(analysis.declaration()), Map.of());
    }

    Task set(String name, Object value) {
        return new Task(analysis, settings.with(name, value.toString()), inputs);
    }

    /** Connects the first input. */
    Task input(Table table) {
        return input(analysis.declaration().inputs().get(0).name(), table);
    }

    Task input(String name, Table table) {
        Map<String, Table> more = new HashMap<>(inputs);
        more.put(name, table);
        return new Task(analysis, settings, more);
    }

    /** Runs it as a command would without --out: only the named table is made, and no plots. */
    MemoryTable table(String name, int threads) {
        List<MemoryTable> made = new ArrayList<>();
        run(name, threads, schema -> {
            made.add(new MemoryTable(schema));
            return made.get(0);
        });
        return made.get(0);
    }

    /** The same for its first table. */
    MemoryTable table(int threads) {
        return table(firstTable(), threads);
    }

    /** Runs it for its first table, and keeps only a hash of every cell, so that storing rows costs no time. */
    long hash(int threads) {
        long[] hash = {0};
        run(firstTable(), threads, schema -> cells -> hash[0] = 1_000_003 * hash[0] + Arrays.hashCode(cells));
        return hash[0];
    }

    private String firstTable() {
        return analysis.declaration().outputs().get(0).name();
    }

    private void run(String table, int threads, Function<Schema, RowSink> sink) {
        Run.execute(analysis, settings, inputs, new OneTable(table, sink), Work.withThreads(threads));
    }

    private record OneTable(String name, Function<Schema, RowSink> sink) implements Host {
        @Override
        public boolean wants(Output output) {
            return output.name().equals(name);
        }

        @Override
        public RowSink open(Output output, Schema schema) {
            return sink.apply(schema);
        }

        @Override
        public boolean wantsPlots() {
            return false;
        }

        @Override
        public void plot(Plot plot, Supplier<Figure> figure) {}

        @Override
        public void warn(String message) {}
    }
}
