package org.evometry.knime;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Input;
import org.evometry.analysis.Output;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Settings;
import org.evometry.analysis.Setup;
import org.evometry.table.InputException;
import org.evometry.table.Schema;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.image.png.PNGImageContent;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.port.image.ImagePortObjectSpec;

/** A node: the analysis's inputs are its input ports, and its tables and then its plots are the output ports. */
public final class AnalysisNodeModel extends NodeModel {
    private final Analysis analysis;
    private final Declaration declaration;
    private volatile Settings settings;
    private volatile Map<Plot, byte[]> images = Map.of();

    AnalysisNodeModel(Analysis analysis) {
        super(inputPorts(analysis.declaration()), outputPorts(analysis.declaration()));
        this.analysis = analysis;
        declaration = analysis.declaration();
        settings = Settings.defaults(declaration);
    }

    private static PortType[] inputPorts(Declaration declaration) {
        return declaration.inputs().stream()
                .map(input -> input.isOptional() ? BufferedDataTable.TYPE_OPTIONAL : BufferedDataTable.TYPE)
                .toArray(PortType[]::new);
    }

    private static PortType[] outputPorts(Declaration declaration) {
        return Stream.concat(
                        declaration.outputs().stream().map(output -> BufferedDataTable.TYPE),
                        declaration.plots().stream().map(plot -> ImagePortObject.TYPE))
                .toArray(PortType[]::new);
    }

    @Override
    protected PortObjectSpec[] configure(PortObjectSpec[] ports) throws InvalidSettingsException {
        Map<String, DataTableSpec> specs = new HashMap<>();
        Map<String, Schema> schemas = new HashMap<>();
        for (int i = 0; i < ports.length; i++) {
            if (ports[i] instanceof DataTableSpec spec) {
                Input input = declaration.inputs().get(i);
                specs.put(input.name(), spec);
                schemas.put(input.name(), Columns.schema(input, spec));
            }
        }
        List<PortObjectSpec> outputs = new ArrayList<>();
        try {
            Optional<Setup> setup =
                    FileSettings.ifLocal(declaration, settings).map(local -> Setup.of(analysis, local, schemas));
            for (Output output : declaration.outputs()) {
                DataTableSpec copied =
                        output.copiedInput().map(in -> specs.get(in.name())).orElse(null);
                outputs.add(setup.map(known -> Columns.spec(output.schema(known), copied))
                        .orElse(null));
            }
            setup.ifPresent(known -> warn(known.guesses()));
        } catch (InputException e) {
            throw forUsers(e);
        }
        declaration.plots().forEach(plot -> outputs.add(imageSpec()));
        return outputs.toArray(PortObjectSpec[]::new);
    }

    @Override
    protected PortObject[] execute(PortObject[] ports, ExecutionContext context)
            throws CanceledExecutionException, InvalidSettingsException {
        try {
            return analyse(ports, context);
        } catch (OutOfMemoryError e) {
            // Caught out here, where the job's data can be freed to make room for the message.
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            throw new InvalidSettingsException(
                    "The job needs more memory than is free of the " + megabytes + " MB that KNIME may use. Allow more,"
                            + " as with the line -Xmx" + (megabytes / 256 + 1) + "g in knime.ini, and restart KNIME;"
                            + " or make the job smaller.",
                    e);
        }
    }

    private PortObject[] analyse(PortObject[] ports, ExecutionContext context)
            throws CanceledExecutionException, InvalidSettingsException {
        Map<String, InputTable> inputs = new HashMap<>();
        for (int i = 0; i < ports.length; i++) {
            if (ports[i] instanceof BufferedDataTable table) {
                Input input = declaration.inputs().get(i);
                inputs.put(input.name(), new InputTable(input, table));
            }
        }
        NodeRun run = new NodeRun(analysis, inputs, context);
        try {
            run.execute(FileSettings.downloading(declaration, settings));
        } catch (RuntimeException e) {
            // Cancelling interrupts the thread, which can surface as any failure to read or write.
            context.checkCanceled();
            if (e instanceof InputException refusal) {
                throw forUsers(refusal);
            }
            throw e;
        }
        images = run.drawPlots();
        warn(run.warnings());
        List<PortObject> outputs = new ArrayList<>(run.tables());
        images.values().forEach(png -> outputs.add(new ImagePortObject(new PNGImageContent(png), imageSpec())));
        return outputs.toArray(PortObject[]::new);
    }

    /** The plots as PNG, in port order; none until the node has run. */
    Map<Plot, byte[]> images() {
        return images;
    }

    @Override
    protected void reset() {
        images = Map.of();
    }

    @Override
    protected void saveSettingsTo(NodeSettingsWO target) {
        SavedSettings.save(declaration, settings, target);
    }

    @Override
    protected void validateSettings(NodeSettingsRO source) throws InvalidSettingsException {
        SavedSettings.load(declaration, source);
    }

    @Override
    protected void loadValidatedSettingsFrom(NodeSettingsRO source) throws InvalidSettingsException {
        settings = SavedSettings.load(declaration, source);
    }

    @Override
    protected void saveInternals(File folder, ExecutionMonitor monitor) throws IOException {
        for (Map.Entry<Plot, byte[]> image : images.entrySet()) {
            Files.write(imageFile(folder, image.getKey()), image.getValue());
        }
    }

    @Override
    protected void loadInternals(File folder, ExecutionMonitor monitor) throws IOException {
        Map<Plot, byte[]> loaded = new LinkedHashMap<>();
        for (Plot plot : declaration.plots()) {
            if (Files.exists(imageFile(folder, plot))) {
                loaded.put(plot, Files.readAllBytes(imageFile(folder, plot)));
            }
        }
        images = loaded;
    }

    private static Path imageFile(File folder, Plot plot) {
        return folder.toPath().resolve(plot.name() + ".png");
    }

    private static ImagePortObjectSpec imageSpec() {
        return new ImagePortObjectSpec(PNGImageContent.TYPE);
    }

    /** KNIME shows the message as a sentence, but one about a cell begins with the input's name. */
    private static InvalidSettingsException forUsers(InputException refusal) {
        return new InvalidSettingsException(refusal.getMessage().replaceFirst("^the input ", "The input "), refusal);
    }

    private void warn(List<String> warnings) {
        if (!warnings.isEmpty()) {
            setWarningMessage(String.join("\n", warnings));
        }
    }
}
