package org.evometry.gpd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Project;
import org.evometry.testing.Reference;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.DynamicTest;

/** Reads the settings and data of the reference cases, and draws samples for the other tests. */
public final class Cases {
    private Cases() {}

    /** A test for each selected row, so that one miss does not hide the others. */
    public static Stream<DynamicTest> check(Predicate<Reference> selected, ToDoubleFunction<Reference> actual) {
        List<Reference> rows = Reference.of("gpd").stream().filter(selected).toList();
        assertThat(rows).isNotEmpty();
        return rows.stream().map(row -> {
            String name = String.join(" ", row.name(), row.settings(), row.quantity(), row.source());
            return dynamicTest(name, () -> assertThat(actual.applyAsDouble(row))
                    .as(name)
                    .isCloseTo(Double.parseDouble(row.value()), within(Double.parseDouble(row.tolerance()))));
        });
    }

    /** The text after {@code key=} in a row's settings. */
    public static Optional<String> setting(Reference row, String key) {
        Matcher matcher = Pattern.compile("(?:^|[; ])" + key + "=([^;]*)").matcher(row.settings());
        return matcher.find() ? Optional.of(matcher.group(1)) : Optional.empty();
    }

    public static double number(Reference row, String key) {
        return numbers(row, key)[0];
    }

    public static double[] numbers(Reference row, String key) {
        return Arrays.stream(setting(row, key).orElseThrow().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    public static MemoryTable publicData(String file) {
        try {
            return Tables.csv(Files.readString(Project.shared("extremes/public/" + file)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Draws by inverting the survival function, apart from the library's sampler. */
    public static double[] draw(Random random, int size, double kappa) {
        return random.doubles(size)
                .map(u -> kappa == 0 ? -Math.log(u) : (Math.pow(u, -kappa) - 1) / kappa)
                .toArray();
    }

    /** Genotypes of fitness {@code base} plus an effect, each measured three times; a mean has the given error. */
    static List<Genotype> measure(Random random, ErrorModel model, double[] effects, double base, double error) {
        return Arrays.stream(effects)
                .mapToObj(effect -> Genotype.ofReplicates(
                        model,
                        DoubleStream.generate(() -> error * Math.sqrt(3) * random.nextGaussian())
                                .limit(3)
                                .map(e ->
                                        model == ErrorModel.NORMAL ? base + effect + e : (base + effect) * Math.exp(e))
                                .toArray()))
                .toList();
    }
}
