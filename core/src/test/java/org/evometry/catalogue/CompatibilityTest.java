package org.evometry.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.testing.Generated;
import org.evometry.testing.Project;
import org.junit.jupiter.api.Test;

/** Whatever a release offered stays: a line of these lists may be added, but never removed or changed. */
class CompatibilityTest {
    private static final Set<String> FROM_OBJECT = Set.of("equals", "hashCode", "toString", "values", "valueOf");

    @Test
    void commandsOptionsAndColumnsStay() throws Exception {
        List<String> offered = new ArrayList<>();
        for (Analysis analysis : Catalogue.all()) {
            Declaration d = analysis.declaration();
            List<String> lines = new ArrayList<>();
            for (int i = 0; i < d.inputs().size(); i++) {
                lines.add("input " + i + " " + d.inputs().get(i).name());
            }
            for (Parameter<?> p : d.parameters()) {
                lines.add("option " + p.name() + " " + lower(p.kind()));
                p.choices().forEach(choice -> lines.add("option " + p.name() + " choice " + choice));
                p.columnChoice()
                        .ifPresent(c -> c.usualNames().forEach(n -> lines.add("option " + p.name() + " finds " + n)));
                if (!p.defaultText().isEmpty()) {
                    lines.add("option " + p.name() + " default " + p.defaultText());
                }
            }
            for (Output output : d.outputs()) {
                lines.add("table " + d.outputs().indexOf(output) + " " + output.name());
                output.documentedColumns()
                        .forEach(c -> lines.add("column " + output.name() + " " + c.name() + " " + lower(c.type())));
            }
            d.plots().forEach(plot -> lines.add("plot " + plot.name()));
            lines.forEach(line -> offered.add(d.command() + " " + line));
        }
        Generated.assertPromisesKept(Project.fixture("compatibility/commands.txt"), offered);
    }

    @Test
    void publicJavaStaysAndExposesNothingInternal() throws Exception {
        List<String> offered = new ArrayList<>();
        for (Path file : CoreClasses.files()) {
            String name = CoreClasses.className(file);
            if (!name.matches(".*\\.(internal|io)\\..*|org\\.evometry\\.\\w+\\.analysis\\..*")) {
                describe(Class.forName(name, false, getClass().getClassLoader()), offered);
            }
        }
        offered.replaceAll(line -> line.replaceAll("org\\.evometry\\.|java\\.(lang|util)\\.(function\\.)?", ""));
        assertThat(offered.stream().filter(line -> line.matches(".*\\.internal\\..*|.*(?<!java|nio)\\.io\\..*")))
                .isEmpty();
        Generated.assertPromisesKept(Project.fixture("compatibility/java.txt"), offered);
    }

    @Test
    void versionIsTheBuilds() throws Exception {
        assertThat(Files.readString(Project.root().resolve("core/pom.xml")))
                .containsPattern("evometry-parent</artifactId>\\s*<version>" + Catalogue.VERSION + "<");
    }

    private static void describe(Class<?> type, List<String> lines) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return;
        }
        lines.add(type.getName());
        for (Field field : type.getFields()) {
            lines.add(type.getName() + " " + field.getName() + ": "
                    + field.getGenericType().getTypeName());
        }
        for (Executable constructor : type.getConstructors()) {
            lines.add(type.getName() + " new" + arguments(constructor));
        }
        for (Method method : type.getDeclaredMethods()) {
            if (Modifier.isPublic(method.getModifiers())
                    && !method.isSynthetic()
                    && !FROM_OBJECT.contains(method.getName())) {
                lines.add(type.getName() + (Modifier.isStatic(method.getModifiers()) ? " static " : " ")
                        + method.getName() + arguments(method) + ": "
                        + method.getGenericReturnType().getTypeName());
            }
        }
        Arrays.stream(type.getDeclaredClasses()).forEach(nested -> describe(nested, lines));
    }

    private static String arguments(Executable executable) {
        return Arrays.stream(executable.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
