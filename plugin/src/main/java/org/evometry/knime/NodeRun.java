package org.evometry.knime;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Host;
import org.evometry.analysis.Output;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Run;
import org.evometry.analysis.Settings;
import org.evometry.analysis.Setup;
import org.evometry.numerics.Work;
import org.evometry.plot.Figure;
import org.evometry.plot.PlotException;
import org.evometry.table.Names;
import org.evometry.table.RowSink;
import org.evometry.table.Schema;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;

/** One execution of a node, which collects the analysis's tables, plots and warnings. */
final class NodeRun implements Host {
    /** One pixel: an image port has to hold something, even where nothing can be drawn. */
    private static final String BLANK_PNG =
            "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg==";

    private final Analysis analysis;
    private final Declaration declaration;
    private final Map<String, InputTable> inputs;
    private final ExecutionContext context;
    private final List<OutputTable> outputs = new ArrayList<>();
    private final Map<Plot, Supplier<Figure>> figures = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();

    NodeRun(Analysis analysis, Map<String, InputTable> inputs, ExecutionContext context) {
        this.analysis = analysis;
        this.declaration = analysis.declaration();
        this.inputs = inputs;
        this.context = context;
    }

    void execute(Settings settings) {
        InputTable first = declaration.inputs().isEmpty()
                ? null
                : inputs.get(declaration.inputs().get(0).name());
        if (first != null && first.isEmpty()) {
            passOnEmptiness(settings, first);
        } else {
            try (ThreadShare threads = ThreadShare.reserve()) {
                Work work = Work.observed(threads.count(), this::isCancelled, context::setProgress);
                Run.execute(analysis, settings, Map.copyOf(inputs), this, work);
            }
        }
    }

    /** A workflow that meets an empty table, in one turn of a loop for example, is expected to carry on. */
    private void passOnEmptiness(Settings settings, InputTable empty) {
        Map<String, Schema> schemas = new HashMap<>();
        inputs.forEach((name, table) -> schemas.put(name, table.schema()));
        Setup setup = Setup.of(analysis, settings, schemas);
        declaration.outputs().forEach(output -> open(output, output.schema(setup)));
        warn("There are no rows in " + empty.schema().source() + ", so the results are empty.");
    }

    private boolean isCancelled() {
        try {
            context.checkCanceled();
            return false;
        } catch (CanceledExecutionException e) {
            return true;
        }
    }

    List<BufferedDataTable> tables() throws CanceledExecutionException {
        List<BufferedDataTable> tables = new ArrayList<>();
        for (OutputTable output : outputs) {
            tables.add(output.finish());
        }
        return tables;
    }

    List<String> warnings() {
        return warnings;
    }

    /** A PNG for every declared plot; one that cannot be drawn is blank, with a warning. */
    Map<Plot, byte[]> drawPlots() throws CanceledExecutionException {
        Map<Plot, byte[]> images = new LinkedHashMap<>();
        for (Plot plot : declaration.plots()) {
            context.checkCanceled();
            Supplier<Figure> figure = figures.getOrDefault(
                    plot, () -> Figure.empty(plot.title(), "There is nothing to show for these data and settings"));
            try {
                images.put(plot, Drawing.png(figure, context));
            } catch (RuntimeException e) {
                context.checkCanceled();
                String cause = e instanceof PlotException ? e.getMessage() : e.toString();
                warn("The plot " + Names.quote(plot.title()) + " could not be drawn: " + cause + ".");
                images.put(plot, Base64.getDecoder().decode(BLANK_PNG));
            }
        }
        return images;
    }

    @Override
    public RowSink open(Output output, Schema schema) {
        InputTable copied =
                output.copiedInput().map(input -> inputs.get(input.name())).orElse(null);
        OutputTable table = new OutputTable(context, schema, copied);
        outputs.add(table);
        return table;
    }

    @Override
    public boolean wantsPlots() {
        return true;
    }

    @Override
    public void plot(Plot plot, Supplier<Figure> figure) {
        figures.put(plot, figure);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }
}
