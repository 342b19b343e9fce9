package org.evometry.knime.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Family;
import org.evometry.analysis.Settings;
import org.evometry.catalogue.Catalogue;
import org.evometry.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;

/** The packed example workflows agree with the nodes and carry their data, but nothing of their author's machine. */
class WorkflowFilesTest {
    private static final String DATA_AREA = "knime://knime.workflow/data/";

    static List<String> workflows() throws IOException {
        try (Stream<Path> folders = Files.list(Project.root().resolve("workflows"))) {
            return folders.filter(Files::isDirectory)
                    .map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("workflows")
    void isAnnotatedAndHoldsNoPathOrUser(String name) throws Exception {
        Map<String, byte[]> files = packed(name);
        assertThat(files.keySet()).allMatch(file -> file.startsWith(name + "/"));
        assertThat(new String(files.get(name + "/workflow.knime"), UTF_8)).contains("key=\"annotation_0\"");
        assertNoPathOrUser(files);
    }

    @Test
    void savedReleaseUsesFactoriesThatStillExist() throws Exception {
        Map<String, byte[]> files = Built.files(Project.fixture("compatibility/release-1.0.0.knwf"));
        List<String> factories = new ArrayList<>();
        for (byte[] node : nodes(files)) {
            factories.add(factory(node));
        }
        assertThat(factories)
                .filteredOn(factory -> factory.startsWith("org.evometry"))
                .isNotEmpty()
                .isSubsetOf(Plugin.built().commands().keySet());
        assertNoPathOrUser(files);
    }

    private static void assertNoPathOrUser(Map<String, byte[]> files) throws Exception {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            if (file.getKey().matches(".*\\.(xml|knime)")) {
                for (Element entry : Built.elements(file.getValue(), "entry")) {
                    String value = entry.getAttribute("value");
                    assertThat(value).as(file.getKey()).doesNotContainPattern("(^|[ (\"]|file:)(/\\w+/|[A-Z]:\\\\)");
                    if (entry.getAttribute("key").matches("(authored|lastEdited)-by")) {
                        assertThat(value).isIn("", "Evometry");
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("workflows")
    void readsOnlyFilesThatItCarries(String name) throws Exception {
        Map<String, byte[]> files = packed(name);
        List<String> read = new ArrayList<>();
        for (byte[] node : nodes(files)) {
            for (Element entry : Built.elements(node, "entry")) {
                String value = entry.getAttribute("value");
                if (value.startsWith(DATA_AREA)) {
                    read.add(value.substring(DATA_AREA.length()));
                } else if (entry.getAttribute("key").equals("path")
                        && factory(node).contains("Reader")) {
                    read.add(value);
                }
            }
        }
        assertThat(files.keySet())
                .filteredOn(file -> file.startsWith(name + "/data/"))
                .containsExactlyInAnyOrderElementsOf(read.stream()
                        .map(file -> name + "/data/" + file)
                        .distinct()
                        .toList());
    }

    @Test
    void everyFamilyHasAnExampleWithValidSettings() throws Exception {
        Map<String, String> commands = Plugin.built().commands();
        Set<Family> families = new TreeSet<>();
        for (String name : workflows()) {
            for (byte[] node : nodes(packed(name))) {
                if (factory(node).startsWith("org.evometry")) {
                    assertThat(commands).containsKey(factory(node));
                    Declaration declaration =
                            Catalogue.get(commands.get(factory(node))).declaration();
                    savedSettings(declaration, node).validate();
                    families.add(declaration.family());
                }
            }
        }
        assertThat(families).containsExactly(Family.values());
    }

    private static Settings savedSettings(Declaration declaration, byte[] node) throws Exception {
        Settings settings = Settings.defaults(declaration);
        for (Element entry : Built.elements(node, "entry")) {
            if (((Element) entry.getParentNode()).getAttribute("key").equals("model")) {
                settings = settings.with(entry.getAttribute("key"), entry.getAttribute("value"));
            }
        }
        return settings;
    }

    private static Map<String, byte[]> packed(String name) throws IOException {
        return Built.files(Built.DIST.resolve(name + ".knwf"));
    }

    private static List<byte[]> nodes(Map<String, byte[]> files) {
        return files.keySet().stream()
                .filter(file -> file.endsWith("/settings.xml"))
                .map(files::get)
                .toList();
    }

    private static String factory(byte[] node) throws Exception {
        return Built.elements(node, "entry").stream()
                .filter(entry -> entry.getAttribute("key").equals("factory"))
                .findFirst()
                .orElseThrow()
                .getAttribute("value");
    }
}
