package org.evometry.format;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;

/** Makes, packs and damages the files of these tests. */
final class Samples {
    private static final byte[] TELLING = "\t\n\r ,;\"#.:/|-e019\0".getBytes(StandardCharsets.US_ASCII);

    private Samples() {}

    static Path write(Path folder, String name, String text) {
        return write(folder, name, text.getBytes(StandardCharsets.UTF_8));
    }

    static Path write(Path folder, String name, byte[] bytes) {
        try {
            // Overwriting makes some file systems flush.
            Files.deleteIfExists(folder.resolve(name));
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] gzip(byte[] plain) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** A block for each line, and the empty one that ends the file, as section 4.1 of the SAM specification has it. */
    static byte[] bgzip(String text) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (String line : text.split("(?<=\n)", -1)) {
            byte[] member = gzip(line.getBytes(StandardCharsets.UTF_8));
            int size = member.length + 7;
            member[3] = 4;
            packed.write(member, 0, 10);
            packed.writeBytes(new byte[] {6, 0, 'B', 'C', 2, 0, (byte) size, (byte) (size >> 8)});
            packed.write(member, 10, member.length - 10);
        }
        return packed.toByteArray();
    }

    /** One to three bytes replaced, inserted or removed, or the end cut off. */
    static byte[] mutate(byte[] original, SplittableRandom random) {
        byte[] bytes = original;
        for (int edits = random.nextInt(1, 4); edits > 0 && bytes.length > 0; edits--) {
            int at = random.nextInt(bytes.length);
            int kind = random.nextInt(10);
            if (kind == 0) {
                return Arrays.copyOf(bytes, at);
            }
            ByteArrayOutputStream changed = new ByteArrayOutputStream();
            changed.write(bytes, 0, at);
            if (kind > 2) {
                changed.write(random.nextInt(4) == 0 ? random.nextInt(256) : TELLING[random.nextInt(TELLING.length)]);
            }
            int resume = kind > 6 ? at : at + 1;
            changed.write(bytes, resume, bytes.length - resume);
            bytes = changed.toByteArray();
        }
        return bytes;
    }
}
