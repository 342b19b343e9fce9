package org.evometry.format.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Brings text to UTF-8, so that parsers can work on bytes. */
public final class Encodings {
    private static final int INSPECTED_BYTES = 512;

    private Encodings() {}

    /** Decodes UTF-8 or, where the bytes are not valid as that, Windows-1252. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 || isUtf8(bytes, from, to)
                ? text
                : new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }

    public static boolean isUtf8(byte[] bytes, int from, int to) {
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    /** Recodes what is marked or declared as another encoding. A byte-order mark outranks the declaration. */
    static InputStream toUtf8(InputStream source, @Nullable Charset declared) throws IOException {
        PushbackInputStream in = new PushbackInputStream(source, INSPECTED_BYTES);
        byte[] head = in.readNBytes(INSPECTED_BYTES);
        in.unread(head);
        String start = new String(head, StandardCharsets.ISO_8859_1);
        Charset charset = marked(start);
        if (charset == null) {
            charset = declared == null ? unmarked(start) : declared;
        }
        return charset.equals(StandardCharsets.UTF_8) ? in : new Recoded(in, charset);
    }

    private static @Nullable Charset marked(String start) {
        if (start.startsWith("\u00FF\u00FE\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.startsWith("\u00FF\u00FE")) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.startsWith("\u00FE\u00FF")) {
            return StandardCharsets.UTF_16BE;
        }
        return start.startsWith("\u00EF\u00BB\u00BF") ? StandardCharsets.UTF_8 : null;
    }

    private static Charset unmarked(String start) throws IOException {
        if (start.startsWith("BCF\2")) {
            throw new IOException("it is BCF; convert it to VCF with bcftools view");
        }
        if (start.startsWith("PK\3\4")) {
            throw new IOException("it is a workbook or a zip archive, not text; save it as CSV, or unpack it");
        }
        if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw new IOException("it is an old or password-protected Excel file; save it as .xlsx or CSV");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length(); i++) {
            zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] == 0) {
            return StandardCharsets.UTF_8;
        }
        if (Math.max(zeros[0], zeros[1]) > start.length() / 4 && Math.min(zeros[0], zeros[1]) <= start.length() / 50) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        throw new IOException("it is not a text file");
    }

    private static final class Recoded extends InputStream {
        private final Reader reader;
        private final Charset charset;
        private final char[] chars = new char[1 << 14];
        private ByteBuffer bytes = ByteBuffer.allocate(0);

        Recoded(InputStream in, Charset charset) {
            this.reader = new InputStreamReader(in, charset.newDecoder());
            this.charset = charset;
        }

        @Override
        public int read() throws IOException {
            return fill() ? bytes.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, bytes.remaining());
            bytes.get(into, offset, count);
            return count;
        }

        private boolean fill() throws IOException {
            if (bytes.hasRemaining()) {
                return true;
            }
            try {
                int count = reader.read(chars, 0, chars.length - 1);
                if (count < 0) {
                    return false;
                }
                if (Character.isHighSurrogate(chars[count - 1])) {
                    chars[count++] = (char) reader.read();
                }
                bytes = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
                return true;
            } catch (CharacterCodingException e) {
                throw new IOException("it is truncated, or is not valid " + charset.name() + " text", e);
            }
        }
    }
}
