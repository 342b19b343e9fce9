package org.evometry.knime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JComboBox;
import javax.swing.JTextField;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Parameter;
import org.evometry.catalogue.Catalogue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.util.ViewUtils;
import org.knime.core.node.workflow.FlowVariable;

/** Settings that are old, stale, invalid or driven by variables, in the model and in the dialog. */
class SettingsTest {
    private Flow flow;

    @BeforeEach
    void open() throws Exception {
        flow = Flow.create();
    }

    @AfterEach
    void close() {
        flow.close();
    }

    @Test
    void settingSavedBeforeItExistedTakesItsDefault() throws Exception {
        Step test = flow.node("gpd-test", flow.readExample("gpd_excess.csv"));
        test.set("seed", "7").edit(model -> {
            model.removeConfig("bootstrap");
            model.addString("from-a-later-release", "1");
        });
        flow.saveAndReopen();
        assertThat(test.settings().getString("bootstrap")).isEqualTo("10000");
        assertThat(test.control("bootstrap", JTextField.class).getText()).isEqualTo("10000");
        assertThat(test.control("seed", JTextField.class).getText()).isEqualTo("7");
    }

    @Test
    void lostColumnIsNamedAndTheDialogKeepsEverything() throws Exception {
        Step test = flow.node("gpd-test", flow.readExample("gpd_excess.csv"));
        test.set("column", "gain").set("seed", "7");
        flow.saveAndReopen();
        assertThat(flow.tryToExecute()).isFalse();
        assertThat(test.message()).contains("There is no column \"gain\"");

        JComboBox<?> columns = test.control("column", JComboBox.class);
        assertThat(entries(columns))
                .containsExactly("(automatic: excess)", "fitness", "excess", "gain (not available)");
        assertThat(columns.getSelectedIndex()).isEqualTo(3);
        ViewUtils.invokeAndWaitInEDT(() -> columns.setSelectedIndex(2));
        test.container().applySettingsFromDialog();
        assertThat(test.settings().getString("column")).isEqualTo("excess");
        assertThat(test.settings().getString("seed")).isEqualTo("7");
        flow.execute();
    }

    @Test
    void invalidValueIsNamedShownAndRefusedUntilCorrected() throws Exception {
        Step test = flow.node("gpd-test", flow.readExample("gpd_excess.csv"));
        test.set("bootstrap", "many").set("seed", "7");
        flow.saveAndReopen();
        assertThat(flow.tryToExecute()).isFalse();
        assertThat(test.message()).contains("--bootstrap", "\"many\" is not a number");

        JTextField bootstrap = test.control("bootstrap", JTextField.class);
        assertThat(bootstrap.getText()).isEqualTo("many");
        assertThatThrownBy(test.container()::applySettingsFromDialog)
                .isInstanceOf(InvalidSettingsException.class)
                .hasMessageContaining("--bootstrap");
        ViewUtils.invokeAndWaitInEDT(() -> bootstrap.setText("999"));
        test.container().applySettingsFromDialog();
        assertThat(test.settings().getString("seed")).isEqualTo("7");
        flow.execute();
    }

    @Test
    void settingOfAnotherTypeIsRefusedRatherThanIgnored() throws Exception {
        Step simulator = flow.node("gpd-simulate");
        assertThatThrownBy(() -> simulator.edit(model -> model.addInt("n", 5))).hasMessageContaining("--n");
    }

    @Test
    void optionIsDisabledWhereItDoesNotApply() throws Exception {
        Step fit = flow.node("gumbel-fit", flow.readExample("gumbel_random.csv"));
        JTextField cutoff = fit.control("cutoff", JTextField.class);
        JComboBox<?> method = fit.control("method", JComboBox.class);
        assertThat(cutoff.isEnabled()).isFalse();
        ViewUtils.invokeAndWaitInEDT(
                () -> method.setSelectedIndex(entries(method).indexOf("censored")));
        assertThat(cutoff.isEnabled()).isTrue();
    }

    @Test
    void columnOfAnUnconnectedPortIsDisabled() throws Exception {
        Step rate = flow.node("mutation-rate", flow.readExample("fluctuation_assay.csv"));
        assertThat(rate.control("mutants", JComboBox.class).isEnabled()).isTrue();
        assertThat(rate.control("titer-group", JComboBox.class).isEnabled()).isFalse();
        rate.connect(1, flow.readExample("fluctuation_titers.csv"), 0).executeInputs();
        assertThat(rate.control("titer-group", JComboBox.class).isEnabled()).isTrue();
    }

    @Test
    void numericVariablesDriveSettings() throws Exception {
        flow.variable(new FlowVariable("size", 7));
        flow.variable(new FlowVariable("shape", -1.0));
        flow.variable(new FlowVariable("scale", 1e-9));
        Step simulator = flow.node("gpd-simulate");
        simulator.drive("size", "n").drive("shape", "kappa").drive("scale", "tau");
        flow.execute();
        assertThat(simulator.column("excess")).hasSize(7).allMatch(excess -> (double) excess <= 1e-9);
    }

    @Test
    void fileIsFoundByPathByUrlAndInTheWorkflow() throws Exception {
        Declaration reader = Catalogue.get("genotypes").declaration();
        String key = reader.parameters().stream()
                .filter(parameter -> parameter.kind() == Parameter.Kind.FILE)
                .findFirst()
                .orElseThrow()
                .name();
        Path file = flow.data().resolve(reader.example().settings().get(key));
        Step inWorkflow = flow.example(reader);
        Step byPath = flow.example(reader).set(key, file.toString());
        Step byUrl = flow.example(reader).set(key, file.toUri().toString());
        flow.execute();
        assertThat(inWorkflow.rows(0)).isNotEmpty().isEqualTo(byPath.rows(0)).isEqualTo(byUrl.rows(0));

        Step lost = flow.example(reader).set(key, Flow.DATA_AREA + "no such file.vcf");
        assertThat(flow.tryToExecute()).isFalse();
        assertThat(lost.message()).contains("no such file.vcf").doesNotContain("Exception");
    }

    private static List<String> entries(JComboBox<?> list) {
        return IntStream.range(0, list.getItemCount())
                .mapToObj(i -> list.getItemAt(i).toString())
                .toList();
    }
}
