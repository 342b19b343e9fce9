package org.evometry.knime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The packed examples run as imported, and workflows that earlier releases saved still open. */
class WorkflowsTest {
    static List<Path> examples() throws IOException {
        return archivesIn("dist");
    }

    static List<Path> releases() throws IOException {
        return archivesIn("test-fixtures/compatibility");
    }

    @ParameterizedTest(name = "{0} runs as imported")
    @MethodSource("examples")
    void exampleRunsAsImported(Path archive) throws Exception {
        try (Flow flow = Flow.unpack(archive)) {
            flow.execute();
            flow.saveAndReopen();
            assertThat(flow.steps()).isNotEmpty().allMatch(step -> step.state().isExecuted());
        }
    }

    /** The figures are the independent ones of the case gpd_id11_shift in test-fixtures/gpd/reference.csv. */
    @Test
    void fitnessExampleGivesTheReferenceResultForPhage() throws Exception {
        Path phage = Flow.ROOT.resolveSibling("shared/extremes/public/id11_phage.csv");
        assumeTrue(Files.exists(phage), "../shared/extremes/public/id11_phage.csv is absent");
        try (Flow flow = Flow.unpack(Flow.ROOT.resolve("dist/Fitness_Effects.knwf"))) {
            Files.copy(phage, flow.data().resolve("gpd_fitness.csv"), StandardCopyOption.REPLACE_EXISTING);
            flow.execute();
            Step test = flow.step("Domain of Attraction Test");
            assertThat(test.column("n")).containsExactly(8L);
            assertThat(test.column("kappa")).containsExactly(-1.0);
            assertThat((double) test.column("tau").get(0)).isCloseTo(9.138, within(5e-4));
            assertThat((double) test.column("lrt").get(0)).isCloseTo(8.8699, within(5e-5));
            assertThat((double) test.column("p_value").get(0)).isCloseTo(0.011, within(0.004));
        }
    }

    @ParameterizedTest(name = "{0} opens executed, and runs again")
    @MethodSource("releases")
    void workflowOfAReleaseOpensAndRunsAgain(Path archive) throws Exception {
        try (Flow flow = Flow.unpack(archive)) {
            assertThat(flow.steps()).hasSizeGreaterThan(26).allMatch(step -> step.state()
                    .isExecuted());
            List<Integer> sizes = firstTableSizes(flow);
            flow.manager().resetAndConfigureAll();
            flow.execute();
            assertThat(firstTableSizes(flow)).isEqualTo(sizes);
        }
    }

    private static List<Integer> firstTableSizes(Flow flow) {
        return flow.steps().stream().map(step -> step.rows(0).size()).toList();
    }

    private static List<Path> archivesIn(String folder) throws IOException {
        try (Stream<Path> files = Files.list(Flow.ROOT.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(".knwf"))
                    .sorted()
                    .toList();
        }
    }
}
