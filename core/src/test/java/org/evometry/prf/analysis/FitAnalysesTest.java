package org.evometry.prf.analysis;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.evometry.prf.analysis.SfsAnalysisTest.fails;

import java.util.function.IntToDoubleFunction;
import org.evometry.analysis.Results;
import org.evometry.prf.ExpectedSpectrum;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitAnalysesTest {
    private static final String HEADER = "locus,class,sample_size,derived_count,sites\n";

    @ParameterizedTest
    @ValueSource(strings = {"prf-fit", "prf-em", "prf-bayes"})
    void classesAreNeverPooledUnasked(String command) {
        String rows = rows("a", "syn", 5, 3, 2) + rows("a", "non", 9, 2, 1);
        fails(job(command, rows), "\"syn\", \"non\"", "--class");
        fails(job(command, rows).set("class", "nan"), "no class \"nan\"");
        fails(job(command, rows + "b,Non,4,1,1").set("class", "non"), "\"Non\" look like one");
    }

    @Test
    void refusesRowsThatCannotBeSpectra() {
        fails(job("prf-fit", "a,x,4,5,1"), "derived_count", "from 0 to 4");
        fails(job("prf-fit", "a,x,4,1.5,1"), "whole number");
        fails(job("prf-fit", "a,x,4,1,-1"), "sites", "from 0");
        fails(job("prf-fit", "a,x,1000000,1,1"), "sample_size", "100000");
        fails(job("prf-fit", "a,x,4,1,1\na,x,4,1,2"), "already has a row");
        fails(job("prf-fit", "a,x,4,1,1\na,x,6,2,2"), "sample size of 4");
        fails(job("prf-fit", "a,x,4,1,1\nb,x,6,2,2").set("pool", true), "--project");
    }

    @Test
    void saysWhatEachOddEstimateIs() {
        MemoryTable fits = job(
                        "prf-fit",
                        rows("rare", "x", 7, 0, 0, 0, 0)
                                + rows("common", "x", 0, 0, 0, 0, 3)
                                + rows("none", "x", 0, 0)
                                + rows("pair", "x", 4))
                .run()
                .table();
        assertThat(fits.numbers("gamma")).containsExactly(NEGATIVE_INFINITY, POSITIVE_INFINITY, Double.NaN, Double.NaN);
        assertThat(fits.text(0, "note")).contains("open below");
        assertThat(fits.text(1, "note")).contains("wrong ancestral alleles", "open above");
        assertThat(fits.text(2, "note")).isEqualTo("no polymorphism");
        assertThat(fits.text(3, "note")).contains("only one count");
        MemoryTable folded = job("prf-fit", rows("t", "x", 4, 3, 1, 1, 1))
                .set("fold", true)
                .run()
                .table();
        assertThat(folded.text(0, "note")).contains("second peak at 0.268");
    }

    @ParameterizedTest
    @ValueSource(strings = {"prf-fit", "prf-em"})
    void recoversTheMisidentificationRateFromExpectedSpectra(String command) {
        double[] logs = ExpectedSpectrum.logValues(12, -3);
        IntToDoubleFunction sites = i -> 1e4 * (0.93 * Math.exp(logs[i]) + 0.07 * Math.exp(logs[10 - i]));
        Results results = job(command, rows("a", "x", 11, sites) + rows("b", "x", 11, sites))
                .set("misidentification", "fit")
                .run();
        assertThat(results.table().number(0, "misidentification")).isCloseTo(0.07, within(1e-4));
        assertThat(results.table().number(0, command.equals("prf-em") ? "mu" : "gamma"))
                .isCloseTo(-3, within(0.01));
        assertThat(results.warnings()).anyMatch(warning -> warning.contains("treat it as known"));
    }

    @Test
    void aNeutralClassUndoesADistortionSharedByBothClasses() {
        double[] logs = ExpectedSpectrum.logValues(10, -2);
        IntToDoubleFunction growth = i -> 100 * (1 + 2.0 / (i + 1));
        String rows = rows("a", "non", 9, i -> growth.applyAsDouble(i) * Math.exp(logs[i]))
                + rows("a", "syn", 9, i -> growth.applyAsDouble(i) / (i + 1));
        assertThat(job("prf-fit", rows)
                        .set("neutral-class", "syn")
                        .run()
                        .table()
                        .number(0, "gamma"))
                .isCloseTo(-2, within(1e-6));
        fails(
                job("prf-fit", rows("a", "non", 5, 2, 1) + rows("a", "syn", 5, 0, 1))
                        .set("neutral-class", "syn"),
                "no sites at a count of 2",
                "--project");
    }

    @Test
    void aHierarchyReportsLimitsAsLimits() {
        MemoryTable rare = job("prf-em", rows("a", "x", 7, 0, 0) + rows("b", "x", 9, 0, 0) + rows("c", "x", 8, 0, 0))
                .run()
                .table();
        assertThat(rare.number(0, "mu")).isEqualTo(NEGATIVE_INFINITY);
        assertThat(rare.number(0, "mu_upper")).isFinite();
        assertThat(rare.number(0, "sigma")).isNaN();
        assertThat(rare.text(0, "note")).contains("every gamma infinite");
        Results split = job("prf-em", rows("a", "x", 30, 0, 0) + rows("b", "x", 0, 0, 9) + rows("c", "x", 0, 0, 9))
                .run();
        assertThat(split.table().number(0, "sigma")).isEqualTo(POSITIVE_INFINITY);
        assertThat(split.table().number(0, "sigma_lower")).isPositive().isFinite();
        assertThat(split.table("loci").text(0, "note")).contains("mu is infinite");
        fails(job("prf-em", rows("a", "x", 7, 2, 1) + rows("b", "x", 0, 0, 0)), "at least two loci");
    }

    @Test
    void lociWithoutPolymorphismTakeTheDistribution() {
        String rows = rows("a", "x", 90, 12, 1) + rows("b", "x", 40, 30, 20) + rows("none", "x", 0, 0, 0);
        Results em = job("prf-em", rows).run();
        assertThat(em.table("loci").number(2, "gamma_eb")).isEqualTo(em.table().number(0, "mu"));
        Results bayes = job("prf-bayes", rows).set("sampler", "exact").run();
        assertThat(bayes.table("loci").number(2, "gamma_mean"))
                .isCloseTo(bayes.table().number(0, "mean"), within(1e-4));
        assertThat(bayes.table("loci").text(2, "note")).contains("theta has no posterior");
    }

    @Test
    void refusesImproperPriorsAndImpossibleChains() {
        for (String name : new String[] {"kappa0", "nu0", "s0"}) {
            fails(simulated("prf-bayes").set(name, 0), "--" + name, "improper");
        }
        fails(simulated("prf-bayes").set("theta-shape", 1), "shape and rate");
        fails(simulated("prf-bayes").set("sweeps", 100).set("burn-in", 90), "burn-in of 90");
        fails(simulated("prf-bayes").set("sweeps", 1_000_000).set("chains", 100), "chains times sweeps");
        fails(simulated("prf-bayes").set("sweeps", 500_000).set("group", "locus"), "Groups times chains");
    }

    @Test
    void warnsOfShortChainsAndOmitsMomentsThatDoNotExist() {
        Results results = simulated("prf-bayes").set("sweeps", 60).set("nu0", 1).run();
        assertThat(results.warnings()).anyMatch(warning -> warning.contains("not converged"));
        assertThat(results.table().number(1, "mean")).isNaN();
        assertThat(results.table().number(1, "median")).isPositive();
        assertThat(results.table().text(1, "note")).contains("not converged", "nu0 above 1");
        assertThat(results.table("draws").size()).isEqualTo(4 * 30);
    }

    /** Simulated loci share one theta, so those with higher gamma have more sites. */
    @Test
    void warnsWhenTheNumberOfSitesDependsOnGamma() {
        MemoryTable loci =
                Job.of("prf-simulate").set("loci", 300).set("mu", -3).run().table();
        assertThat(Job.of("prf-em").input(loci).run().warnings()).contains(SiteDependence.WARNING);
        assertThat(Job.of("prf-bayes").input(loci).set("sampler", "exact").run().warnings())
                .contains(SiteDependence.WARNING);
        Results known = Job.of("prf-em")
                .input(loci)
                .set("theta-shape", 2500)
                .set("theta-rate", 100)
                .run();
        assertThat(known.warnings()).isEmpty();
        assertThat(known.table().number(0, "mu")).isCloseTo(-3, within(0.4));
    }

    @Test
    void troubleInOneGroupKeepsTheOthers() {
        String rows = rows("a", "ok", 90, 12, 1) + rows("b", "ok", 40, 30, 20) + rows("a", "bad", 0, 0, 0);
        for (String command : new String[] {"prf-em", "prf-bayes"}) {
            MemoryTable table = job(command, rows)
                    .set("group", "class")
                    .set("class-column", "none")
                    .run()
                    .table();
            assertThat(table.number(0, command.equals("prf-em") ? "mu" : "median"))
                    .isFinite();
            assertThat(table.text(table.size() - 1, "note")).contains("informative polymorphism");
        }
    }

    private static Job simulated(String command) {
        return Job.of(command).input(Job.of("prf-simulate").run().table());
    }

    private static Job job(String command, String rows) {
        return Job.of(command).input(Tables.csv(HEADER + rows));
    }

    private static String rows(String locus, String className, int... sites) {
        return rows(locus, className, sites.length, i -> sites[i]);
    }

    private static String rows(String locus, String className, int counts, IntToDoubleFunction sites) {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < counts; i++) {
            rows.append(
                    locus + "," + className + "," + (counts + 1) + "," + (i + 1) + "," + sites.applyAsDouble(i) + "\n");
        }
        return rows.toString();
    }
}
