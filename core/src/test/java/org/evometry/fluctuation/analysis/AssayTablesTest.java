package org.evometry.fluctuation.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.rng.UniformRandomProvider;
import org.evometry.analysis.Results;
import org.evometry.fluctuation.Assay;
import org.evometry.fluctuation.MutationRate;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.table.InputException;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as labs keep them. In the texts below, a semicolon ends a line. */
class AssayTablesTest {
    private static MemoryTable table(String text) {
        return Tables.csv(text.replace(';', '\n'));
    }

    private static Job job(String text) {
        return Job.of("mutation-rate").input(table(text)).set("bootstrap", 0);
    }

    private static double mutations(Assay assay) {
        return MutationRate.withDefaults()
                .estimate(assay, Work.serial())
                .mutations()
                .value();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ">500,",
                "> 500,",
                ">=501,",
                "≥501,",
                "501+,",
                "501,1",
                "501,TRUE",
                "501,yes",
                ">5e2,0",
                "TNTC,",
                "t.n.t.c.,",
                "Too many to count,",
                ",1"
            })
    void everyWayOfSayingTooManyIsCensored(String row) {
        Results results =
                job("mutants,censored;0,;3,0;1,no;9,;" + row).set("tntc", 500).run();
        double censored = mutations(Assay.of(0, 3, 1, 9, 501).withCensored(false, false, false, false, true));
        assertThat(results.table().number(0, "mutations")).isEqualTo(censored);
        assertThat(censored).isNotEqualTo(mutations(Assay.of(0, 3, 1, 9, 501)));
    }

    @Test
    void tntcWithoutALimitExceedsTheLargestCountAndSaysSo() {
        Results results = job("mutants;0;3;TNTC;1;90").run();
        assertThat(results.table().number(0, "mutations"))
                .isEqualTo(mutations(Assay.of(0, 3, 1, 90, 91).censoredAt(91)));
        assertThat(results.warnings()).anyMatch(warning -> warning.contains("--tntc"));
    }

    @Test
    void aColumnPerStrainEqualsARowPerCulture() {
        Results wide = job("culture,A,B;1,0,7;2,3,TNTC;3,1,12;4,9,;5,2,")
                .set("layout", "wide")
                .run();
        Results tall = job("group,mutants;A,0;A,3;A,1;A,9;A,2;B,7;B,TNTC;B,12").run();
        assertThat(Tables.cells(wide.table())).isEqualTo(Tables.cells(tall.table()));
        assertThat(wide.warnings()).isEqualTo(tall.warnings());
    }

    @Test
    void aGuessedWideLayoutAndGapsInAColumnAreReported() {
        Results results = job("A,B;0,7;,5;1,12;9,").run();
        assertThat(results.table().numbers("cultures")).containsExactly(3, 3);
        assertThat(results.warnings())
                .anyMatch(warning -> warning.startsWith("Reading each column"))
                .anyMatch(warning -> warning.startsWith("Skipped 1 missing count."));
    }

    /** 100, 120 and 140 colonies from 0.1 mL of a millionfold dilution of 2 mL are 2.0, 2.4 and 2.8e9 cells. */
    @ParameterizedTest
    @ValueSource(strings = {"1e6", "1e-6"})
    void titersGiveTheMeanAndCv(String dilution) {
        MemoryTable apart = job("group,mutants;A,0;A,3;A,1;A,9;B,4;B,0")
                .input("titers", table("group,colonies,dilution;A,100,D;A,120,D;A,140,D".replace("D", dilution)))
                .set("titer-volume", 0.1)
                .set("culture-volume", 2)
                .run()
                .table();
        MemoryTable inline =
                job("mutants,colonies,dilution,titer_volume,culture_volume;0,100,D,0.1,2;3,120,D,0.1,2;1,,,,;9,,,,;,140,D,0.1,2"
                                .replace("D", dilution))
                        .run()
                        .table();
        for (MemoryTable rates : new MemoryTable[] {apart, inline}) {
            assertThat(rates.text(0, "method")).isEqualTo("mlg");
            assertThat(rates.number(0, "mean_final_count")).isCloseTo(2.4e9, withinPercentage(1e-10));
            assertThat(rates.number(0, "cv_final_count")).isCloseTo(1 / 6.0, within(1e-12));
            assertThat(rates.number(0, "rate"))
                    .isCloseTo(mutations(Assay.of(0, 3, 1, 9).withCv(1 / 6.0)) / 2.4e9, withinPercentage(1e-6));
        }
        assertThat(apart.number(1, "rate")).isNaN();
        assertThat(apart.text(1, "note")).contains("no final counts");
    }

    @Test
    void volumesGiveThePlatedFraction() {
        MemoryTable rates = job("mutants;0;3;1;9")
                .set("selective-volume", 0.2)
                .set("selective-dilution", 10)
                .set("culture-volume", 5)
                .run()
                .table();
        assertThat(rates.number(0, "mutations"))
                .isCloseTo(mutations(Assay.of(0, 3, 1, 9).withPlatedFraction(0.004)), withinPercentage(1e-6));
    }

    @Test
    void aValueWrittenOnceServesItsGroup() {
        MemoryTable once = job("mutants,mean_final_count,cv,plated;0,1e9,0.2,0.5;3,,,;1,,,")
                .run()
                .table();
        MemoryTable set = job("mutants;0;3;1")
                .set("mean-final-count", 1e9)
                .set("cv", 0.2)
                .set("plated", 0.5)
                .run()
                .table();
        assertThat(once.number(0, "rate")).isEqualTo(set.number(0, "rate"));
        assertThat(once.text(0, "note")).contains("plated fraction is also used");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "strain,mutants;A,0;A,3;B,1;B,9 | All rows are pooled",
                "mutants,Plating (%);0,10;3,10 | \"Plating (%)\" is not used",
                "mutants,dilution;0,10;3,10 | \"dilution\" is not used",
                "mutants,plated_fraction;0,;3, | taken as 1",
                "mutants,mean_final_count;0,200;300,200 | not rare",
                "mutants,mean_final_count;0,1e9;3,2e9 | share one rate",
                "tube,count;1,0;2,3 | Using column \"count\"",
                "mutants,x;0,1;,1;3,1 | Skipped 1 row"
            })
    void whatIsAssumedOrLeftAsideIsReported(String text, String warning) {
        assertThat(job(text).run().warnings()).anyMatch(given -> given.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mutants;0;-3 | cannot be negative",
                "mutants;0;2.5 | whole number",
                "mutants;0;1e308 | at most 1e15",
                "mutants;0;lots | lots",
                "mutants;0;<5 | <5",
                "mutants,censored;1,0;0,1 | at least 1",
                "mutants,censored;1,0;5,maybe | maybe",
                "mutants,plated_fraction;0,1;3,0 | above 0 and at most 1",
                "mutants,plated_fraction;0,1;3,40 | not a percentage",
                "mutants,plated_fraction;0,1;3,;4,0.5 | the other rows of its group differ",
                "mutants,final_count;0,1e9;3,0 | from 1 to 1e20",
                "mutants,cv_final_count;0,0.3;3,35 | not a percentage",
                "mutants,selective_volume,culture_volume;0,1,2;3,100,2 | in one unit",
                "mutants,colonies,dilution,titer_volume,culture_volume;0,9,1e6,1,1;3,9,,1,1 | the cell is empty"
            })
    void aBadCellNamesItsRow(String text, String cause) {
        assertThatThrownBy(() -> job(text).run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 2")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mutants,colonies;0,100 | need a column titer_dilution",
                "mutants,selective_volume;0,1 | culture_volume",
                "label,a,b;x,1,2 | --layout"
            })
    void incompleteColumnsAreRefused(String text, String cause) {
        assertThatThrownBy(() -> job(text).run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void mangledCountsGiveAResultOrAClearError() {
        UniformRandomProvider random = Seed.of(1).generator();
        String alphabet = "0123456789>=<+-.eE ≥TNC";
        int results = 0;
        for (int i = 0; i < 500; i++) {
            StringBuilder cell = new StringBuilder(new String[] {">500", "TNTC", "12", "300+"}[i % 4]);
            cell.insert(random.nextInt(cell.length() + 1), alphabet.charAt(random.nextInt(alphabet.length())));
            try {
                assertThat(job("mutants;0;1;2;" + cell).run().table().number(0, "mutations"))
                        .isPositive();
                results++;
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("row 4");
            }
        }
        assertThat(results).isBetween(50, 450);
    }
}
