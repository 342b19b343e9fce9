package org.evometry.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.evometry.format.internal.TextFile;
import org.evometry.table.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    private static final String TEXT = "Gélose 5 µl\n\nsecond line\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void readsEachEncodingWithEachLineEnding(Charset charset, boolean marked) {
        for (String ending : List.of("\n", "\r\n", "\r")) {
            byte[] bytes = ((marked ? "\uFEFF" : "") + TEXT.replace("\n", ending)).getBytes(charset);
            assertThat(lines(bytes)).isEqualTo(TEXT.lines().toList());
            assertThat(lines(Samples.gzip(bytes))).isEqualTo(TEXT.lines().toList());
        }
    }

    @Test
    void linesAcrossBuffersAreThoseOfTheJdk() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("x".repeat(65_535) + "\r\n" + "y".repeat(200_000));
        for (int i = 0; i < 100_000; i++) {
            text.append(List.of("\r\n", "\n", "\r", "é", "🧬", "a\tb").get(random.nextInt(6)));
        }
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
            assertThat(lines(text.toString().getBytes(charset)))
                    .isEqualTo(text.toString().lines().toList());
        }
    }

    @Test
    void everyCutOfGzipOrBgzipIsAnError() {
        for (byte[] whole : List.of(Samples.gzip(TEXT.getBytes(StandardCharsets.UTF_8)), Samples.bgzip(TEXT))) {
            assertThat(lines(whole)).hasSize(3);
            for (int length = 2; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);
                assertThatThrownBy(() -> lines(cut))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("truncated");
            }
        }
    }

    @Test
    void damagedGzipNeverGivesOtherText() {
        SplittableRandom random = new SplittableRandom(2);
        byte[] whole = Samples.gzip(TEXT.repeat(50).getBytes(StandardCharsets.UTF_8));
        for (int i = 0; i < 500; i++) {
            byte[] damaged = Samples.mutate(whole, random);
            if (damaged.length > 1 && damaged[0] == whole[0] && damaged[1] == whole[1]) {
                try {
                    assertThat(lines(damaged)).isEqualTo(TEXT.repeat(50).lines().toList());
                } catch (InputException e) {
                    assertThat(e).hasMessageStartingWith("Cannot read f.txt");
                }
            }
        }
    }

    @Test
    void refusesAnEndlessLineAndAGzipBomb() {
        byte[] member = Samples.gzip("1".repeat(1 << 22).getBytes(StandardCharsets.UTF_8));
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        for (int i = 0; i < 100; i++) {
            bomb.writeBytes(member);
        }
        assertThatThrownBy(() -> lines(bomb.toByteArray()))
                .hasMessageContaining("line 1: the line is longer than 64 MB");
        assertThatThrownBy(() -> {
                    try (InputStream in = TextFile.bytes(folder.resolve("f.txt"))) {
                        in.transferTo(OutputStream.nullOutputStream());
                    }
                })
                .hasMessageContaining("600 times its size");
    }

    @Test
    void saysWhatAnUnreadableFileIs() {
        assertThatThrownBy(() -> TextFile.open(folder.resolve("absent"))).hasMessageStartingWith("There is no file");
        assertThatThrownBy(() -> TextFile.open(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> lines(new byte[] {'P', 'K', 3, 4})).hasMessageContaining("zip");
        assertThatThrownBy(() -> lines(new byte[] {-3, '7', 'z', 'X', 'Z', 0})).hasMessageContaining("xz");
        assertThatThrownBy(() -> lines(new byte[] {1, 0, 0, 0, 7})).hasMessageContaining("not a text file");
        assertThatThrownBy(() -> lines(new byte[] {-1, -2, 'a', 0, 'b'})).hasMessageContaining("truncated");
        byte[] zeroed = Arrays.copyOf("1\n".repeat(500).getBytes(StandardCharsets.UTF_8), 2000);
        assertThatThrownBy(() -> lines(zeroed)).hasMessageContaining("line 501: there is a zero byte");
    }

    private List<String> lines(byte[] bytes) {
        List<String> lines = new ArrayList<>();
        try (TextFile file = TextFile.open(Samples.write(folder, "f.txt", bytes))) {
            for (String line = file.readLine(); line != null; line = file.readLine()) {
                lines.add(line);
            }
        }
        return lines;
    }
}
