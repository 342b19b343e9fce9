package org.evometry.scan.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.evometry.format.TableFile;
import org.evometry.numerics.Work;
import org.evometry.scan.Locus;
import org.evometry.scan.io.TableSource.Content;
import org.evometry.scan.io.TableSource.LabelColumns;
import org.evometry.table.InputException;
import org.evometry.testing.Project;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadersTest {
    private static final String VCF_HEAD =
            "##fileformat=VCFv4.2\n#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a b c\n";
    private static final String SYNC = """
        2L 10 G 0:0:15:45:7:9 0:0:0:0:3:0 0:0:8:2:0:0
        2L 2e+05 n 30:10:0:0:0:0 .:.:.:.:.:. 5:0:0:5:0:0
        X 30 a 9:0:0:0:0:0 4:0:0:0:0:0 -
        """;

    @TempDir
    Path folder;

    @BeforeEach
    void copyFixtures() throws IOException {
        for (String extension : List.of("vcf", "bed", "bim", "fam")) {
            Files.write(
                    folder.resolve("calls." + extension),
                    Files.readAllBytes(Project.fixture("scan/calls." + extension)));
        }
        write("calls.sync", SYNC);
        write("calls.csv", "id,chrom,pos,a,b,c\nx,1,5,0,2,NA\ny,1,9,1,.,0\nz,2,7,2,1,1\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"calls.vcf", "calls.bed", "calls.bim", "calls.fam"})
    void genotypesAreThoseThatPlinkReads(String file) throws IOException {
        Read read = Read.of(folder.resolve(file));
        List<String> plink = Files.readAllLines(Project.fixture("scan/calls.traw"));
        assertThat(read.samples()).containsExactly("007", "1e3", "NA", "b-2", "c_3", "d.4", "e5");
        assertThat(read.loci()).hasSize(40).hasSize(plink.size() - 1);
        for (int l = 0; l < read.loci().size(); l++) {
            String[] cells = plink.get(l + 1).split("\t", -1);
            assertThat(read.loci().get(l)).isEqualTo(new Locus(cells[1], cells[0], Long.parseLong(cells[3]), cells[4]));
            assertThat(read.values().get(l))
                    .isEqualTo(Arrays.stream(cells)
                            .skip(6)
                            .map(c -> c.equals("NA") ? NaN : Double.parseDouble(c))
                            .toList());
        }
    }

    @Test
    void theCommonestAltIsCountedAgainstAllOtherAlleles() throws IOException {
        Read read = Read.of(write("multi.vcf", VCF_HEAD + """
            1 5 . A C,G . . . GT 1/2 2|2 0/1
            1 6 . A C,G,T,AA,AC,AG,AT,CA,CC,CG . q10 . GT 10/10 10 ./3
            1 7 . A . . . . GT 0/0 0/0 ./.
            1 8 . A T . . . DP 3 4 5
            """));
        assertThat(read.loci()).extracting(Locus::allele).containsExactly("G", "CG", "", "T");
        assertThat(read.loci().get(0).id()).isEqualTo("1:5");
        assertThat(read.values())
                .containsExactly(
                        List.of(1., 2., 0.), List.of(2., 2., NaN), List.of(0., 0., NaN), List.of(NaN, NaN, NaN));
        assertThat(String.join("\n", read.warnings()))
                .contains(
                        "fail a FILTER: 1",
                        "without a GT field: 1",
                        "several ALT alleles: 2",
                        "Haploid calls: 1",
                        "./1: 1");
    }

    @Test
    void syncCountsTheCommonestBaseOtherThanTheReference() throws IOException {
        Read read = Read.of(folder.resolve("calls.sync"));
        assertThat(read.samples()).containsExactly("pool1", "pool2", "pool3");
        assertThat(read.loci())
                .containsExactly(
                        new Locus("2L:10", "2L", 10, "C"),
                        new Locus("2L:200000", "2L", 200_000, "T"),
                        new Locus("X:30", "X", 30, ""));
        assertThat(read.values())
                .containsExactly(List.of(0.25, NaN, 0.8), List.of(0.25, NaN, 0.), List.of(0., 0., NaN));
        Read named = Read.of(write("named.txt", "# a comment\n#chr pos ref p q r\n" + SYNC));
        assertThat(named.samples()).containsExactly("p", "q", "r");
        assertThat(named.values()).isEqualTo(read.values());
    }

    @ParameterizedTest
    @ValueSource(strings = {"calls.vcf", "calls.sync"})
    void packingAndEncodingChangeNothing(String file) throws IOException {
        Read plain = Read.of(folder.resolve(file));
        String text = Files.readString(folder.resolve(file));
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.writeBytes(gzip(text.substring(0, 50)));
        members.writeBytes(gzip(text.substring(50)));
        assertThat(Read.of(Files.write(folder.resolve("packed"), members.toByteArray())))
                .isEqualTo(plain);
        assertThat(Read.of(Files.writeString(
                        folder.resolve("windows"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16)))
                .isEqualTo(plain);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.vcf  | 1 5 . A C . . . GT 0/0/1 0/0 0/0  | line 3: the sample "a" has 3 alleles
        a.vcf  | 1 5 . A C . . . GT 0/2 0/0 0/0    | line 3
        a.vcf  | 1 5 . A C . . . AD 3,4 1,1 0,9    | has no GT field
        a.sync | 2L 40 A 1:2:3:4:5 1:0:0:0:0:0 -   | line 4: column 4 is "1:2:3:4:5", but a pool needs six counts
        a.sync | 2L 40 A 1:2:3:4:5:-6 - -          | line 4: column 4
        a.sync | 2L 40 A - -                       | line 4: there are 5 columns instead of 6
        a.sync | 2L 40 1:0:0:0:0:0 - - -           | must be the reference base
        a.sync | 2L 4.5 A - - -                    | line 4: "4.5" is not a position
        """)
    void aBadLineIsNamed(String file, String line, String message) throws IOException {
        Path path = write(file, (file.endsWith("vcf") ? VCF_HEAD : SYNC) + line + "\n");
        assertThatThrownBy(() -> Read.of(path))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file, message);
    }

    @Test
    void aCutBedOrBimIsAlwaysAnError() throws IOException {
        Path bed = folder.resolve("calls.bed");
        for (Path file : List.of(bed, folder.resolve("calls.bim"))) {
            byte[] whole = Files.readAllBytes(file);
            int lastAllele = file.equals(bed) ? 0 : 4;
            for (int length = 0; length < whole.length - lastAllele; length++) {
                Files.write(file, Arrays.copyOf(whole, length));
                assertThatThrownBy(() -> Read.of(bed)).isInstanceOf(InputException.class);
            }
            Files.write(file, whole);
        }
    }

    @Test
    void plinkFilesThatDoNotBelongTogetherAreRefused() throws IOException {
        Path bed = folder.resolve("calls.bed");
        Path fam = folder.resolve("calls.fam");
        List<String> samples = Files.readAllLines(fam);
        for (int kept = 1; kept < samples.size(); kept++) {
            Files.write(fam, samples.subList(0, kept));
            assertThatThrownBy(() -> Read.of(bed)).hasMessageContaining("do not belong together");
        }
        Files.write(fam, samples);
        Files.write(bed, new byte[] {0x6C, 0x1B, 0, 0});
        assertThatThrownBy(() -> Read.of(bed)).hasMessageContaining("--make-bed");
        Files.delete(fam);
        assertThatThrownBy(() -> Read.of(bed)).hasMessageContainingAll("There is no file", "calls.fam");
    }

    @Test
    void repeatedIndividualIdsAreQualifiedByFamily() throws IOException {
        write("calls.fam", "a 1 0 0 0 -9\nb 1 0 0 0 -9\n" + "c 2 0 0 0 -9\n".repeat(5));
        assertThat(Read.of(folder.resolve("calls.bed")).samples()).startsWith("a_1", "b_1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"calls.vcf", "calls.sync"})
    void aFileCutInsideALineOrInsideItsPackingIsAnError(String file) throws IOException {
        String text = Files.readString(folder.resolve(file)).replace("\t-\n", "\t0:0:0:0:0:0\n");
        byte[] packed = gzip(text);
        for (int length = text.indexOf('\n') + 2; length < text.length(); length += 3) {
            if (text.charAt(length - 1) != '\n' && text.charAt(length) != '\n') {
                Path cut = Files.writeString(folder.resolve(file), text.substring(0, length));
                assertThatThrownBy(() -> Read.of(cut)).isInstanceOf(InputException.class);
            }
        }
        for (int length = 0; length < packed.length; length += 3) {
            Path cut = Files.write(folder.resolve(file + ".gz"), Arrays.copyOf(packed, length));
            assertThatThrownBy(() -> Read.of(cut)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void aTableHoldsGenotypesOrFrequenciesAndNeverBoth() {
        assertThat(table("a,b\n0,1\n2,./.", Content.AUTO).values()).containsExactly(List.of(0., 1.), List.of(2., NaN));
        assertThat(table("a,b\n0,1\n0.5,", Content.AUTO).values()).containsExactly(List.of(0., 1.), List.of(0.5, NaN));
        assertThat(table("a,b\n0,1", Content.GENOTYPES).loci())
                .containsExactly(new Locus("row1", "", Locus.UNPLACED, ""));
        assertThatThrownBy(() -> table("a,b\n0,1", Content.AUTO)).hasMessageContaining("--content genotypes");
        assertThatThrownBy(() -> table("a,b\n2,1\n0,0.5", Content.AUTO))
                .hasMessageContainingAll("row 2", "\"b\"", "not a genotype");
        assertThatThrownBy(() -> table("a,b\n0.2,1\n2,0", Content.AUTO))
                .hasMessageContainingAll("row 2", "not a frequency");
        assertThatThrownBy(() -> table("a,b\n-9,1", Content.AUTO))
                .hasMessageContaining("\"-9\" is not a genotype or a frequency");
    }

    @ParameterizedTest
    @ValueSource(strings = {"calls.vcf", "calls.sync", "calls.bed", "calls.bim", "calls.fam", "calls.csv"})
    void aMutatedFileGivesValidLociOrAClearError(String file) throws IOException {
        Path path = folder.resolve(file);
        byte[] original = Files.readAllBytes(path);
        Random random = new Random(51);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            Files.write(path, mutate(original, random));
            try {
                Read read = LocusFiles.isOwnFormat(path) ? Read.of(path) : Read.of(csv(path));
                assertThat(read.values().stream().flatMap(List::stream)).noneMatch(value -> value < 0 || value > 2);
            } catch (InputException e) {
                assertThat(e.getMessage()).contains("calls.");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 499);
    }

    private static TableSource csv(Path path) {
        TableFile table = TableFile.open(path);
        return new TableSource(
                table,
                new LabelColumns(
                        0,
                        table.schema().find("chrom").orElse(-1),
                        table.schema().find("pos").orElse(-1)),
                Content.AUTO,
                Work.serial());
    }

    private static byte[] mutate(byte[] original, Random random) {
        List<String> pieces =
                List.of("\t", "\n", " ", ":", "/", ".", ",", "#", "-1", "1e308", "99999999999999999999", "0", "2", "");
        int at = random.nextInt(original.length);
        int resume = Math.min(original.length, at + random.nextInt(random.nextBoolean() ? 2 : 30));
        ByteArrayOutputStream mutant = new ByteArrayOutputStream();
        mutant.write(original, 0, at);
        mutant.writeBytes(
                random.nextInt(4) == 0
                        ? new byte[] {(byte) random.nextInt()}
                        : pieces.get(random.nextInt(pieces.size())).getBytes(StandardCharsets.US_ASCII));
        mutant.write(original, resume, original.length - resume);
        return mutant.toByteArray();
    }

    private static Read table(String text, Content content) {
        return Read.of(new TableSource(Tables.csv(text), new LabelColumns(-1, -1, -1), content, Work.serial()));
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    /** Spaces stand for tabs. */
    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace(' ', '\t'));
    }
}
