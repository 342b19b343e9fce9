package org.evometry.knime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.Component;
import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;
import org.apache.xmlbeans.XmlError;
import org.apache.xmlbeans.XmlObject;
import org.apache.xmlbeans.XmlOptions;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Results;
import org.evometry.analysis.Settings;
import org.evometry.catalogue.Catalogue;
import org.evometry.format.TableFile;
import org.evometry.numerics.Work;
import org.evometry.table.MemoryTable;
import org.evometry.table.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.Node;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeView;
import org.knime.core.node.util.ViewUtils;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.node.v41.KnimeNodeDocument;

/** Takes each node of the catalogue through its life, on its declared example. A new node needs no new test. */
class EveryNodeTest {
    static Stream<String> commands() {
        return Catalogue.all().stream().map(analysis -> analysis.declaration().command());
    }

    @ParameterizedTest(name = "{0} is described")
    @MethodSource("commands")
    void isDescribed(String command) throws Exception {
        Declaration declaration = Catalogue.get(command).declaration();
        try (Flow flow = Flow.create()) {
            Node node = flow.node(command).container().getNode();
            NodeFactory<?> factory = node.getFactory();
            assertThat(factory.getNodeName()).isEqualTo(declaration.title());
            assertThat(factory.getIcon().getPath()).endsWith("/" + command + ".png");
            assertThat(factory.getKeywords()).containsAll(declaration.keywords());

            NodeDescription description = node.invokeGetNodeDescription();
            assertThat(description.getIntro().orElseThrow()).contains("How to cite");
            assertThat(description.getDialogOptionGroups().stream().flatMap(tab -> tab.getOptions().stream()))
                    .hasSameSizeAs(declaration.parameters());
            for (int port = 1; port < node.getNrInPorts(); port++) {
                assertThat(description.getInportDescription(port - 1)).isNotBlank();
            }
            for (int port = 1; port < node.getNrOutPorts(); port++) {
                assertThat(description.getOutportDescription(port - 1)).isNotBlank();
            }
            // KNIME appends an element of its own, which its schema does not allow.
            List<XmlError> errors = new ArrayList<>();
            XmlObject xml = KnimeNodeDocument.Factory.parse(factory.getXMLDescription());
            xml.validate(new XmlOptions().setErrorListener(errors));
            assertThat(errors).allMatch(error -> error.getMessage().contains("osgi-info"));
        }
    }

    @ParameterizedTest(name = "{0} agrees with the command line, and keeps its results")
    @MethodSource("commands")
    void givesTheCommandsResultsAndKeepsThem(String command) throws Exception {
        Declaration declaration = Catalogue.get(command).declaration();
        try (Flow flow = Flow.create()) {
            Step node = flow.example(declaration);
            node.executeInputs();
            assertThat(node.state().isConfigured()).as(node.message()).isTrue();
            List<DataTableSpec> announced = new ArrayList<>();
            declaration.outputs().forEach(output -> announced.add(node.spec(announced.size())));

            flow.execute();
            Results expected = asOnTheCommandLine(declaration, flow.data());
            assertResults(declaration, node, expected);
            for (int port = 0; port < announced.size(); port++) {
                assertThat(node.spec(port).equalStructure(announced.get(port))).isTrue();
            }
            assertThat(node.message().lines()).hasSameSizeAs(expected.warnings());

            NodeSettings settings = node.settings();
            flow.saveAndReopen();
            assertThat(node.state().isExecuted()).isTrue();
            assertThat(node.settings()).isEqualTo(settings);
            assertResults(declaration, node, expected);
        }
    }

    @ParameterizedTest(name = "{0} has a dialog that keeps its settings")
    @MethodSource("commands")
    void hasADialog(String command) throws Exception {
        Declaration declaration = Catalogue.get(command).declaration();
        try (Flow flow = Flow.create()) {
            Step node = flow.example(declaration);
            node.executeInputs();
            NodeSettings settings = node.settings();
            JPanel dialog = node.container().getDialogPaneWithSettings().getPanel();
            assertThat(Step.descendants(dialog).map(Component::getName))
                    .containsAll(declaration.parameters().stream()
                            .map(Parameter::name)
                            .toList());
            node.container().applySettingsFromDialog();
            assertThat(node.settings()).isEqualTo(settings);
            if (!GraphicsEnvironment.isHeadless()) {
                Screenshots.ofDialog(dialog, command);
            }
        }
    }

    @ParameterizedTest(name = "{0} shows its plots after reopening")
    @MethodSource("commands")
    void showsItsPlotsAfterReopening(String command) throws Exception {
        assumeFalse(GraphicsEnvironment.isHeadless(), "KNIME's views need a display");
        Declaration declaration = Catalogue.get(command).declaration();
        try (Flow flow = Flow.create()) {
            Step node = flow.example(declaration);
            assertThat(node.container().getNrNodeViews())
                    .isEqualTo(Math.min(1, declaration.plots().size()));
            if (!declaration.plots().isEmpty()) {
                flow.execute();
                flow.saveAndReopen();
                NodeView<?> view = (NodeView<?>)
                        CompletableFuture.supplyAsync(() -> node.container().getView(0), SwingUtilities::invokeLater)
                                .get();
                ViewUtils.invokeAndWaitInEDT(() -> Node.invokeOpenView(view, command));
                JTabbedPane tabs =
                        (JTabbedPane) Step.descendants(view.getJMenuBar().getRootPane())
                                .filter(JTabbedPane.class::isInstance)
                                .findFirst()
                                .orElseThrow();
                assertThat(tabs.getTabCount()).isEqualTo(declaration.plots().size());
                Screenshots.save(tabs.getRootPane(), command + "-view");
                ViewUtils.invokeAndWaitInEDT(() -> Node.invokeCloseView(view));
            }
        }
    }

    @ParameterizedTest(name = "{0} takes every setting from a flow variable")
    @MethodSource("commands")
    void takesEverySettingFromAVariable(String command) throws Exception {
        Declaration declaration = Catalogue.get(command).declaration();
        try (Flow flow = Flow.create()) {
            Step node = flow.example(declaration);
            NodeSettings settings = node.settings();
            for (Parameter<?> parameter : declaration.parameters()) {
                flow.variable(new FlowVariable("the " + parameter.name(), settings.getString(parameter.name())));
                node.set(parameter.name(), "overwritten").drive("the " + parameter.name(), parameter.name());
            }
            node.executeInputs();
            assertThat(node.state().isConfigured()).as(node.message()).isTrue();
            assertThat(node.settings()).isEqualTo(settings);
        }
    }

    /** Reads the example's files as the command line does, and runs on one thread. */
    private static Results asOnTheCommandLine(Declaration declaration, Path data) {
        Map<String, Table> inputs = new HashMap<>();
        declaration.example().inputs().forEach((name, file) -> inputs.put(name, TableFile.open(data.resolve(file))));
        Settings settings = Settings.defaults(declaration);
        for (Parameter<?> parameter : declaration.parameters()) {
            String text = declaration.example().settings().get(parameter.name());
            if (text != null) {
                boolean file = parameter.kind() == Parameter.Kind.FILE;
                settings = settings.with(
                        parameter.name(), file ? data.resolve(text).toString() : text);
            }
        }
        return Results.of(Catalogue.get(declaration.command()), settings, inputs, Work.serial());
    }

    private static void assertResults(Declaration declaration, Step node, Results expected) {
        int port = 0;
        for (; port < declaration.outputs().size(); port++) {
            MemoryTable table = expected.table(declaration.outputs().get(port).name());
            List<String> columns = table.schema().names();
            assertThat(node.spec(port).getColumnNames()).containsExactlyElementsOf(columns);
            List<List<Object>> rows = node.rows(port);
            assertThat(rows).hasSize(table.size());
            for (int row = 0; row < rows.size(); row++) {
                for (int column = 0; column < columns.size(); column++) {
                    Object cell = rows.get(row).get(column);
                    String name = columns.get(column);
                    if (cell instanceof Number number) {
                        assertThat(number.doubleValue()).as(name).isEqualTo(table.number(row, name));
                    } else {
                        assertThat(cell == null ? null : cell.toString())
                                .as(name)
                                .isEqualTo(table.text(row, name));
                    }
                }
            }
        }
        for (Plot plot : declaration.plots()) {
            byte[] png = node.png(port++);
            expected.figure(plot.name()).ifPresent(figure -> assertThat(Arrays.equals(png, figure.png()))
                    .as("the plot %s is the command's", plot.name())
                    .isTrue());
        }
    }
}
