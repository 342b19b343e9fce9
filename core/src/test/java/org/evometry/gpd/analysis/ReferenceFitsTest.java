package org.evometry.gpd.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.evometry.gpd.Cases;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Reference;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The reference fits and tests, run as a user would: through the analyses. */
class ReferenceFitsTest {
    private static final Map<String, String> COLUMNS =
            Map.of("m", "n", "se_kappa", "kappa_se", "se_tau", "tau_se", "p", "p_value");

    @TestFactory
    Stream<DynamicTest> fitsAndTests() {
        return Cases.check(row -> !row.name().matches("gpd_(pooled|null|power|sensitivity|error).*"), row -> {
            boolean tests = row.quantity().matches("lrt|p");
            Job job = Job.of(tests ? "gpd-test" : "gpd-fit").input(excesses(row));
            if (tests) {
                job.set("bootstrap", Cases.setting(row, "B").orElse("99"));
            }
            return job.run().table().number(0, COLUMNS.getOrDefault(row.quantity(), row.quantity()));
        });
    }

    @TestFactory
    Stream<DynamicTest> pooledTest() {
        return Cases.check(row -> row.name().equals("gpd_pooled"), row -> {
            StringBuilder text = new StringBuilder("group,excess\n");
            for (String name : List.of("gpd_id11_shift", "gpd_yeast_top21", "gpd_tem1_top21")) {
                Reference part = Reference.of("gpd").stream()
                        .filter(r -> r.name().equals(name))
                        .findFirst()
                        .orElseThrow();
                Arrays.stream(excesses(part).numbers("excess")).forEach(x -> text.append(name + "," + x + "\n"));
            }
            return Job.of("gpd-test")
                    .input(Tables.csv(text.toString()))
                    .set("bootstrap", Cases.setting(row, "B").orElse("99"))
                    .run()
                    .table("pooled")
                    .number(0, COLUMNS.getOrDefault(row.quantity(), row.quantity()));
        });
    }

    @TestFactory
    Stream<DynamicTest> fitsWithError() {
        return Cases.check(row -> row.name().matches("gpd_error_(toy|id11)"), row -> {
            Job job = Job.of("gpd-error-test").set("bootstrap", 99);
            if (row.name().endsWith("id11")) {
                job.input(Cases.publicData(row.dataset()));
            } else {
                // Three replicates at -sigma, 0 and +sigma have exactly that standard deviation.
                StringBuilder text = new StringBuilder("genotype,fitness\n");
                for (double mean : Cases.numbers(row, "means")) {
                    for (int side = -1; side <= 1; side++) {
                        text.append("g" + mean + "," + (mean + side * Cases.number(row, "sigma")) + "\n");
                    }
                }
                job.input(Tables.csv(text.toString())).set("threshold", 0);
            }
            return job.run().table().number(0, row.quantity());
        });
    }

    @Test
    void phageTailIsBoundedAtTheDefaults() {
        MemoryTable excesses =
                Job.of("shift").input(Cases.publicData("id11_phage.csv")).run().table();
        MemoryTable result = Job.of("gpd-test").input(excesses).run().table();
        assertThat(result.number(0, "p_value")).isCloseTo(0.011, within(0.003));
        assertThat(result.text(0, "domain")).isEqualTo("Weibull");
    }

    private static MemoryTable excesses(Reference row) {
        Job job = Job.of("shift");
        if (row.dataset().startsWith("inline")) {
            job.input(Tables.numbers("fitness", Cases.numbers(row, "x")));
        } else if (row.settings().contains("by barcode")) {
            job.input(Job.of("gpd-error-test")
                    .input(Cases.publicData(row.dataset()))
                    .set("genotype", "barcode")
                    .set("top", 5)
                    .set("bootstrap", 99)
                    .run()
                    .table("genotypes"));
        } else {
            job.input(Cases.publicData(row.dataset()));
        }
        for (String key : List.of("column", "top", "threshold")) {
            Cases.setting(row, key).ifPresent(value -> job.set(key, value));
        }
        return job.run().table();
    }
}
