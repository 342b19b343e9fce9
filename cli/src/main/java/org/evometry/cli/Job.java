package org.evometry.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Host;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.numerics.Work;
import org.evometry.plot.Figure;
import org.evometry.table.InputException;
import org.evometry.table.RowSink;
import org.evometry.table.Schema;
import org.jspecify.annotations.Nullable;

/** One run of an analysis from the command line. Nothing is printed or replaced until the analysis has succeeded. */
final class Job {
    static final String REPORT = "report.html";

    private static final int ROWS_AT_TERMINAL = 1000;
    private static final int ROWS_IN_DEMO = 8;

    private final Analysis analysis;
    private final Declaration declaration;
    private final List<String> words;
    private final Shell shell;
    private final Arguments arguments;
    private final Output printed;
    private final boolean aligned;
    private final int threads;

    Job(Analysis analysis, List<String> words, Shell shell) {
        this.analysis = analysis;
        this.declaration = analysis.declaration();
        this.words = words;
        this.shell = shell;
        List<String> flags = new ArrayList<>();
        for (Parameter<?> parameter : declaration.parameters()) {
            if (parameter.kind() == Parameter.Kind.FLAG) {
                flags.add(parameter.name());
            }
        }
        boolean takesFile = !declaration.inputs().isEmpty()
                || Options.fileSetting(declaration).isPresent();
        arguments = new Arguments(declaration.command(), words, Options.names(declaration), flags, takesFile ? 1 : 0);
        threads = arguments.find(Options.THREADS).orElse(Runtime.getRuntime().availableProcessors());
        String table = arguments.find(Options.TABLE).orElse(null);
        printed = table == null ? declaration.outputs().get(0) : declaration.output(table);
        Options.Layout layout = arguments.find(Options.PRINT).orElse(Options.Layout.AUTO);
        aligned = layout == Options.Layout.AUTO
                ? shell.reader() == Shell.Reader.TERMINAL
                : layout == Options.Layout.ALIGNED;
    }

    /** In the demo, all that a report shows is computed even without --out, and few rows are printed. */
    Outcome run(boolean inDemo) {

        try (Scratch scratch = Scratch.temporary();
                Spool spool = new Spool(scratch);
                Status status = new Status(declaration.command(), shell)) {
            Inputs inputs = new Inputs(declaration, arguments, shell, scratch, status::warn);
            if (shell.reader() == Shell.Reader.FILE && OutFolder.isAmong(Path.of("/dev/stdout"), inputs.files())) {
                throw new InputException("Standard output is redirected into an input. Choose another file.");
            }
            try (OutFolder folder = outFolder(inputs.files());
                    Collector results = new Collector(folder, spool, status, inDemo || folder != null)) {
                Work work = Work.observed(threads, () -> false, status::progress);
                Setup setup = Run.execute(analysis, inputs.settings(), inputs.tables(), results, work);
                List<Outcome.Picture> pictures = results.finish();
                Outcome outcome = new Outcome(
                        Words.join(declaration.command(), words),
                        setup,
                        inputs.typedNames(),
                        status.warnings(),
                        results.previews,
                        pictures);
                status.clear();
                if (folder != null) {
                    folder.write(REPORT, Report.of(outcome).getBytes(StandardCharsets.UTF_8));
                    folder.commit();
                }
                if (aligned) {
                    Preview table = Objects.requireNonNull(results.previews.get(printed));
                    shell.print(Aligned.of(table, inDemo ? ROWS_IN_DEMO : ROWS_AT_TERMINAL, shell.width()));
                } else {
                    spool.release(shell);
                }
                if (folder != null && shell.watched()) {
                    shell.err().println("The report is " + folder.target(REPORT) + ".");
                }
                return outcome;
            }
        }
    }

    private @Nullable OutFolder outFolder(List<Path> inputs) {
        Path folder = arguments.find(Options.OUT).orElse(null);
        if (folder == null) {
            return null;
        }
        List<String> names = new ArrayList<>(List.of(REPORT));
        for (Output output : declaration.outputs()) {
            names.add(output.name() + ".csv");
        }
        for (Plot plot : declaration.plots()) {
            names.addAll(List.of(plot.name() + ".png", plot.name() + ".svg"));
        }
        return new OutFolder(shell.folder().resolve(folder), names, inputs);
    }

    private final class Collector implements Host, AutoCloseable {
        private final @Nullable OutFolder folder;
        private final Spool spool;
        private final Status status;
        private final boolean everything;
        private final Map<Output, Preview> previews = new LinkedHashMap<>();
        private final List<CsvWriter> writers = new ArrayList<>();
        private final List<Relay> relays = new ArrayList<>();
        private final Map<String, Supplier<Figure>> figures = new LinkedHashMap<>();

        Collector(@Nullable OutFolder folder, Spool spool, Status status, boolean everything) {
            this.folder = folder;
            this.spool = spool;
            this.status = status;
            this.everything = everything;
        }

        @Override
        public boolean wants(Output output) {
            return everything || output.name().equals(printed.name());
        }

        @Override
        public RowSink open(Output output, Schema schema) {
            int first = writers.size();
            if (folder != null) {
                String name = output.name() + ".csv";
                writers.add(new CsvWriter(
                        schema, folder.open(name), folder.target(name).toString(), true));
            }
            if (output.name().equals(printed.name()) && !aligned) {
                writers.add(new CsvWriter(schema, spool, "a temporary file", shell.reader() == Shell.Reader.FILE));
            }
            CsvWriter[] own = writers.subList(first, writers.size()).toArray(new CsvWriter[0]);
            Preview preview = new Preview(schema);
            previews.put(output, preview);
            RowSink sink = cells -> {
                preview.add(cells);
                for (CsvWriter writer : own) {
                    writer.add(cells);
                }
            };
            if (threads == 1) {
                return sink;
            }
            Relay relay = new Relay(sink);
            relays.add(relay);
            return relay;
        }

        @Override
        public boolean wantsPlots() {
            return everything;
        }

        @Override
        public void plot(Plot plot, Supplier<Figure> figure) {
            figures.put(plot.name(), figure);
        }

        @Override
        public void warn(String message) {
            status.warn(message);
        }

        @Override
        public void close() {
            relays.forEach(Relay::close);
        }

        /** Completes the tables, and draws the plots. */
        List<Outcome.Picture> finish() {
            relays.forEach(Relay::finish);
            for (CsvWriter writer : writers) {
                writer.flush();
            }
            List<Outcome.Picture> pictures = new ArrayList<>();
            for (Plot plot : declaration.plots()) {
                Supplier<Figure> figure = figures.get(plot.name());
                if (figure != null) {
                    draw(plot, figure, pictures);
                }
            }
            return pictures;
        }

        private void draw(Plot plot, Supplier<Figure> offered, List<Outcome.Picture> pictures) {
            byte[] png;
            String svg;
            boolean blank;
            try {
                Figure figure = offered.get();
                blank = figure.panels().isEmpty();
                png = figure.png();
                svg = folder == null ? "" : figure.svg();
            } catch (RuntimeException | OutOfMemoryError e) {
                warn("The plot \"" + plot.title() + "\" could not be drawn: " + e.getMessage() + ".");
                return;
            }
            if (!blank) {
                pictures.add(new Outcome.Picture(plot, png));
            }
            if (folder != null) {
                folder.write(plot.name() + ".png", png);
                folder.write(plot.name() + ".svg", svg.getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}
