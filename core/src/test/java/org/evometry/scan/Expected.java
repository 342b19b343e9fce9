package org.evometry.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.evometry.testing.Reference;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Reads the rows of the reference table and holds results to them. */
final class Expected {
    private Expected() {}

    static Stream<DynamicTest> rows(Predicate<Reference> wanted, ThrowingConsumer<Reference> check) {
        List<Reference> rows = Reference.of("scan").stream().filter(wanted).toList();
        assertThat(rows).isNotEmpty();
        return DynamicTest.stream(
                rows.stream(), row -> row.name() + " " + row.quantity() + " (" + row.settings() + ")", check);
    }

    static void check(Reference row, double actual) {
        double expected = row.value().equals("NA") ? Double.NaN : Double.parseDouble(row.value());
        if (row.tolerance().equals("exact")) {
            assertThat(Double.valueOf(actual)).isEqualTo(Double.valueOf(expected));
        } else {
            double size = Double.parseDouble(row.tolerance().substring("abs ".length()));
            assertThat(actual)
                    .isCloseTo(expected, within(row.tolerance().startsWith("rel") ? size * Math.abs(expected) : size));
        }
    }

    /** The number after {@code name=} in the row's settings. */
    static double setting(Reference row, String name, double otherwise) {
        Matcher matcher = Pattern.compile(name + "=([\\d.]+)").matcher(row.settings());
        return matcher.find() ? Double.parseDouble(matcher.group(1)) : otherwise;
    }

    static LocusTest test(Reference row) {
        String settings = row.settings();
        if (settings.contains("omega")) {
            return new FrequencyTest(
                    setting(row, "omega", 0), settings.contains("weights"), setting(row, "vbar", Double.NaN), 0);
        }
        return (settings.contains("genotypic") ? MixedModel.genotypic() : MixedModel.allelic())
                .withTrace(settings.contains("H=paper") ? MixedModel.Trace.PAPER : MixedModel.Trace.EXACT);
    }
}
