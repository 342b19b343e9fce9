package org.evometry.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Family;
import org.evometry.analysis.Input;
import org.evometry.catalogue.Catalogue;
import org.evometry.testing.Generated;
import org.evometry.testing.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

/** The catalogue, the factories, plugin.xml and the icons agree. */
class NodesTest {
    private static final String FOLDER = "/community/evometry";

    private static Plugin plugin;
    private static Map<String, String> commands;

    @BeforeAll
    static void readPlugin() throws Exception {
        plugin = Plugin.built();
        commands = plugin.commands();
    }

    @Test
    void everyAnalysisHasOneRegisteredFactory() throws Exception {
        assertThat(commands.values())
                .containsExactlyInAnyOrderElementsOf(Catalogue.all().stream()
                        .map(analysis -> analysis.declaration().command())
                        .toList());
        assertThat(plugin.declared("node"))
                .extracting(node -> node.getAttribute("factory-class"))
                .containsExactlyInAnyOrderElementsOf(commands.keySet());
    }

    @Test
    void nodesSitInTheFolderOfTheirFamily() throws Exception {
        for (Element node : plugin.declared("node")) {
            Declaration declaration = declaration(node.getAttribute("factory-class"));
            assertThat(node.getAttribute("category-path"))
                    .isEqualTo(FOLDER + "/" + declaration.family().id());
            assertThat(node.getAttribute("after")).matches(after -> after.isEmpty() || commands.containsKey(after));
        }
        List<String> folders = new ArrayList<>();
        for (Element category : plugin.declared("category")) {
            folders.add(category.getAttribute("path") + "/" + category.getAttribute("level-id") + " "
                    + category.getAttribute("name") + ": " + category.getAttribute("description"));
            assertThat(plugin.files()).containsKey(category.getAttribute("icon"));
        }
        for (Family family : Family.values()) {
            assertThat(folders).contains(FOLDER + "/" + family.id() + " " + family.title() + ": " + family.summary());
        }
    }

    @Test
    void everyNodeHasAnIconOfItsOwn() throws Exception {
        List<byte[]> icons = new ArrayList<>();
        for (String command : commands.values()) {
            byte[] png = plugin.files().get("org/evometry/knime/nodes/icons/" + command + ".png");
            assertThat(png).as("the icon of %s", command).isNotNull();
            BufferedImage icon = ImageIO.read(new ByteArrayInputStream(png));
            assertThat(icon.getWidth() + "x" + icon.getHeight()).isEqualTo("16x16");
            icons.add(png);
        }
        assertThat(icons).doesNotHaveDuplicates();
    }

    /** A saved workflow holds all of these, so a line of the list may be added, but never removed or changed. */
    @Test
    void factoriesPortsAndSettingsKeysStay() throws Exception {
        List<String> offered = new ArrayList<>();
        for (String factory : commands.keySet()) {
            Declaration d = declaration(factory);
            List<String> lines = new ArrayList<>(List.of("factory " + factory));
            for (Input input : d.inputs()) {
                int port = d.inputs().indexOf(input);
                lines.add("in " + port + " " + input.name() + (input.isOptional() ? " optional" : ""));
            }
            List<String> outputs = new ArrayList<>();
            d.outputs().forEach(output -> outputs.add("table " + output.name()));
            d.plots().forEach(plot -> outputs.add("image " + plot.name()));
            outputs.forEach(output -> lines.add("out " + outputs.indexOf(output) + " " + output));
            d.parameters().forEach(parameter -> lines.add("setting " + parameter.name()));
            lines.forEach(line -> offered.add(d.command() + " " + line));
        }
        Generated.assertPromisesKept(Project.fixture("compatibility/nodes.txt"), offered);
    }

    private static Declaration declaration(String factory) {
        return Catalogue.get(commands.get(factory)).declaration();
    }
}
