package org.evometry.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.evometry.analysis.Results;
import org.evometry.format.TableFile;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Project;
import org.evometry.testing.Reference;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The milkweed, worm and fly data, from their files to the tables that users see. */
class RealDataReferenceTest {
    private final Map<String, Results> runs = new HashMap<>();

    @TestFactory
    Stream<DynamicTest> publicData() {
        return Expected.rows(row -> row.dataset().matches(".*\\.(vcf|bed|sync)"), row -> {
            if (row.name().startsWith("fstat")) {
                String estimator = row.name().substring(row.name().lastIndexOf('_') + 1);
                Results results = runs.computeIfAbsent(row.name(), key -> job("f-statistics", row)
                        .set("estimator", estimator)
                        .run());
                Expected.check(row, results.table().number(0, row.quantity()));
            } else if (row.quantity().equals("top_locus")) {
                MemoryTable loci = scan(row).table();
                assertThat(loci.text(top(loci), "id")).isEqualTo(row.value());
            } else {
                Expected.check(row, value(row, scan(row)));
            }
        });
    }

    private static Job job(String command, Reference row) {
        String stem = row.dataset().substring(0, row.dataset().indexOf('.'));
        return Job.of(command)
                .set("file", Project.shared("scan/public/" + row.dataset()))
                .input("samples", TableFile.open(Project.shared("scan/public/" + stem + ".samples.csv")));
    }

    private Results scan(Reference row) {
        LocusTest test = Expected.test(row);
        return runs.computeIfAbsent(row.dataset() + test, key -> {
            Job job = job("scan", row);
            return test instanceof MixedModel model
                    ? job.set("method", model.response())
                            .set("trace", model.trace())
                            .set("permute", "none")
                            .run()
                    : job.set("method", row.dataset().endsWith("sync") ? "regularized" : "regression")
                            .run();
        });
    }

    private static double value(Reference row, Results results) {
        MemoryTable loci = results.table();
        MemoryTable summary = results.table("summary");
        return switch (row.quantity()) {
            case "loci" -> loci.size();
            case "polymorphic", "lines", "vbar" -> summary.number(0, row.quantity());
            case "individuals" -> summary.number(0, "samples");
            case "splits" -> summary.number(0, "labellings");
            case "missing_calls" ->
                results.warnings().stream()
                        .filter(warning -> warning.startsWith("Missing genotypes"))
                        .mapToDouble(warning -> Double.parseDouble(warning.replaceAll("\\D", "")))
                        .sum();
            case "loci_p_below_0.05" -> below(loci, 0.05);
            case "loci_p_below_0.001" -> below(loci, 0.001);
            case "sum_F" -> Arrays.stream(loci.numbers("f")).sum();
            case "max_F" -> loci.number(top(loci), "f");
            case "F_first_locus", "F_first_row" -> loci.number(0, "f");
            case "p_first_row" -> loci.number(0, "p_value");
            case "splits_with_max_F_at_least_observed" ->
                Math.rint(1e6 * loci.number(top(loci), "p_adjusted") * summary.number(0, "labellings")) / 1e6;
            default -> atLocus(row, loci);
        };
    }

    private static double atLocus(Reference row, MemoryTable loci) {
        int at = IntStream.range(0, loci.size())
                .filter(i -> row.name().replaceFirst("milkweed_|cemee_g50_", "").equals(loci.text(i, "id")))
                .findFirst()
                .orElseThrow();
        return switch (row.quantity()) {
            case "s_line" -> loci.number(at, "var_line");
            case "s_ind", "s_res" -> loci.number(at, "var_individual");
            case "s_err" -> loci.number(at, "var_error");
            case "var_effect" -> Math.pow(loci.number(at, "effect_se"), 2);
            case "p" -> loci.number(at, "p_value");
            default -> loci.number(at, row.quantity());
        };
    }

    private static double below(MemoryTable loci, double level) {
        return (double)
                Arrays.stream(loci.numbers("p_value")).filter(p -> p < level).count();
    }

    private static int top(MemoryTable loci) {
        double[] f = loci.numbers("f");
        return IntStream.range(0, f.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> f[i]))
                .orElseThrow();
    }
}
