package org.evometry.prf.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.evometry.analysis.Results;
import org.evometry.table.InputException;
import org.evometry.testing.Job;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every reader gives a result or a clear error, whatever has happened to its file. */
class DamagedFilesTest {
    private static final Map<String, String> FILES = Map.of(
            "fasta", Samples.FASTA,
            "vcf", Samples.VCF,
            "dadi", Samples.DADI,
            "realsfs", Samples.REAL_SFS,
            "bed", Samples.BED + "1\t0\t30\tspliced\t0\t+\t0\t30\t0\t2\t10,5,\t0,25,\n",
            "populations", Samples.POPULATIONS);
    private static final String[] PIECES = {
        "", "\n", "\t", " ", ",", ">", "#", ".", "-", "0", "1", "N", "|", "1e308", "-1", "NaN", "99999999999", "\0", "é"
    };

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"fasta", "vcf", "dadi", "realsfs", "bed", "populations"})
    void mutatedFilesNeverCrash(String kind) throws IOException {
        Random random = new Random(kind.hashCode());
        int results = 0;
        for (int run = 0; run < 400; run++) {
            StringBuilder text = new StringBuilder(FILES.get(kind));
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), PIECES[random.nextInt(PIECES.length)]);
            }
            Optional<Results> read = read(kind, text.toString().getBytes(StandardCharsets.UTF_8));
            read.ifPresent(found -> assertThat(Arrays.stream(found.table().numbers("sites")))
                    .noneMatch(sites -> sites < 0 || sites.isInfinite()));
            results += read.isPresent() ? 1 : 0;
        }
        assertThat(results).isBetween(1, 399);
    }

    /** Only a cut at the end of a line can leave a file that is valid in its own right. */
    @ParameterizedTest
    @ValueSource(strings = {"fasta", "vcf", "dadi", "realsfs"})
    void aCutWithinALineIsAnError(String kind) throws IOException {
        String text = FILES.get(kind);
        for (int length = 1; length < text.length(); length++) {
            if (text.charAt(length - 1) != '\n' && text.charAt(length) != '\n') {
                String cut = text.substring(0, length);
                assertThat(read(kind, cut.getBytes(StandardCharsets.UTF_8)))
                        .as(cut)
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fasta", "vcf", "dadi", "realsfs", "bed", "populations"})
    void otherEncodingsGiveTheSameSpectraButCutGzipGivesNone(String kind) throws IOException {
        String text = FILES.get(kind);
        String expected = Samples.spectra(
                read(kind, text.getBytes(StandardCharsets.UTF_8)).orElseThrow());
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(text.getBytes(StandardCharsets.UTF_8));
        }
        for (byte[] bytes : new byte[][] {
            packed.toByteArray(),
            text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16),
            ("\ufeff" + text.replace("\n", "\r")).getBytes(StandardCharsets.UTF_8)
        }) {
            assertThat(read(kind, bytes).map(Samples::spectra)).contains(expected);
        }
        for (int length = 1; length < packed.size(); length += 3) {
            assertThat(read(kind, Arrays.copyOf(packed.toByteArray(), length))).isEmpty();
        }
    }

    private Optional<Results> read(String kind, byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("input"), bytes);
        Job job = Job.of("sfs").set("file", file);
        if (kind.equals("bed") || kind.equals("populations")) {
            job.set("file", Samples.write(folder, "v.vcf", Samples.VCF))
                    .set("population", kind.equals("bed") ? "s" : "near")
                    .set(kind.equals("bed") ? "loci" : kind, file);
        }
        try {
            return Optional.of(job.run());
        } catch (InputException e) {
            assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception");
            return Optional.empty();
        }
    }
}
