package org.evometry.prf.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.evometry.analysis.Results;
import org.evometry.numerics.Work;
import org.evometry.prf.Cases;
import org.evometry.prf.Simulation;
import org.evometry.prf.Spectrum;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold for any data, checked on seeded random designs with mixed sample sizes. */
class FamilyPropertiesTest {
    private static final List<String> FITS = List.of("prf-fit", "prf-em", "gibbs", "metropolis", "exact");

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void threadsAndOtherGroupsChangeNothing(int seed) {
        List<String> own = rows("own", seed, 8, 20);
        List<String> both = new ArrayList<>(rows("other", seed + 50, 5, 20));
        both.addAll(own);
        for (String fit : FITS) {
            Results alone = job(fit, own).run();
            Results together = job(fit, both).run(Work.withThreads(5));
            String loci = fit.equals("prf-fit") ? "fits" : "loci";
            assertThat(Tables.cells(together.table(loci))).containsSequence(Tables.cells(alone.table(loci)));
            assertThat(Tables.cells(together.table())).containsSequence(Tables.cells(alone.table()));
        }
    }

    @Test
    void threadsChangeNothingWhenLociAreSplitBetweenThem() {
        List<String> rows = rows("g", 1, 1100, 5);
        assertThat(Tables.cells(job("prf-em", rows).run(Work.withThreads(3)).table()))
                .isEqualTo(Tables.cells(job("prf-em", rows).run().table()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void rowOrderChangesNothing(int seed) {
        List<String> rows = rows("g", seed, 8, 20);
        List<String> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, new Random(seed));
        for (String fit : FITS) {
            MemoryTable before = job(fit, rows).run().table();
            MemoryTable after = job(fit, shuffled).run().table();
            if (fit.equals("prf-fit")) {
                assertThat(Tables.cells(after)).containsExactlyInAnyOrderElementsOf(Tables.cells(before));
            } else {
                assertThat(Tables.cells(after)).as(fit).isEqualTo(Tables.cells(before));
            }
        }
    }

    @Test
    void scalingTheSitesScalesThetaAndLeavesGamma() {
        List<String> rows = rows("g", 4, 8, 60);
        MemoryTable once = job("prf-fit", rows).run().table();
        MemoryTable more = job("prf-fit", rows.stream().map(row -> row + "000").toList())
                .run()
                .table();
        assertThat(more.numbers("gamma")).containsExactly(once.numbers("gamma"), within(1e-6));
        assertThat(more.number(0, "theta") / once.number(0, "theta")).isCloseTo(1000, within(1e-4));
    }

    @Test
    void intervalsHoldTheirEstimatesAndGapsHaveNotes() {
        for (int seed = 0; seed < 30; seed++) {
            List<String> rows = rows("g", seed, 2 + seed % 5, new double[] {0.7, 4, 3000}[seed % 3]);
            boolean fold = seed % 4 == 0;
            check(job("prf-fit", rows).set("fold", fold).run().table(), "gamma", "gamma_");
            MemoryTable em = job("prf-em", rows).set("fold", fold).run().table();
            check(em, "mu", "mu_");
            check(em, "sigma", "sigma_");
            Results bayes = job("gibbs", rows).set("fold", fold).run();
            check(bayes.table(), "median", "hpd_");
            check(bayes.table("loci"), "gamma_median", "gamma_hpd_");
            check(bayes.table("loci"), "theta_median", "theta_hpd_");
        }
    }

    /** Cancelling at any point ends the run at the next check, and checks come throughout it. */
    @ParameterizedTest
    @ValueSource(strings = {"prf-fit", "prf-em", "gibbs", "metropolis", "exact"})
    void canBeCancelledAtAnyStage(String fit) {
        List<String> rows = rows("g", 1, 8, 20);
        AtomicInteger checks = new AtomicInteger();
        job(fit, rows).run(Work.observed(1, () -> checks.incrementAndGet() < 0, done -> {}));
        int total = checks.get();
        for (int part = 1; part < 5; part++) {
            int stop = total * part / 5;
            checks.set(0);
            assertThatThrownBy(
                            () -> job(fit, rows).run(Work.observed(1, () -> checks.incrementAndGet() > stop, f -> {})))
                    .isInstanceOf(CancellationException.class);
            assertThat(checks.get()).isEqualTo(stop + 1);
        }
    }

    private static void check(MemoryTable table, String estimate, String prefix) {
        for (int row = 0; row < table.size(); row++) {
            double value = table.number(row, estimate);
            if (Double.isNaN(value)) {
                assertThat(table.text(row, "note")).isNotBlank();
            } else {
                assertThat(table.number(row, prefix + "lower")).isLessThanOrEqualTo(value);
                assertThat(table.number(row, prefix + "upper")).isGreaterThanOrEqualTo(value);
            }
        }
    }

    private static List<String> rows(String group, int seed, int loci, double theta) {
        List<String> rows = new ArrayList<>();
        for (int j = 0; j < loci; j++) {
            Simulation design = new Simulation(6 + 3 * (j % 3), theta, -1 - seed % 3, 1.5, 0);
            Spectrum spectrum = Cases.simulate(design, 1, 10_000L * seed + j).get(0);
            String start = group + ",L" + j + "," + spectrum.sampleSize() + ",";
            IntStream.range(1, spectrum.sampleSize()).forEach(i -> rows.add(start + i + "," + (int) spectrum.sites(i)));
        }
        return rows;
    }

    private static Job job(String fit, List<String> rows) {
        Job job = fit.startsWith("prf")
                ? Job.of(fit)
                : Job.of("prf-bayes").set("sampler", fit).set("sweeps", 300);
        return job.input(Tables.csv("group,locus,sample_size,derived_count,sites\n" + String.join("\n", rows)));
    }
}
