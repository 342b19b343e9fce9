package org.evometry.fluctuation.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.evometry.analysis.Results;
import org.evometry.format.TableFile;
import org.evometry.numerics.Work;
import org.evometry.table.InputException;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Project;
import org.evometry.testing.Reference;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FluctuationAnalysesTest {
    private static final String GROUPS = """
        group,mutants,mean_final_count
        A,0,1e9
        A,2,1e9
        A,5,1e9
        A,1,1e9
        none,0,1e9
        none,0,1e9
        lost,TNTC,1e9
        B,30,2e9
        B,90,2e9
        B,41,2e9
        B,25,2e9\
        """;

    private static double reference(String name, String quantity) {
        return Reference.of("fluctuation").stream()
                .filter(row -> row.name().equals(name) && row.quantity().equals(quantity))
                .mapToDouble(row -> Double.parseDouble(row.value()))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theThirteenStrainsOfWerngrenAndHoffnerGetRates() {
        Results results = Job.of("mutation-rate")
                .input(TableFile.open(Project.shared("fluctuation/public/werngren2003_plating.csv")))
                .set("group", "experiment")
                .run();
        MemoryTable rates = results.table();
        assertThat(rates.size()).isEqualTo(13);
        for (int row = 0; row < 13; row++) {
            assertThat(rates.number(row, "rate"))
                    .isStrictlyBetween(rates.number(row, "rate_lower"), rates.number(row, "rate_upper"));
        }
        assertThat(rates.number(0, "rate_upper"))
                .isCloseTo(
                        reference("plating-werngren2003_plating-H37Rv", "alpha_lr_upper") / 1.15e9,
                        withinPercentage(1e-3));
        assertThat(results.warnings()).anyMatch(warning -> warning.contains("H37Rv") && warning.contains("--rho fit"));
    }

    @Test
    void aComparisonGivesTheReferenceValues() {
        MemoryTable folds = Job.of("mutation-compare")
                .input(TableFile.open(Project.fixture("fluctuation/synthetic_pairs.csv")))
                .set("group", "experiment")
                .set("bootstrap", 0)
                .run()
                .table();
        assertThat(folds.text(0, "group") + folds.text(0, "reference")).isEqualTo("BA");
        assertThat(folds.number(0, "fold_change"))
                .isCloseTo(reference("compare-pairs", "fold"), withinPercentage(1e-4));
        assertThat(folds.number(0, "p_adjusted"))
                .isCloseTo(reference("compare-pairs", "p_value"), withinPercentage(1e-3));
    }

    @Test
    void troubleInOneGroupLosesNoOther() {
        Results results = Job.of("mutation-rate").input(Tables.csv(GROUPS)).run(Work.withThreads(2));
        MemoryTable rates = results.table();
        assertThat(rates.number(1, "rate")).isZero();
        assertThat(rates.number(1, "rate_upper")).isCloseTo(1.920729 / 2 / 1e9, withinPercentage(1e-4));
        assertThat(rates.number(2, "mutations")).isNaN();
        assertThat(rates.text(2, "note")).isEqualTo("every count is censored");
        MemoryTable alone = Job.of("mutation-rate")
                .input(Tables.csv("group,mutants,mean_final_count\nB,25,2e9\nB,41,2e9\nB,90,2e9\nB,30,2e9"))
                .run()
                .table();
        assertThat(Tables.cells(rates).get(3)).isEqualTo(Tables.cells(alone).get(0));
        assertThat(results.figure("rates").orElseThrow().svg()).contains("lost");
    }

    @Test
    void holmCountsOnlyTheComparisonsThatWereMade() {
        MemoryTable folds =
                Job.of("mutation-compare").input(Tables.csv(GROUPS)).run().table();
        assertThat(folds.text(1, "note")).contains("every count is censored");
        assertThat(folds.number(2, "p_value")).isLessThan(folds.number(0, "p_value"));
        assertThat(folds.number(2, "p_adjusted")).isEqualTo(2 * folds.number(2, "p_value"));
        assertThat(Job.of("mutation-compare")
                        .input(Tables.csv(GROUPS))
                        .set("all-pairs", true)
                        .run()
                        .table()
                        .size())
                .isEqualTo(6);
    }

    /** Of 0, 2, "3 or more" and 5, two reach 3; the censored one then drops out, and the other reaches 5. */
    @Test
    void theObservedDistributionAllowsForCensoring() {
        MemoryTable shares = Job.of("mutation-rate")
                .input(Tables.csv("mutants\n0\n2\n>=3\n5"))
                .run()
                .table("distribution");
        assertThat(shares.numbers("mutants")).containsExactly(1, 2, 3, 4, 5);
        assertThat(shares.numbers("observed")).containsExactly(new double[] {0.75, 0.75, 0.5, 0.5, 0.5}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"each-culture,mlpairs", "mean-and-cv,mlg"})
    void simulatedAssaysAreReadAsTheyAre(String known, String method) {
        MemoryTable cultures = Job.of("mutation-simulate")
                .set("mutations", "2,20")
                .set("cultures", 400)
                .set("cv", 0.4)
                .set("plated", 0.3)
                .set("censor-at", 200)
                .set("final-counts", "gamma")
                .set("known", known)
                .run()
                .table();
        MemoryTable rates = Job.of("mutation-rate")
                .input(cultures)
                .set("bootstrap", 0)
                .run()
                .table();
        assertThat(rates.text(0, "method")).isEqualTo(method);
        assertThat(rates.number(0, "rate")).isCloseTo(2e-9, within(3 * rates.number(0, "rate_se")));
        assertThat(rates.number(1, "rate")).isCloseTo(2e-8, within(3 * rates.number(1, "rate_se")));
    }

    @ParameterizedTest
    @CsvSource({"each-culture", "mean-and-cv"})
    void theDefaultIntervalCoversTheTruth(String known) {
        double[] coverage = Job.of("mutation-accuracy")
                .set("mutations", "1,4,10")
                .set("methods", "auto")
                .set("known", known)
                .run()
                .table()
                .numbers("coverage");
        assertThat(Arrays.stream(coverage)).hasSize(3).allSatisfy(share -> assertThat(share)
                .isBetween(0.93, 0.97));
    }

    @Test
    void poorCoverageIsReported() {
        Results results =
                job("mutation-accuracy", "mutations=10 runs=50 methods=mlu,mlg").run();
        assertThat(results.warnings()).singleElement().asString().contains("mlu miss the truth");
    }

    @Test
    void designsGiveTheReferenceValues() {
        assertThat(Job.of("mutation-design").run().table().number(0, "cultures"))
                .isEqualTo(reference("design-precision", "cultures"));
        assertThat(Job.of("mutation-design")
                        .set("mutations", 1)
                        .set("fold-change", 2)
                        .run()
                        .table()
                        .number(0, "cultures"))
                .isEqualTo(reference("design-power", "cultures_per_group"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mutation-rate | method=p0 rho=fit | p0 cannot be combined with a fitted rho",
                "mutation-rate | division=constant death=0.1 | death cannot be combined with constant division",
                "mutation-rate | method=mlpairs | mlpairs needs the final count of every culture",
                "mutation-rate | method=mlg | mlg needs the CV",
                "mutation-rate | plated=0.5 selective-volume=1 culture-volume=2 | not both",
                "mutation-rate | bootstrap=2000000 | --bootstrap",
                "mutation-compare | reference=b | Did you mean \"B\"",
                "mutation-compare | group=none | needs groups",
                "mutation-design | fold-change=1 | no change",
                "mutation-simulate | division=lognormal death=0.1 | death cannot be combined with lognormal",
                "mutation-simulate | assays=1000000 cultures=1000 | 1e8 rows",
                "mutation-simulate | mutations=1e6 cultures=1000000 | 1e11 mutations",
                "mutation-accuracy | methods=ml,mle | mle",
                "mutation-accuracy | methods=mlp0 known=mean-and-cv | each-culture"
            })
    void whatCannotWorkIsRefusedByName(String command, String settings, String message) {
        assertThatThrownBy(() -> job(command, settings).run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "mutation-rate,bootstrap=1000000",
        "mutation-compare,bootstrap=1000000",
        "mutation-design,mutations=10000",
        "mutation-simulate,mutations=1e6 cultures=10000",
        "mutation-simulate,division=lognormal rho=0.01 cultures=100000",
        "mutation-accuracy,runs=100000"
    })
    void longJobsStopWhenCancelled(String command, String settings) {
        AtomicInteger checks = new AtomicInteger();
        Work work = Work.observed(1, () -> checks.incrementAndGet() > 60, fraction -> {});
        assertThatThrownBy(() -> job(command, settings).run(work)).isInstanceOf(CancellationException.class);
    }

    private static Job job(String command, String settings) {
        Job job = Job.of(command);
        if (command.equals("mutation-rate") || command.equals("mutation-compare")) {
            job.input(Tables.csv(GROUPS));
        }
        for (String setting : settings.split(" ", -1)) {
            job.set(setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        }
        return job;
    }
}
