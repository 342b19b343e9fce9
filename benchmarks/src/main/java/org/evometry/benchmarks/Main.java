package org.evometry.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.evometry.benchmarks.Workload.Section;

/** Runs the chosen workloads, or all, and prints their table as Markdown. The status is 1 if one of them failed. */
public final class Main {
    private static final String CHILD = "--child";
    private static final Path ROOT =
            Path.of(System.getProperty("evometry.root", ".")).toAbsolutePath();

    private Main() {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Map<String, Workload> workloads = workloads();
        if (arguments.length == 4 && arguments[0].equals(CHILD)) {
            Bench bench = new Bench(ROOT, Path.of(arguments[2]), Path.of(arguments[3]));
            System.exit(runHere(Objects.requireNonNull(workloads.get(arguments[1])), bench));
        }
        List<String> names = arguments.length == 0 ? List.copyOf(workloads.keySet()) : List.of(arguments);
        if (!workloads.keySet().containsAll(names)) {
            System.err.println("Usage: benchmarks/run [WORKLOAD]...\n       benchmarks/run jmh [JMH OPTION]...");
            System.err.println("Workloads: " + String.join(" ", workloads.keySet()));
            System.exit(2);
        }
        Path table = Files.createTempFile("evometry-table", ".md");
        boolean failed = false;
        for (String name : names) {
            System.err.println("Running " + name);
            long start = System.nanoTime();
            failed |= runInFreshJvm(name, table) != 0;
            System.err.println("  took " + (System.nanoTime() - start) / 1_000_000_000 + " s");
        }
        System.out.println("\n" + machine() + "\n\n" + Report.HEADER);
        System.out.print(Files.readString(table));
        Files.delete(table);
        System.exit(failed ? 1 : 0);
    }

    private static Map<String, Workload> workloads() throws IOException, ReflectiveOperationException {
        List<Workload> found = new ArrayList<>();
        try (Stream<Path> files = Files.list(ROOT.resolve("benchmarks/src/main/java/org/evometry/benchmarks"))) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (name.matches(".+Workload\\.java")) {
                    found.add(Class.forName(Main.class.getPackageName() + "." + name.replace(".java", ""))
                            .asSubclass(Workload.class)
                            .getDeclaredConstructor()
                            .newInstance());
                }
            }
        }
        found.sort(Comparator.<Workload, Section>comparing(Workload::section).thenComparing(Workload::name));
        Map<String, Workload> byName = new LinkedHashMap<>();
        found.forEach(workload -> byName.put(workload.name(), workload));
        return byName;
    }

    /** A fresh JVM keeps one workload's garbage and compiler profile out of the next one's time. */
    private static int runInFreshJvm(String name, Path table) throws IOException {
        Path scratch = Files.createTempDirectory("evometry-bench");
        List<String> command = new ArrayList<>(List.of(java().toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(CHILD, name, scratch.toString(), table.toString()));
        try {
            return Bench.await(new ProcessBuilder(command).inheritIO().start());
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static int runHere(Workload workload, Bench bench) {
        try {
            workload.run(bench);
            return 0;
        } catch (Skipped e) {
            bench.report(Report.unmeasured(workload.name(), "not measured: " + e.getMessage()));
            return 0;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            bench.report(Report.unmeasured(workload.name(), "**failed**: " + e));
            return 1;
        }
    }

    static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    private static String machine() throws IOException {
        Path cpuInfo = Path.of("/proc/cpuinfo");
        List<String> lines = Files.exists(cpuInfo) ? Files.readAllLines(cpuInfo) : List.of();
        String processor = lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
        return "Measured on " + processor + " with " + Runtime.getRuntime().availableProcessors() + " cores, "
                + System.getProperty("os.name") + ", Java " + System.getProperty("java.version") + ".";
    }
}
