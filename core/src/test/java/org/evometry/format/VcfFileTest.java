package org.evometry.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.evometry.format.internal.VcfFile;
import org.evometry.table.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VcfFileTest {
    private static final String HEADER =
            "##fileformat=VCFv4.4\n" + "#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a b c\n".replace(' ', '\t');
    private static final String RECORDS = """
        2L 10 rs1 A G 50 PASS DP=9;AA=g;DB GT:DP 0/1:3 1|1:4 ./.
        2L 0 . AT A,<DEL> . q10 AAA=x GT 2/. 1 .
        X 5000000000 . C . . . . GT 0/0/0 |0|0 /0|0
        X 7 . A C,G,T,AA,AC,AG,AT,CA,CC,CG,CT . . . GT 11/0 9|10 0/9
        X 8 . A C . . . DP 1 2 3
        """.replace(' ', '\t');

    @TempDir
    Path folder;

    @Test
    void readsTheFixedFields() {
        try (VcfFile vcf = VcfFile.open(Samples.write(folder, "v.vcf", HEADER + RECORDS))) {
            assertThat(vcf.samples()).containsExactly("a", "b", "c");
            assertThat(vcf.metaLines()).containsExactly("##fileformat=VCFv4.4");
            vcf.next();
            assertThat(List.of(vcf.chrom(), vcf.pos(), vcf.id(), vcf.ref(), vcf.alt(), vcf.passes()))
                    .isEqualTo(List.of("2L", 10L, "rs1", "A", "G", true));
            assertThat(List.of(vcf.info("AA"), vcf.info("DB"), vcf.info("DP"))).containsExactly("g", "", "9");
            vcf.next();
            assertThat(vcf.id()).isNull();
            assertThat(vcf.info("AA")).isNull();
            assertThat(vcf.passes()).isFalse();
            assertThat(vcf.filter()).isEqualTo("q10");
            assertThat(vcf.alleles()).containsExactly("AT", "A", "<DEL>");
            vcf.next();
            assertThat(List.of(vcf.chrom(), vcf.pos(), vcf.alleleCount())).isEqualTo(List.of("X", 5_000_000_000L, 1));
        }
    }

    @Test
    void aGenotypeWithoutReadsIsMissing() {
        String records = """
            1 1 . A G . . . GT:AD:DP:GQ 0/0:0,0:0:0 0/0:9,0:10:0 1:0,0:0
            1 2 . A G . . . GT:DPR:DP 0/0:0:. 0/1:0 0|1|1:5:0
            1 3 . A G . . DP=0 GT:DPR 0/0:0 0/0:0 0/0:0
            """.replace(' ', '\t');
        List<Integer> missing = new ArrayList<>();
        try (VcfFile vcf = VcfFile.open(Samples.write(folder, "v.vcf", HEADER + records))) {
            while (vcf.next()) {
                List.of(0, 1, 2).forEach(sample -> missing.add(vcf.copies(sample, VcfFile.MISSING)));
            }
        }
        assertThat(missing).containsExactly(2, 0, 1, 0, 0, 3, 0, 0, 0);
    }

    @Test
    void readsEveryFormOfGenotypeFromEveryFormOfFile() {
        String text = HEADER + RECORDS;
        for (byte[] bytes : List.of(
                text.getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + text.replace("\n", "\t\r\n") + "\r\n").getBytes(StandardCharsets.UTF_8),
                Samples.gzip(text.getBytes(StandardCharsets.UTF_8)),
                Samples.bgzip(text))) {
            assertThat(VcfFile.recognises(Samples.write(folder, "v", bytes))).isTrue();
            assertThat(String.join(" ", genotypes(bytes)))
                    .isEqualTo("0/1 1|1 ./. 2/. 1 . 0/0/0 0|0 0/0 11/0 9|10 0/9   ");
        }
        assertThat(VcfFile.recognises(Samples.write(folder, "v", "id,chrom\n"))).isFalse();
    }

    @Test
    void readsAFileOfSitesAlone() {
        String text = "#CHROM POS ID REF ALT QUAL FILTER INFO\n1 5 . A C . . AC=3\n".replace(' ', '\t');
        try (VcfFile vcf = VcfFile.open(Samples.write(folder, "v.vcf", text))) {
            assertThat(vcf.next()).isTrue();
            assertThat(vcf.info("AC")).isEqualTo("3");
            assertThat(vcf.samples()).isEmpty();
            assertThat(vcf.next()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        1 5 . A C . . . GT 0/0 0/1; has 2 samples where
        1 5 . A C . . . GT 0/0 0/1 0/0 1/1; has 4 samples where
        1 5 . A C . .; has 7 fields where
        1 5 . A C . . . GT 0/0 0/2 0/0; "0/2" of sample "b" names an allele
        1 5 . A . . . . GT 0/0 0/1 0/0; names an allele
        1 5 . A C . . . GT 0/0 0/ 0/0; is not valid
        1 5 . A C . . . GT 0/0 /// 0/0; is not valid
        1 5 . A C . . . GT 0/0  0/0; is not valid
        1 5 . A C . . . GT 0/0 A/C 0/0; is not valid
        1 5 . A C . . . GT 0/0 0.1 0/0; is not valid
        1 5e3 . A C . . . GT 0/0 0/1 0/0; position "5e3"
        1 5 . A C, . . . GT 0/0 0/1 0/0; empty allele
        1 5 . A C . . . DP:GT 1:0/0 1:0/1 1:0/0; GT must come first
        '##fileformat=VCFv4.2'; header line follows
        """)
    void namesTheLineAndTheFault(String line, String cause) {
        assertThatThrownBy(() -> genotypes((HEADER + line.replace(' ', '\t') + "\n").getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("v.vcf, line 3: ")
                .hasMessageContaining(cause);
    }

    @Test
    void refusesABadHeader() {
        assertThatThrownBy(() -> VcfFile.open(Samples.write(folder, "v", HEADER.replace("\tb", "\ta"))))
                .hasMessageContaining("two samples are called \"a\"");
        assertThatThrownBy(() -> VcfFile.open(Samples.write(folder, "v", HEADER.replace('\t', ' '))))
                .hasMessageContaining("with tabs");
        assertThatThrownBy(() -> VcfFile.open(Samples.write(folder, "v", "##fileformat=VCFv4.2\n")))
                .hasMessageContaining("no #CHROM line");
    }

    @Test
    void everyCutWithinALineIsAnError() {
        String text = HEADER + RECORDS;
        for (int length = 1; length < text.length(); length++) {
            byte[] cut = text.substring(0, length).getBytes(StandardCharsets.UTF_8);
            if (cut[length - 1] != '\n') {
                assertThatThrownBy(() -> genotypes(cut)).hasMessageContaining("truncated");
            }
        }
    }

    @Test
    void aDamagedFileGivesAnErrorOrWhatItSays() {
        SplittableRandom random = new SplittableRandom(1);
        int read = 0;
        for (int i = 0; i < 2000; i++) {
            byte[] damaged = Samples.mutate((HEADER + RECORDS).getBytes(StandardCharsets.UTF_8), random);
            try {
                List<String> found = genotypes(damaged);
                assertThat(found.stream().map(call -> call.replace('|', '/')).toList())
                        .isEqualTo(bySplitting(new String(damaged, StandardCharsets.ISO_8859_1)));
                read++;
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("v.vcf");
            }
        }
        assertThat(read).isGreaterThan(100);
    }

    private static List<String> bySplitting(String text) {
        List<String> calls = new ArrayList<>();
        text.lines()
                .filter(line -> !line.isBlank() && !line.strip().startsWith("#"))
                .forEach(line -> {
                    String[] fields = line.replaceAll("[ \t]+$", "").split("\t", -1);
                    for (int i = 9; i < fields.length; i++) {
                        String call =
                                fields[i].split(":", -1)[0].replace('|', '/').replaceAll("^/|\\b0+(?=\\d)", "");
                        calls.add(fields[8].split(":", -1)[0].equals("GT") ? call : "");
                    }
                });
        return calls;
    }

    private List<String> genotypes(byte[] bytes) {
        List<String> calls = new ArrayList<>();
        try (VcfFile vcf = VcfFile.open(Samples.write(folder, "v.vcf", bytes))) {
            while (vcf.next()) {
                for (int sample = 0; sample < vcf.samples().size(); sample++) {
                    List<String> alleles = new ArrayList<>();
                    for (int copy = 0; copy < vcf.ploidy(sample); copy++) {
                        alleles.add(symbol(vcf.allele(sample, copy)));
                    }
                    for (int allele = VcfFile.MISSING; allele < vcf.alleleCount(); allele++) {
                        assertEquals(Collections.frequency(alleles, symbol(allele)), vcf.copies(sample, allele));
                    }
                    calls.add(String.join(vcf.isPhased(sample) ? "|" : "/", alleles));
                }
            }
        }
        return calls;
    }

    private static String symbol(int allele) {
        return allele == VcfFile.MISSING ? "." : Integer.toString(allele);
    }
}
