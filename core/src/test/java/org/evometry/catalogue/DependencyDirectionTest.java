package org.evometry.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.evometry.analysis.Family;
import org.junit.jupiter.api.Test;

class DependencyDirectionTest {
    private static final Pattern USE = Pattern.compile("org\\.evometry\\.[\\w.]+|org\\.knime");
    private static final List<String> FAMILIES =
            Arrays.stream(Family.values()).map(Family::id).toList();
    private static final Map<String, Set<String>> MAY_USE = Map.of(
            "numerics", Set.of(),
            "table", Set.of(),
            "plot", Set.of(),
            "format", Set.of("table", "numerics"),
            "analysis", Set.of("table", "plot", "numerics"),
            "maths", Set.of("numerics"),
            "readers", Set.of("maths", "format", "table", "numerics"),
            "nodes", Set.of("maths", "readers", "analysis", "format", "table", "plot", "numerics"),
            "catalogue", Set.of("nodes", "analysis", "table"));

    @Test
    void dependenciesPointOneWay() throws IOException {
        List<String> wrong = new ArrayList<>();
        for (Path file : CoreClasses.files()) {
            String user = CoreClasses.className(file);
            String code = Files.readString(file).replaceAll("(?m)^\\s*(/?\\*|package ).*$", "");
            USE.matcher(code)
                    .results()
                    .filter(use -> !allowed(user, use.group()))
                    .forEach(use -> wrong.add(user + " uses " + use.group()));
        }
        assertThat(wrong).isEmpty();
    }

    @Test
    void theRuleRefusesWhatItShould() {
        assertThat(allowed("org.evometry.gpd.analysis.A", "org.evometry.gpd.B")).isTrue();
        assertThat(allowed("org.evometry.gpd.analysis.A", "org.evometry.gumbel.B"))
                .isFalse();
        assertThat(allowed("org.evometry.gpd.A", "org.evometry.table.B")).isFalse();
        assertThat(allowed("org.evometry.numerics.A", "org.evometry.prf.B")).isFalse();
        assertThat(allowed("org.evometry.analysis.A", "org.knime")).isFalse();
    }

    private static boolean allowed(String user, String used) {
        if (used.startsWith("org.knime")) {
            return false;
        }
        String[] from = user.split("\\.");
        String[] to = used.split("\\.");
        if (FAMILIES.contains(from[2]) && FAMILIES.contains(to[2]) && !from[2].equals(to[2])) {
            return false;
        }
        return layer(from).equals(layer(to)) || MAY_USE.get(layer(from)).contains(layer(to));
    }

    private static String layer(String[] name) {
        if (!FAMILIES.contains(name[2])) {
            return name[2];
        }
        return switch (name[3]) {
            case "analysis" -> "nodes";
            case "io" -> "readers";
            default -> "maths";
        };
    }
}
