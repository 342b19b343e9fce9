package org.evometry.format.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import org.evometry.table.InputException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, with any line ending, as ranges of a buffer that the next line overwrites. */
public final class Lines implements AutoCloseable {
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final byte DOS_END_OF_FILE = 0x1A;

    private final Source source;
    private final InputStream in;
    private byte[] buffer = new byte[1 << 16];
    private ByteBuffer words = view(buffer);
    private int start;
    private int end;
    private int unread;
    private int limit;
    private long number;
    private boolean afterReturn;
    private boolean terminated;

    /** The encoding is detected where it is null. */
    public Lines(Path path, String name, @Nullable Charset encoding) {
        source = new Source(path, name);
        try {
            in = Encodings.toUtf8(source, encoding);
        } catch (IOException e) {
            source.close();
            throw source.failure(e);
        } catch (InputException e) {
            source.close();
            throw e;
        }
    }

    /** Moves to the next line; false at the end. */
    public boolean next() {
        if (afterReturn && (unread < limit || refill()) && buffer[unread] == '\n') {
            unread++;
        }
        int length = lengthOfLine();
        terminated = unread + length < limit;
        start = unread;
        end = start + length;
        unread = terminated ? end + 1 : end;
        afterReturn = terminated && buffer[end] == '\r';
        if (!terminated && length > 0 && buffer[end - 1] == DOS_END_OF_FILE) {
            end--;
        }
        if (!terminated && end == start) {
            return false;
        }
        number++;
        // A byte-order mark can start any line of files that were joined.
        while (end - start >= 3
                && buffer[start] == (byte) 0xEF
                && buffer[start + 1] == (byte) 0xBB
                && buffer[start + 2] == (byte) 0xBF) {
            start += 3;
        }
        return true;
    }

    public byte[] buffer() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public String text() {
        return Encodings.decode(buffer, start, end);
    }

    /** Counted from 1; 0 before the first line. */
    public long number() {
        return number;
    }

    /** Whether the line ends with a line break, as all but the last must. */
    public boolean isTerminated() {
        return terminated;
    }

    public double fractionRead() {
        return source.fractionRead();
    }

    public String name() {
        return source.name();
    }

    public String place(long line) {
        return line == 0 ? name() : name() + ", line " + line;
    }

    public InputException error(long line, String cause) {
        return new InputException(place(line) + ": " + cause + (cause.endsWith(".") ? "" : "."));
    }

    @Override
    public void close() {
        source.close();
    }

    private int lengthOfLine() {
        int at = unread;
        while (true) {
            at = nextControl(at);
            if (at == limit) {
                int length = at - unread;
                if (!refill()) {
                    return length;
                }
                at = unread + length;
            } else if (buffer[at] == '\n' || buffer[at] == '\r') {
                return at - unread;
            } else if (buffer[at] == 0) {
                throw error(number + 1, "there is a zero byte, so the file is damaged or is not text");
            } else {
                at++;
            }
        }
    }

    /** Skips, eight bytes at a time, to the first that may be a line break or zero. */
    private int nextControl(int from) {
        int at = from;
        for (; at + Long.BYTES <= limit; at += Long.BYTES) {
            long word = words.getLong(at);
            long found = zeroBytes(word) | zeroBytes(word ^ (ONES * '\n')) | zeroBytes(word ^ (ONES * '\r'));
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
        return at;
    }

    private static long zeroBytes(long word) {
        return (word - ONES) & ~word & HIGH_BITS;
    }

    private boolean refill() {
        if (unread > 0) {
            System.arraycopy(buffer, unread, buffer, 0, limit - unread);
            limit -= unread;
            unread = 0;
        }
        if (limit == buffer.length) {
            if (limit >= Limits.LINE_BYTES) {
                throw error(number + 1, "the line is longer than 64 MB, which is the limit");
            }
            buffer = Arrays.copyOf(buffer, 2 * limit);
            words = view(buffer);
        }
        try {
            int count = in.read(buffer, limit, Math.min(buffer.length - limit, 1 << 20));
            limit += Math.max(0, count);
            return count > 0;
        } catch (IOException e) {
            throw source.failure(e);
        }
    }

    private static ByteBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
