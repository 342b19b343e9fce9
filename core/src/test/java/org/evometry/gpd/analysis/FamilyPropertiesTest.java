package org.evometry.gpd.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Results;
import org.evometry.catalogue.Catalogue;
import org.evometry.gpd.Cases;
import org.evometry.numerics.Work;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every estimator of the family promises, whatever the data. */
class FamilyPropertiesTest {
    private static Job job(String command, List<String> rows) {
        String header =
                "group,genotype," + (command.matches("gpd-(fit|test)") ? "excess" : "fitness") + ",se,replicates\n";
        Job job = Job.of(command)
                .input(Tables.csv(header + String.join("\n", rows)))
                .set("bootstrap", 99);
        return command.equals("gpd-fit") ? job.set("interval", "calibrated") : job;
    }

    private static List<String> rows(String group, double[] values, double se) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> group + ",m" + i + "," + values[i] + "," + se + "," + (2 + i % 3))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpd-fit", "gpd-test", "gpd-error-test", "gpd-stability"})
    void rowOrderThreadsAndOtherGroupsDoNotMatter(String command) {
        Random random = new Random(1);
        for (int trial = 0; trial < 5; trial++) {
            List<String> own = rows("own", Cases.draw(random, 6 + 3 * trial, 0.4 * trial - 1), 0.05);
            List<String> all = new ArrayList<>(own);
            all.addAll(rows("other", Cases.draw(random, 12, 0), 0.1));
            all.addAll(rows("short", new double[] {1}, 0.1));
            Collections.shuffle(all, random);
            List<List<Object>> together =
                    Tables.cells(job(command, all).run(Work.withThreads(3)).table());
            assertThat(together)
                    .filteredOn(row -> row.get(0).equals("own"))
                    .isEqualTo(Tables.cells(job(command, own).run().table()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpd-fit", "gpd-test", "gpd-error-test", "gpd-stability"})
    void awkwardGroupsGiveEstimatesOrANoteAndStillPlot(String command) {
        Random random = new Random(2);
        double huge = command.equals("gpd-error-test") ? 1e149 : 1.7e308;
        double[] awkward = {0, 4.9e-324, 1e-300, 1e-12, 1, 1, 1 + 1e-15, 2, 3, 1e12, huge / 2, huge};
        List<String> rows = new ArrayList<>();
        for (int group = 0; group < 80; group++) {
            int from = random.nextInt(awkward.length);
            int to = from + 1 + random.nextInt(awkward.length - from);
            double[] values = random.ints(1 + random.nextInt(9), from, to)
                    .mapToDouble(i -> awkward[i])
                    .toArray();
            rows.addAll(rows("g" + group, values, awkward[random.nextInt(awkward.length)]));
        }
        Results results = job(command, rows).run();
        MemoryTable table = results.table();
        for (int row = 0; row < table.size(); row++) {
            if (table.text(row, "note") == null) {
                assertThat(Tables.cells(table)
                                .get(row)
                                .subList(0, table.schema().size() - 1))
                        .doesNotContainNull();
            }
            if (table.value(row, "kappa") != null) {
                assertThat(table.number(row, "kappa")).isFinite().isGreaterThanOrEqualTo(-1);
                assertThat(table.number(row, "tau")).isFinite().isPositive();
            }
            if (table.value(row, "kappa") != null
                    && table.schema().find("kappa_lower").isPresent()) {
                assertThat(table.number(row, "kappa"))
                        .isBetween(table.number(row, "kappa_lower"), table.number(row, "kappa_upper"));
            }
        }
        for (Plot plot : Catalogue.get(command).declaration().plots()) {
            assertThat(results.figure(plot.name())).isPresent();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpd-fit", "gpd-test", "gpd-error-test", "gpd-stability", "gpd-power", "gpd-simulate"})
    void aLongRunStopsWhenCancelled(String command) {
        Job job =
                switch (command) {
                    case "gpd-power" -> Job.of(command).set("simulations", 2_000_000);
                    case "gpd-simulate" -> Job.of(command).set("n", 100_000_000);
                    default ->
                        job(command, rows("a", Cases.draw(new Random(3), 30, 0), 0.05))
                                .set("bootstrap", 10_000_000);
                };
        AtomicInteger checks = new AtomicInteger();
        Work work = Work.observed(1, () -> checks.incrementAndGet() > 200, done -> {});
        assertThatThrownBy(() -> job.run(work)).isInstanceOf(CancellationException.class);
    }
}
