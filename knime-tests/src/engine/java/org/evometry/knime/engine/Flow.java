package org.evometry.knime.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Input;
import org.evometry.analysis.Parameter;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.extension.NodeFactoryProvider;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor.LoadResultEntry.LoadResultEntryType;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;
import org.knime.core.util.FileUtil;

/** A workflow in a folder of its own, run by KNIME's workflow manager. */
final class Flow implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("evometry.root"));
    static final Path SCRATCH = Path.of(System.getProperty("evometry.scratch"));
    static final String DATA_AREA = "knime://knime.workflow/data/";

    private final Path folder;
    private WorkflowManager manager;

    private Flow(Path folder) {
        this.folder = folder;
    }

    static Flow create() throws IOException {
        return create(Files.createTempDirectory(SCRATCH, "a workflow "));
    }

    static Flow create(Path folder) throws IOException {
        Flow flow = new Flow(Files.createDirectories(folder));
        flow.manager = WorkflowManager.ROOT.createAndAddProject(
                folder.getFileName().toString(), new WorkflowCreationHelper(flow.context()));
        return flow;
    }

    /** Imports a .knwf file and opens it. */
    static Flow unpack(Path archive) throws Exception {
        Path parent = Files.createTempDirectory(SCRATCH, "imported ");
        FileUtil.unzip(archive.toFile(), parent.toFile());
        Flow flow = new Flow(parent.toFile().listFiles()[0].toPath());
        flow.open();
        return flow;
    }

    WorkflowManager manager() {
        return manager;
    }

    Path data() throws IOException {
        return Files.createDirectories(folder.resolve("data"));
    }

    void variable(FlowVariable variable) {
        manager.addWorkflowVariables(false, variable);
    }

    Step add(String factoryClass) throws Exception {
        NodeID id = manager.createAndAddNode(
                NodeFactoryProvider.getInstance().getNodeFactory(factoryClass).orElseThrow());
        return new Step(this, id.getIndex());
    }

    /** Adds the node of a command, with its first input ports connected to the first tables of other nodes. */
    Step node(String command, Step... inputs) throws Exception {
        String name = Stream.of(command.split("-"))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
        Step node = add("org.evometry.knime.nodes." + name + "NodeFactory");
        for (int port = 0; port < inputs.length; port++) {
            node.connect(port, inputs[port], 0);
        }
        return node;
    }

    /** Adds a node that is set up as its declared example, with a reader for each table. */
    Step example(Declaration declaration) throws Exception {
        Step node = node(declaration.command());
        for (Input input : declaration.inputs()) {
            String file = declaration.example().inputs().get(input.name());
            if (file != null) {
                node.connect(declaration.inputs().indexOf(input), readExample(file), 0);
            }
        }
        for (Map.Entry<String, String> setting :
                declaration.example().settings().entrySet()) {
            String text = setting.getValue();
            if (declaration.findParameter(setting.getKey()).orElseThrow().kind() == Parameter.Kind.FILE) {
                text = DATA_AREA + Example.copy(text, data()).getFileName();
            }
            node.set(setting.getKey(), text);
        }
        return node;
    }

    Step readExample(String file) throws Exception {
        Example.copy(file, data());
        return read(file);
    }

    /** Adds a CSV Reader for this text. */
    Step readText(String csv) throws Exception {
        Path file = Files.writeString(Files.createTempFile(data(), "table", ".csv"), csv);
        return read(file.getFileName().toString());
    }

    /** Adds a CSV Reader for a file in the data area. It takes whatever columns the file has when it runs. */
    Step read(String file) throws Exception {
        return add("org.knime.base.node.io.filehandling.csv.reader.CSVTableReaderNodeFactory")
                .edit(model -> {
                    pointAtDataArea(model.getNodeSettings("settings").getNodeSettings("file_selection"), file);
                    NodeSettings advanced = model.getNodeSettings("advanced_settings");
                    advanced.addBoolean("save_table_spec_config_Internals", false);
                    advanced.addBoolean("limit_data_rows_scanned", false);
                });
    }

    /** Adds a CSV Writer that replaces a file in the data area. */
    Step write(Step table, String file) throws Exception {
        return add("org.knime.base.node.io.filehandling.csv.writer.CSVWriter2NodeFactory")
                .edit(model -> {
                    NodeSettings target = model.getNodeSettings("settings").getNodeSettings("file_chooser_settings");
                    pointAtDataArea(target, file);
                    target.addString("if_path_exists", "overwrite");
                    target.addBoolean("create_missing_folders", true);
                })
                .connect(0, table, 0);
    }

    private static void pointAtDataArea(NodeSettings chooser, String file) throws Exception {
        chooser.getNodeSettings("file_system_chooser__Internals").addString("convenience_fs_category", "RELATIVE");
        NodeSettings path = chooser.getNodeSettings("path");
        path.addString("file_system_type", "RELATIVE");
        path.addString("file_system_specifier", "knime.workflow.data");
        path.addString("path", file);
    }

    List<Step> steps() {
        return manager.getNodeContainers().stream()
                .filter(NativeNodeContainer.class::isInstance)
                .map(node -> new Step(this, node.getID().getIndex()))
                .sorted(Comparator.comparingInt(Step::index))
                .toList();
    }

    /** The first node with this name. */
    Step step(String name) {
        return steps().stream()
                .filter(step -> step.container().getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    boolean tryToExecute() {
        return manager.executeAllAndWaitUntilDone();
    }

    void execute() {
        assertThat(tryToExecute())
                .as(() -> manager.printNodeSummary(manager.getID(), 0)
                        + steps().stream().map(Step::message).toList())
                .isTrue();
    }

    void save() throws Exception {
        manager.save(folder.toFile(), new ExecutionMonitor(), true);
    }

    void saveAndReopen() throws Exception {
        save();
        close();
        open();
    }

    private void open() throws Exception {
        var result =
                WorkflowManager.loadProject(folder.toFile(), new ExecutionMonitor(), new WorkflowLoadHelper(context()));
        manager = result.getWorkflowManager();
        assertThat(result.getType())
                .as(result.getFilteredError("", LoadResultEntryType.Warning))
                .isEqualTo(LoadResultEntryType.Ok);
    }

    private WorkflowContextV2 context() {
        return WorkflowContextV2.forTemporaryWorkflow(folder, null);
    }

    @Override
    public void close() {
        WorkflowManager.ROOT.removeProject(manager.getID());
    }
}
