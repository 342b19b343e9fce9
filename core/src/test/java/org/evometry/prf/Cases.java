package org.evometry.prf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.evometry.format.TableFile;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.table.Cursor;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Project;
import org.evometry.testing.Reference;
import org.junit.jupiter.api.DynamicTest;

/** The reference rows and the data that they name. */
public final class Cases {
    private static final List<Reference> ALL = Reference.of("prf");

    private Cases() {}

    /** The rows of these cases. */
    public static Stream<Reference> rows(String... cases) {
        return ALL.stream().filter(row -> List.of(cases).contains(row.name()));
    }

    public static Stream<DynamicTest> tests(Stream<Reference> rows, Function<Reference, Number> actual) {
        return rows.map(row -> DynamicTest.dynamicTest(
                name(row), () -> check(row, row.tolerance(), actual.apply(row).doubleValue())));
    }

    public static String name(Reference row) {
        return String.join(" ", row.name(), row.dataset(), row.settings(), row.quantity());
    }

    /** Compares by a tolerance such as "exact" or "abs 1e-5 + rel 1e-4". */
    public static void check(Reference row, String tolerance, double actual) {
        double expected = Double.parseDouble(row.value());
        if (tolerance.equals("exact")) {
            assertThat(Double.valueOf(actual)).as(name(row)).isEqualTo(Double.valueOf(expected));
            return;
        }
        double allowed = 0;
        for (Matcher term = Pattern.compile("(abs|rel) ([\\d.e-]+)").matcher(tolerance); term.find(); ) {
            allowed += Double.parseDouble(term.group(2)) * (term.group(1).equals("abs") ? 1 : Math.abs(expected));
        }
        assertThat(actual).as(name(row)).isCloseTo(expected, within(allowed));
    }

    /** The parts of the settings cell; a part without "=" maps to empty text. */
    public static Map<String, String> settings(Reference row) {
        Map<String, String> settings = new HashMap<>();
        for (String part : row.settings().split(";")) {
            String[] halves = part.split("=", 2);
            settings.put(halves[0], halves.length > 1 ? halves[1] : "");
        }
        return settings;
    }

    public static double setting(Reference row, String key, double byDefault) {
        return Double.parseDouble(settings(row).getOrDefault(key, Double.toString(byDefault)));
    }

    /** A fixture, or else a public file, whose absence skips the test. */
    public static Path file(String name) {
        Path own = Project.fixture("prf/" + name);
        return Files.exists(own) ? own : Project.shared("prf/public/" + name);
    }

    /** The spectra of a fixture, by locus. */
    public static Map<String, Spectrum> spectra(String name) {
        Map<String, Spectrum.Builder> builders = new LinkedHashMap<>();
        try (Cursor row = TableFile.open(file(name)).open()) {
            while (row.next()) {
                builders.computeIfAbsent(row.text(0), key -> Spectrum.builder((int) row.number(2), false))
                        .add((int) row.number(3), row.number(4));
            }
        }
        Map<String, Spectrum> spectra = new LinkedHashMap<>();
        builders.forEach((locus, builder) -> spectra.put(locus, builder.build()));
        return spectra;
    }

    public static Loci loci(List<Spectrum> spectra) {
        return Loci.of(spectra, SpectrumModel.standard(), Work.serial());
    }

    public static Loci sim25() {
        return loci(List.copyOf(spectra("sim25.csv").values()));
    }

    public static List<Spectrum> simulate(Simulation design, int loci, long seed) {
        return IntStream.range(0, loci)
                .mapToObj(j -> design.draw(Seed.of(seed).child(j)).spectrum())
                .toList();
    }

    /** The index of the first row with this text in a column. */
    public static int find(MemoryTable table, String column, String text) {
        return IntStream.range(0, table.size())
                .filter(row -> text.equals(table.text(row, column)))
                .findFirst()
                .orElseThrow();
    }
}
