package org.evometry.prf.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.evometry.analysis.Results;
import org.evometry.format.TableFile;
import org.evometry.prf.Cases;
import org.evometry.table.MemoryTable;
import org.evometry.table.Table;
import org.evometry.testing.Job;
import org.evometry.testing.Reference;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The reference rows that a node reports, from the file to the output table. */
class ReferenceAnalysesTest {
    private static final Map<String, String> COLUMNS = Map.ofEntries(
            Map.entry("gamma_mle", "gamma"),
            Map.entry("theta_mle", "theta"),
            Map.entry("gamma_lo95", "gamma_lower"),
            Map.entry("gamma_hi95", "gamma_upper"),
            Map.entry("gamma_second_lower_peak", "gamma_second_peak"),
            Map.entry("LRT", "lrt"),
            Map.entry("max_loglik", "loglik"),
            Map.entry("max_marginal_loglik", "loglik"),
            Map.entry("mu_mle", "mu"),
            Map.entry("sigma_mle", "sigma"),
            Map.entry("mu_lo95", "mu_lower"),
            Map.entry("mu_hi95", "mu_upper"),
            Map.entry("sigma_lo95", "sigma_lower"),
            Map.entry("sigma_hi95", "sigma_upper"),
            Map.entry("gamma_EB", "gamma_eb"),
            Map.entry("gamma_EB_sd", "gamma_eb_sd"),
            Map.entry("gamma_MAP", "gamma_map"),
            Map.entry("theta_EB", "theta_eb"));
    private static final Map<String, String> OPTIONS = Map.of(
            "class", "class",
            "eps", "misidentification",
            "projected m", "project",
            "alpha", "theta-shape",
            "beta", "theta-rate");

    private final Map<List<Object>, Results> cache = new HashMap<>();

    @TestFactory
    Stream<DynamicTest> separateLoci() {
        Stream<Reference> rows = Cases.rows("locus", "edge")
                .filter(row -> !row.quantity().matches("loglik|full.*")
                        && !row.settings().contains("hierarchical"));
        return Cases.tests(rows, row -> {
            MemoryTable fits = fit("prf-fit", row).table();
            return switch (row.quantity()) {
                case "loci" -> fits.size();
                case "total_S" ->
                    Arrays.stream(fits.numbers("segregating_sites")).sum();
                case "loci_S0" -> count(fits, "segregating_sites", sites -> sites == 0);
                case "loci_mle_minus_inf" -> count(fits, "gamma", gamma -> gamma == Double.NEGATIVE_INFINITY);
                case "loci_mle_plus_inf" -> count(fits, "gamma", gamma -> gamma == Double.POSITIVE_INFINITY);
                case "loci_p_below_0_05" -> count(fits, "p_value", p -> p < 0.05);
                default -> cell(fits, row);
            };
        });
    }

    @TestFactory
    Stream<DynamicTest> hierarchies() {
        return Cases.tests(
                Cases.rows("hierarchical").filter(row -> !row.settings().matches("mu=.*|sigma=0")), row -> {
                    boolean perLocus = Cases.settings(row).containsKey("locus");
                    return cell(fit("prf-em", row).table(perLocus ? "loci" : "distribution"), row);
                });
    }

    @TestFactory
    Stream<DynamicTest> spectraFromFiles() {
        return Cases.rows("spectrum", "projection")
                .filter(row -> !row.dataset().endsWith(".csv"))
                .map(row -> DynamicTest.dynamicTest(Cases.name(row), () -> checkSpectrum(row)));
    }

    private void checkSpectrum(Reference row) {
        Results results = sfs(
                row, row.quantity().equals("S_folded") || Cases.settings(row).containsKey("folded"));
        MemoryTable spectrum = results.table();
        MemoryTable dropped = results.table("dropped");
        double[] sites = spectrum.numbers("sites");
        if (row.quantity().contains(":") || row.quantity().contains("..")) {
            boolean all = row.quantity().contains(":");
            assertThat(IntStream.range(0, all ? sites.length : 5)
                            .mapToObj(i -> (all ? spectrum.text(i, "derived_count") + ":" : "") + (int) sites[i])
                            .collect(Collectors.joining(" ")))
                    .isEqualTo(row.value());
            return;
        }
        double actual =
                switch (row.quantity()) {
                    case "S", "S_folded" -> Arrays.stream(sites).sum();
                    case "records" ->
                        Arrays.stream(sites).sum()
                                + Arrays.stream(dropped.numbers("sites")).sum();
                    case "records_without_usable_AA", "columns_unpolarised" ->
                        dropped.number(Cases.find(dropped, "reason", "no usable ancestral allele"), "sites");
                    case "columns_multiallelic" ->
                        dropped.number(Cases.find(dropped, "reason", "more than two alleles"), "sites");
                    default ->
                        sites[
                                Cases.find(
                                        spectrum,
                                        "derived_count",
                                        row.quantity().substring(2))];
                };
        Cases.check(row, row.tolerance(), actual);
    }

    private Results sfs(Reference row, boolean fold) {
        Map<String, String> settings = Cases.settings(row);
        Map<String, Object> options = new TreeMap<>(Map.of("file", Cases.file(row.dataset()), "fold", fold));
        if (settings.containsKey("population")) {
            options.put("population", settings.get("population"));
            options.put("populations", Cases.file("1kg_popfile.txt"));
            options.put("pool", true);
        } else if (row.dataset().endsWith(".fa")) {
            boolean gambiae = settings.containsKey("ingroup names contain gamb");
            options.put("population", gambiae ? "gamb" : "afun");
            options.put("outgroup", gambiae ? "afun" : "gamb");
        }
        if (settings.containsKey("m")) {
            options.put("project", settings.get("m"));
        }
        return run(Job.of("sfs"), List.of("sfs", options), options);
    }

    private Results fit(String command, Reference row) {
        Map<String, String> settings = Cases.settings(row);
        Map<String, Object> options = new TreeMap<>();
        OPTIONS.forEach((key, option) -> options.compute(option, (unused, old) -> settings.get(key)));
        if (settings.containsKey("neutral reference")) {
            options.put("neutral-class", "synonymous");
        }
        if (settings.containsKey("pooled")) {
            options.put("pool", true);
        }
        options.put("fold", settings.containsKey("folded"));
        boolean table = row.dataset().endsWith(".csv");
        List<Object> key = List.of(command, row.dataset(), options, table ? "" : row.settings());
        if (cache.containsKey(key)) {
            return cache.get(key);
        }
        Table input = table
                ? TableFile.open(Cases.file(row.dataset()))
                : row.dataset().equals("inline")
                        ? inline(settings.get("x"))
                        : sfs(row, settings.containsKey("folded")).table();
        return run(Job.of(command).input(input), key, options);
    }

    private Results run(Job job, List<Object> key, Map<String, Object> options) {
        options.forEach(job::set);
        return cache.computeIfAbsent(key, unused -> job.run());
    }

    private static Table inline(String sites) {
        String[] values = sites.split(" ");
        return Tables.csv("sample_size,derived_count,sites\n"
                + IntStream.range(0, values.length)
                        .mapToObj(i -> "6," + (i + 1) + "," + values[i])
                        .collect(Collectors.joining("\n")));
    }

    private static double cell(MemoryTable table, Reference row) {
        String locus = Cases.settings(row).get("locus");
        return table.number(
                locus == null ? 0 : Cases.find(table, "locus", locus),
                COLUMNS.getOrDefault(row.quantity(), row.quantity()));
    }

    private static long count(MemoryTable table, String column, DoublePredicate test) {
        return Arrays.stream(table.numbers(column)).filter(test).count();
    }
}
