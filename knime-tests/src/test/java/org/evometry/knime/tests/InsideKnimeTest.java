package org.evometry.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Runs the tests of src/engine in KNIME and reports each outcome; -Devometry.engine=A,B runs those classes instead. */
@EnabledIfEnvironmentVariable(named = "KNIME_HOME", matches = ".+")
class InsideKnimeTest {
    private static final String CLASSES = "EveryNodeTest,TablesTest,SettingsTest,ExecutionTest,WorkflowsTest";

    @TestFactory
    Stream<DynamicTest> engineTests() throws Exception {
        Path folder = Built.scratch("engine");
        Installation.Run run = Engine.get()
                .run(
                        folder,
                        "tests",
                        System.getProperty("evometry.engine", CLASSES).split(","));
        assertThat(run.status()).as(run.output()).isZero();
        String[] outcomes = Files.readString(folder.resolve("outcomes")).split("\0");
        return Stream.of(outcomes)
                .map(outcome -> outcome.split("\n", 3))
                .map(parts -> dynamicTest(parts[0], () -> {
                    assumeFalse(parts[1].equals("ABORTED"), parts[2]);
                    assertThat(parts[1]).as("%s%n%s", parts[0], parts[2]).isEqualTo("SUCCESSFUL");
                }));
    }
}
