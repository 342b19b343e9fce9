package org.evometry.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.evometry.catalogue.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Installs the feature from the zip with p2, the installer behind KNIME's Install Extensions, into a new folder. */
@EnabledIfEnvironmentVariable(named = "KNIME_HOME", matches = ".+")
class InstallTest {
    @Test
    void directorInstallsTheFeatureBesideKnimesBundles() throws Exception {
        Installation knime = Installation.fromEnvironment();
        Path folder = Built.scratch("install");
        String repository = Installation.plainUrl(folder.resolve("knime"));
        Path destination = folder.resolve("destination");

        p2(
                knime,
                folder,
                "publisher.FeaturesAndBundlesPublisher",
                List.of("-source", knime.home().toString(), "-publishArtifacts"),
                List.of("-metadataRepository", repository, "-artifactRepository", repository));
        p2(
                knime,
                folder,
                "director",
                List.of("-repository", "jar:" + Installation.plainUrl(Built.SITE) + "!/," + repository),
                List.of("-installIU", "org.evometry.feature.feature.group", "-destination", destination.toString()),
                List.of("-profile", "test", "-profileProperties", "org.eclipse.update.install.features=true"));

        assertThat(Bundle.allIn(destination.resolve("plugins")))
                .extracting(Bundle::name)
                .contains("org.evometry.core", "org.evometry.knime", "org.knime.core");
        assertThat(destination.resolve("features/org.evometry.feature_" + Catalogue.VERSION + "/feature.xml"))
                .exists();
    }

    @SafeVarargs
    private static void p2(Installation knime, Path folder, String application, List<String>... arguments)
            throws Exception {
        List<String> all = Stream.of(arguments).flatMap(List::stream).toList();
        Installation.Run run = knime.run(folder, List.of(), List.of(), "org.eclipse.equinox.p2." + application, all);
        assertThat(run.status()).as(run.output()).isZero();
    }
}
