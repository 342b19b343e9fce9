package org.evometry.scan.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.evometry.analysis.Results;
import org.evometry.format.TableFile;
import org.evometry.numerics.Work;
import org.evometry.table.InputException;
import org.evometry.table.MemoryTable;
import org.evometry.table.Schema;
import org.evometry.testing.Job;
import org.evometry.testing.Project;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScanAnalysisTest {
    private static final String SHEET = """
        sample,treatment,line
        a1,C,a
        a2,C,a
        b1,C,b
        b2,C,b
        c1,S,c
        c2,S,c
        d1,S,d
        d2,S,d
        """;
    private static final String LOCI = """
        id,chrom,pos,a1,a2,b1,b2,c1,c2,d1,d2
        plain,1,100,0,1,0,0,2,1,2,2
        mono,1,200,2,2,2,2,2,2,2,2
        fixed,1,300,0,0,0,0,2,2,2,2
        sparse,1,400,0,1,2,0,,,,
        rare,2,100,0,0,0,1,0,0,0,0
        """;
    private static final String SYNC = """
        1 5 A 9:1:0:0:0:0 8:2:0:0:0:0 2:8:0:0:0:0 1:3:0:0:0:0
        1 9 A 5:5:0:0:0:0 6:2:0:0:0:0 4:4:0:0:0:0 1:3:0:0:0:0
        """;

    @TempDir
    Path folder;

    @Test
    void theWorkedExampleComesOutOfTheNode() {
        MemoryTable loci = Job.of("scan")
                .set("file", Project.fixture("scan/mouse_reconstructed.geno.csv"))
                .input("samples", TableFile.open(Project.fixture("scan/mouse_reconstructed.samples.csv")))
                .set("method", "allelic")
                .set("trace", "paper")
                .run()
                .table();
        assertThat(loci.text(0, "contrast")).isEqualTo("HR - C");
        assertThat(loci.number(0, "f")).isCloseTo(65.99377, within(1e-5));
        assertThat(loci.number(0, "effect")).isCloseTo(-0.7950464, within(1e-7));
        assertThat(loci.number(0, "var_error")).isCloseTo(0.075342, within(1e-6));
    }

    @Test
    void awkwardLociAreFlagged() {
        Results results = scan(LOCI, SHEET).set("method", "allelic").run();
        MemoryTable loci = results.table();
        assertThat(column(loci, "note")).containsExactly(null, "monomorphic", "fixed difference", "not testable", null);
        assertThat(column(loci, "f").subList(1, 4)).containsExactly(0.0, Double.POSITIVE_INFINITY, null);
        assertThat(column(loci, "p_value").subList(1, 4)).containsExactly(1.0, null, null);
        assertThat(loci.number(2, "p_adjusted")).isEqualTo(1.0 / 3);
        assertThat(loci.number(0, "difference")).isEqualTo(0.75);
        assertThat(column(loci, "significant")).containsOnly(false);
        assertThat(warnings(results))
                .contains("Too few lines", "only 3 ways", "not testable", "infinite F", "skipped: 4");
        assertThat(results.table("summary").number(0, "tested")).isEqualTo(3);
        for (String plot : List.of("manhattan", "qq", "frequencies", "comparison")) {
            assertThat(results.figure(plot).orElseThrow().panels()).isNotEmpty();
        }
    }

    @Test
    void linesThatMerelyAgreeAreNoFixedDifference() {
        String loci = LOCI + "even,2,200,0,1,1,0,0,0,0,0";
        Results regularized = scan(loci, SHEET).run();
        assertThat(column(regularized.table(), "note")).endsWith("fixed difference", "not testable", null, null);
        Results plain = scan(loci, SHEET).set("omega", 0).run();
        assertThat(plain.table().number(5, "f")).isInfinite();
        assertThat(plain.table().text(5, "note")).isEqualTo("no variation within treatments");
        assertThat(plain.table("summary").number(0, "fixed_differences")).isEqualTo(1);
    }

    @Test
    void eachFilterCountsWhatItDrops() {
        Results results =
                scan(LOCI, SHEET).set("max-missing", 0.25).set("min-maf", 0.1).run();
        assertThat(column(results.table(), "id")).containsExactly("plain", "fixed");
        assertThat(results.table("summary").number(0, "dropped_missing")).isEqualTo(1);
        assertThat(results.table("summary").number(0, "dropped_maf")).isEqualTo(2);
        assertThat(scan(LOCI, SHEET)
                        .set("max-missing", 0.5)
                        .set("min-maf", 0.0625)
                        .run()
                        .table()
                        .size())
                .isEqualTo(4);
    }

    @Test
    void unmatchedSamplesAndDoubtfulLabelsAreListed() {
        Results results = scan(LOCI, SHEET.replace("d2,S,d", "zz,S,d").replace("d1,S,d", "d1,s,a"))
                .run();
        assertThat(warnings(results))
                .contains("\"zz\"", "\"d2\"", "more than one treatment", "differ only in letter case");
        assertThat(column(results.table("samples"), "note"))
                .endsWith("not in the genotypes", "not in the sample sheet");
    }

    @Test
    void namesThatDifferOnlyInCaseAreMatchedWithAWarning() {
        Results results = scan(LOCI.replace("a1", "A1"), SHEET).run();
        assertThat(Tables.cells(results.table()))
                .isEqualTo(Tables.cells(scan(LOCI, SHEET).run().table()));
        assertThat(warnings(results)).contains("ignoring letter case: \"a1\".");
        assertThat(warnings(scan(LOCI.replace("a2", "A1"), SHEET).run())).contains("Left out", "\"A1\"");
    }

    @Test
    void theReferenceSetsTheSign() {
        MemoryTable loci = scan(LOCI, SHEET).set("reference", "S").run().table();
        assertThat(loci.text(0, "contrast")).isEqualTo("C - S");
        assertThat(loci.number(0, "effect")).isCloseTo(-(Math.PI / 2 - Math.asin(0.5)), within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ,S,      | ,C,      |           |             | all samples belong to 'C'
        b1,C,b   | a1,C,b   |           |             | "a1" is listed twice
        b1,C,b   | b1,,b    |           |             | row 3, column "treatment"
        ,line    | ,cage    |           |             | need their replicate lines
        ,[ab]$   | ,a       | method    | genotypic   |
        ,[a-d]$  | ,a       |           |             | every treatment has a single line
        ^[a-d]   | x$0      |           |             | No sample of
        ,S,      | ,S,      | reference | X           | there is no treatment 'X'
        ,S,      | ,S,      | min-maf   | 0.7         | --min-maf
        """)
    void anUnusableDesignIsExplained(String pattern, String replacement, String option, String value, String message) {
        Job job = scan(LOCI, SHEET.replaceAll("(?m)" + pattern, replacement));
        if (option != null) {
            job.set(option, value);
        }
        if (message == null) {
            assertThat(job.run().table().number(0, "df2")).isEqualTo(1);
        } else {
            assertThatThrownBy(job::run).isInstanceOf(InputException.class).hasMessageContaining(message);
        }
    }

    @Test
    void unnamedPoolsGoByTheirColumnOrElseByOrderWithAWarning() throws IOException {
        Path sync = Files.writeString(folder.resolve("pools.sync"), SYNC);
        MemoryTable byColumn = Tables.csv("sample,treatment,column\nz,S,7\nw,C,4\ny,S,6\nx,C,5");
        Results placed =
                Job.of("scan").set("file", sync).input("samples", byColumn).run();
        assertThat(placed.table().number(0, "difference")).isCloseTo((0.8 + 0.75 - 0.1 - 0.2) / 2, within(1e-15));
        Results ordered = Job.of("scan")
                .set("file", sync)
                .input("samples", Tables.csv("sample,treatment\nw,C\nx,C\ny,S\nz,S"))
                .run();
        assertThat(Tables.cells(ordered.table())).isEqualTo(Tables.cells(placed.table()));
        assertThat(warnings(ordered)).contains("taken in the order");
        MemoryTable read = Job.of("genotypes").set("file", sync).run().table();
        assertThat(Job.of("scan")
                        .input(read)
                        .input("samples", byColumn)
                        .run()
                        .table()
                        .numbers("f"))
                .containsExactly(placed.table().numbers("f"), within(1e-12));

        Job pools = Job.of("scan").set("file", sync).input("samples", byColumn);
        assertThatThrownBy(pools.set("permute", "individuals")::run).hasMessageContaining("no individuals");
        assertThatThrownBy(pools.set("method", "allelic")::run).hasMessageContaining("need individual genotypes");
        assertThatThrownBy(Job.of("scan").input(read).input("samples", byColumn).set("weighted", true)::run)
                .hasMessageContaining("has no sizes");
    }

    @Test
    void poolsOfOneLineAreMergedByDepth() throws IOException {
        Path sync = Files.writeString(folder.resolve("pools.sync"), SYNC);
        MemoryTable sheet = Tables.csv("sample,treatment,line\npool1,C,a\npool2,C,b\npool3,S,c\npool4,S,c");
        MemoryTable loci =
                Job.of("scan").set("file", sync).input("samples", sheet).run().table();
        assertThat(loci.number(0, "difference")).isCloseTo(11.0 / 14 - 0.15, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "allelic"})
    void theOrderOfLociSamplesAndThreadsChangesNothing(String method) {
        Results simulated = Job.of("scan-simulate")
                .set("loci", 600)
                .set("lines", "7,8")
                .set("individuals", 3)
                .run();
        Results expected = Job.of("scan")
                .input(simulated.table())
                .input("samples", simulated.table("samples"))
                .set("method", method)
                .set("permutations", 99)
                .run();
        Results actual = Job.of("scan")
                .input(shuffled(simulated.table()))
                .input("samples", shuffled(simulated.table("samples")))
                .set("method", method)
                .set("permutations", 99)
                .run(Work.withThreads(3));
        for (int row = 0; row < 600; row++) {
            int at = Integer.parseInt(actual.table().text(row, "id").substring("snp".length())) - 1;
            for (String name : List.of("f", "effect", "p_adjusted", "q_value")) {
                assertThat(actual.table().number(row, name))
                        .isCloseTo(expected.table().number(at, name), within(1e-10));
            }
        }
        assertThat(column(actual.table("regions"), "top_id"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(column(expected.table("regions"), "top_id"));
    }

    @Test
    void chosenLociAreFoundAndMergedIntoRegions() {
        Results simulated = Job.of("scan-simulate")
                .set("loci", 1000)
                .set("selected-loci", "10,12,15,30,200,201")
                .set("selection", 1)
                .set("control-selection", -0.5)
                .set("start-frequency", 0.5)
                .run();
        for (MemoryTable loci : List.of(simulated.table(), shuffled(simulated.table()))) {
            Results results = Job.of("scan")
                    .input(loci)
                    .input("samples", simulated.table("samples"))
                    .set("significance", "family-wise")
                    .set("alpha", 0.03)
                    .set("region-gap", 300_000)
                    .run();
            List<List<Object>> regions = Tables.cells(results.table("regions"));
            assertThat(regions.stream().map(region -> region.subList(0, 4)))
                    .containsExactlyInAnyOrder(
                            List.of("1", 1_000_000L, 1_500_000L, 3L),
                            List.of("1", 3_000_000L, 3_000_000L, 1L),
                            List.of("1", 20_000_000L, 20_000_000L, 1L),
                            List.of("2", 100_000L, 100_000L, 1L));
        }
        assertThat(column(simulated.table("truth"), "id"))
                .startsWith("snp10", "snp12")
                .hasSize(6);
        Results control = Job.of("scan")
                .input(simulated.table())
                .input("samples", simulated.table("samples"))
                .set("shuffle", true)
                .run();
        assertThat(warnings(control)).contains("negative control");
        assertThat(control.table("summary").number(0, "lines")).isEqualTo(8);
        assertThat(control.table("summary").number(0, "significant")).isZero();
    }

    @Test
    void methodsThatDriftDefeatsComeWithAWarning() {
        assertThat(warnings(scan(LOCI, SHEET).set("permute", "individuals").run()))
                .contains("erases the drift");
        assertThat(warnings(scan(LOCI, SHEET).set("permute", "none").run())).contains("drift distorts");
    }

    @ParameterizedTest
    @CsvSource({"10,false", "1,true"})
    void treatmentsWhoseLinesAreNotExchangeableAreNoticed(int individuals, boolean noticed) {
        Results simulated = Job.of("scan-simulate")
                .set("individuals", "10,10,10,10" + ("," + individuals).repeat(4))
                .run();
        Results results = Job.of("scan")
                .input(simulated.table())
                .input("samples", simulated.table("samples"))
                .run();
        assertThat(warnings(results).contains("vary more between the lines of selected"))
                .isEqualTo(noticed);
    }

    @Test
    void anUncappedVbarIsDoubtedWhenManyLociAreSelected() {
        Results simulated = Job.of("scan-simulate").set("selected", 400).run();
        Job job = Job.of("scan").input(simulated.table()).input("samples", simulated.table("samples"));
        assertThat(job.run().warnings()).isEmpty();
        assertThat(warnings(job.set("method", "regression").run())).contains("inflates vbar");
        assertThat(job.set("relabelled-vbar", "capped").run().warnings()).isEmpty();
    }

    @Test
    void aWindowNeedsSortedLoci() {
        assertThatThrownBy(scan(LOCI.replace("mono,1,200", "mono,1,900"), SHEET).set("window", 2)::run)
                .hasMessageContaining("sorted by chromosome and position");
    }

    @Test
    void heterozygosityIsComparedByLinesAndByLoci() {
        String loci = LOCI.replace("sparse,1,400,0,1,2,0,,,,", "full,1,400,1,1,1,0,0,0,1,0");
        MemoryTable table = Job.of("f-statistics")
                .input(Tables.csv(loci))
                .input("samples", Tables.csv(SHEET))
                .run()
                .table("heterozygosity");
        assertThat(table.numbers("observed")).containsExactly(new double[] {5 / 16.0, 2 / 16.0}, within(1e-15));
        // R: t.test(c(1, 0, 1, 0) / 4, c(1, 0, 3, 1) / 4, paired = TRUE)
        assertThat(table.number(1, "t_loci")).isCloseTo(-1.5666989, within(1e-7));
        assertThat(table.number(1, "p_value_loci")).isCloseTo(0.2151699, within(1e-7));
        // R: t.test(c(1, 1) / 8, c(3, 2) / 8, var.equal = TRUE)
        assertThat(table.number(1, "p_value")).isCloseTo(0.09546597, within(1e-8));
    }

    @Test
    void thePowerNodeReproducesTheBetaDesignOnAnyNumberOfThreads() {
        Job job = Job.of("scan-power")
                .set("model", "beta")
                .set("loci", 2000)
                .set("selected", 2000)
                .set("genomes", 10)
                .set("trace", "paper")
                .set("omega", 0.1)
                .set("permute", "none");
        MemoryTable power = job.run().table();
        assertThat(Tables.cells(job.run(Work.withThreads(3)).table())).isEqualTo(Tables.cells(power));
        double[] calibrated = IntStream.range(0, power.size())
                .filter(row -> "calibrated".equals(power.text(row, "rule")))
                .mapToDouble(row -> power.number(row, "power"))
                .toArray();
        assertThat(calibrated).containsExactly(new double[] {0.5388, 0.5346, 0.4854}, within(0.02));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        scan-simulate | selected      | 2001  | is only 2000
        scan-simulate | selected-loci | 5,2e6 | names locus 2000000
        scan-simulate | individuals   | 3,4   | one for each of the 8 lines
        scan-simulate | individuals   | 5000  | more than 10000 individuals
        scan-power    | lines         | 1     | a single line
        scan-power    | genomes       | 1e9   | --genomes
        """)
    void simulationsRefuseWhatTheyCannotDo(String command, String option, String value, String message) {
        assertThatThrownBy(Job.of(command).set(option, value)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static Job scan(String loci, String sheet) {
        return Job.of("scan").input(Tables.csv(loci)).input("samples", Tables.csv(sheet));
    }

    private static String warnings(Results results) {
        return String.join("\n", results.warnings());
    }

    private static List<Object> column(MemoryTable table, String name) {
        return IntStream.range(0, table.size())
                .mapToObj(row -> table.value(row, name))
                .toList();
    }

    /** The same table with its rows and its columns in another order. */
    private static MemoryTable shuffled(MemoryTable table) {
        List<Integer> order = new ArrayList<>(
                IntStream.range(0, table.schema().size()).boxed().toList());
        List<List<Object>> rows = Tables.cells(table);
        Collections.shuffle(order, new Random(61));
        Collections.shuffle(rows, new Random(62));
        MemoryTable result = new MemoryTable(new Schema(
                "shuffled", order.stream().map(table.schema()::column).toList()));
        rows.forEach(row -> result.add(order.stream().map(row::get).toArray()));
        return result;
    }
}
