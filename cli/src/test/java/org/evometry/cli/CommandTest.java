package org.evometry.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.catalogue.Catalogue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
    private static final String FITNESS = "mutant,fitness\na,1\nb,2.5\nc,4\n";
    private static final String SHIFTED = "mutant,fitness,excess\nb,2.5,1.5\nc,4,3\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeInput() throws IOException {
        Files.writeString(folder.resolve("f.csv"), FITNESS);
    }

    @Test
    void takesAFileOrStandardInput() {
        assertThat(Finished.run(folder, "shift f.csv").result()).isEqualTo(SHIFTED);
        assertThat(Finished.run(folder, "shift --column=FITNESS -", FITNESS).result())
                .isEqualTo(SHIFTED);
        assertThat(Finished.run(folder, "shift --threshold -1 -- f.csv").result())
                .contains("a,1,2\n");
    }

    @Test
    void aLocalFileGivesTheSameOutput() {
        String local = "Assay 3\r\n\r\nmutant;fitness\r\na;1\r\nb;2,5\r\nc;4\r\n";
        Finished finished = Finished.run(folder, "shift -", local);
        assertThat(finished.result()).isEqualTo(SHIFTED);
        assertThat(finished.err()).contains("evometry shift: warning: In standard input, the table is taken to start");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        gpd-tset f.csv | Did you mean "gpd-test"?
        gumbel f.csv | one of "gumbel-fit"
        shift f.csv --colum x | Did you mean "--column"?
        shift f.csv -column x | Did you mean "--column"?
        shift f.csv --column fitnes | Did you mean "fitness"?
        shift f.csv --column mutant | holds text
        shift f.csv --column | --column needs a value
        shift f.csv --top= | --top needs a value
        shift f.csv --top --out x | --top needs a value
        shift f.csv --top 2 --top 3 | more than once
        shift f.csv --top many | "many" is not a number
        shift f.csv g.csv | "g.csv" is not expected
        shift | Give a FILE
        shift absent.csv | There is no file
        shift - | Nothing came from standard input
        shift f.csv --threads 0 | from 1 to 1024
        shift f.csv --encoding klingon | no encoding
        shift f.csv --sheet 2 | not an .xlsx workbook
        shift f.csv --out f.csv | is a file
        gpd-test f.csv --table poled | Did you mean "pooled"?
        gumbel-fit f.csv --bin-width 2 | applies only when
        scan f.csv | Give --samples FILE
        gpd-simulate f.csv | takes no file
        completion fish | bash and zsh
        """)
    void refusesBadUsageWithItsCause(String line, String message) {
        assertThat(Finished.run(folder, line).refusal()).contains(message);
    }

    @Test
    void eachInputHasItsOwnReadingOptions() throws IOException {
        Files.writeString(folder.resolve("m.csv"), "mu;lambda\n1,000;2,000\n");
        String line = "gumbel-significance - --model m.csv --database-size 10";
        assertThat(Finished.run(folder, line, "score\n1.0\n").refusal()).contains("--model-decimal comma");
        // At the mode, the E-value of 10 sequences is 10 (1 - 1/e).
        assertThat(Finished.run(folder, line + " --model-decimal comma", "score\n1.0\n")
                        .result())
                .contains("6.32120558828557");
    }

    @Test
    void aFileOfTheCommandsOwnFormatMayComeOnStandardInput() {
        String vcf = "##fileformat=VCFv4.2\n#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a\n1 5 rs1 A C . . . GT 0/1\n"
                .replace(' ', '\t');
        assertThat(Finished.run(folder, "genotypes -", vcf).result()).contains("rs1,1,5");
        assertThat(Finished.run(folder, "genotypes -", vcf.strip()).refusal()).contains("standard input", "truncated");
    }

    @Test
    void aTerminalGetsAnAlignedRoundedTable() {
        String input = "mutant,fitness\na,0\n\"\u001B[2Jb\",1.23456789\nc,12\n";
        assertThat(Finished.run(folder, List.of("shift", "-"), input, Shell.Reader.TERMINAL)
                        .result())
                .isEqualTo("""
                    mutant     fitness  excess
                     [2Jb   1.23456789  1.2346
                    c               12      12
                    """);
    }

    @ParameterizedTest
    @CsvSource({
        "0.00012345678, 0.00012346",
        "1.23456e-9, 1.2346e-9",
        "123456.7, 123457",
        "1.2e9, 1.2e9",
        "-1, -1",
        "0.2, 0.2",
        "0.200001, 0.20000"
    })
    void roundsToFiveDigits(double value, String shown) {
        assertThat(Preview.rounded(value)).isEqualTo(shown);
    }

    @Test
    void aWideTableContinuesInBlocksWithItsRowsLabelled() {
        String wide = "w".repeat(90);
        String input = "s," + wide + ",fitness\na,x,1\na,y,2\n";
        assertThat(Finished.run(folder, "shift - --threshold 0 --print aligned", input)
                        .result()
                        .lines())
                .containsExactly(
                        "    s  " + wide,
                        "1:  a  x",
                        "2:  a  y",
                        "",
                        "    fitness  excess",
                        "1:        1       1",
                        "2:        2       2");
    }

    @Test
    void everyCommandHasHelpAndCompletionAndDistinctOptions() {
        String overview = Finished.run(folder, "--help").result();
        String completion = Finished.run(folder, "completion").result();
        for (Analysis analysis : Catalogue.all()) {
            Declaration declaration = analysis.declaration();
            assertThat(Options.names(declaration)).doesNotHaveDuplicates().doesNotContain("help");
            assertThat(overview).contains("  " + declaration.command() + " ");
            String help =
                    Finished.run(folder, declaration.command() + " --help").result();
            declaration.parameters().forEach(parameter -> {
                assertThat(help).contains("  --" + parameter.name());
                assertThat(completion).contains("--" + parameter.name());
            });
            assertThat(help.lines().filter(line -> !line.startsWith("  evometry")))
                    .allMatch(line -> line.length() <= Shell.USUAL_WIDTH);
        }
    }

    @Test
    void examplesNeverReplacesAChangedFile() throws IOException {
        List<String> files = Finished.run(folder, "examples").result().lines().toList();
        Files.writeString(folder.resolve(files.get(0)), "mine");
        Files.delete(folder.resolve(files.get(1)));
        assertThat(Finished.run(folder, "examples").err()).contains(files.get(0), "is kept");
        assertThat(folder.resolve(files.get(0))).hasContent("mine");
        assertThat(folder.resolve(files.get(1))).isNotEmptyFile();
    }
}
