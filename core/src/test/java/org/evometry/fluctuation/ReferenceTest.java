package org.evometry.fluctuation;

import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.evometry.testing.Reference;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every row of reference.csv, at its own tolerance. */
class ReferenceTest {
    @TestFactory
    Stream<DynamicTest> everyRowHolds() {
        return Reference.of("fluctuation").stream()
                .collect(Collectors.groupingBy(Reference::name, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(entry -> DynamicTest.dynamicTest(entry.getKey(), () -> check(entry.getValue())));
    }

    private static void check(List<Reference> rows) {
        Map<String, Double> values = ReferenceCase.compute(rows.get(0));
        SoftAssertions.assertSoftly(softly -> {
            for (Reference row : rows) {
                double expected = Double.parseDouble(row.value());
                double tolerance = Double.parseDouble(row.tolerance().substring(4))
                        * (row.tolerance().startsWith("rel") ? Math.abs(expected) : 1);
                softly.assertThat(values.get(row.quantity()))
                        .as("%s of %s (%s)", row.quantity(), row.name(), row.source())
                        .isCloseTo(expected, within(tolerance));
            }
        });
    }
}
