package org.evometry.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.evometry.catalogue.Catalogue;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class UpdateSiteTest {
    /** The library behind each jar's name, as the feature's licence has to name it. */
    private static final Map<String, String> LIBRARIES = Map.of(
            "batik", "Apache Batik",
            "commons-math3", "Apache Commons Math",
            "commons-rng", "Apache Commons RNG",
            "jfreechart", "JFreeChart",
            "xmlgraphics-commons", "Apache XML Graphics Commons");

    @Test
    void holdsOurTwoBundlesAndNothingOfKnime() throws Exception {
        assertThat(Built.bundles()).extracting(Bundle::name).containsExactly("org.evometry.core", "org.evometry.knime");
        for (Bundle bundle : Built.bundles()) {
            assertThat(Built.files(bundle.location()).keySet())
                    .filteredOn(name -> name.endsWith(".class"))
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("org/evometry/"));
        }
    }

    @Test
    void needsOnlyKnimesCoreAndJava() throws Exception {
        byte[] content = Built.files(Built.site().resolve("content.jar")).get("content.xml");
        List<String> provided = Built.elements(content, "provided").stream()
                .map(capability -> capability.getAttribute("name"))
                .toList();
        assertThat(Built.elements(content, "required"))
                .filteredOn(requirement -> !requirement.getAttribute("optional").equals("true"))
                .extracting(requirement -> requirement.getAttribute("name"))
                .filteredOn(name -> !provided.contains(name) && !name.matches("javax\\..*|org\\.(w3c|xml)\\..*"))
                .containsOnly("org.knime.core");
    }

    @Test
    void librariesArePrivateToTheCore() throws Exception {
        Bundle core = Built.bundle("org.evometry.core");
        assertThat(core.namesIn("Export-Package"))
                .contains("org.evometry.catalogue")
                .allMatch(name -> name.startsWith("org.evometry.") && !name.contains(".internal"));
        assertThat(core.namesIn("Import-Package")).noneMatch(name -> name.matches("org\\.(apache|jfree)\\..*"));
        assertThat(Built.files(core.location())).containsKeys(libraries().toArray(String[]::new));
    }

    @Test
    void featureHasANameACategoryAndTheLicenceOfEveryLibrary() throws Exception {
        byte[] feature = Built.files(
                        Built.site().resolve("features/org.evometry.feature_" + Catalogue.VERSION + ".jar"))
                .get("feature.xml");
        assertThat(Built.elements(feature, "feature").get(0).getAttribute("label"))
                .startsWith("Evometry");
        assertThat(Built.elements(feature, "description").get(0).getTextContent())
                .contains("mutation and selection");
        Element licence = Built.elements(feature, "license").get(0);
        assertThat(libraries()).isNotEmpty().allSatisfy(jar -> assertThat(LIBRARIES.entrySet())
                .as("the licence names %s", jar)
                .anyMatch(library -> jar.startsWith("lib/" + library.getKey())
                        && licence.getTextContent().contains(library.getValue())));
        byte[] content = Built.files(Built.site().resolve("content.jar")).get("content.xml");
        assertThat(Built.elements(content, "property"))
                .anyMatch(property -> property.getAttribute("name").equals("org.eclipse.equinox.p2.type.category"));
    }

    private static List<String> libraries() throws Exception {
        return Built.bundle("org.evometry.core").namesIn("Bundle-ClassPath").stream()
                .filter(entry -> entry.endsWith(".jar"))
                .toList();
    }
}
