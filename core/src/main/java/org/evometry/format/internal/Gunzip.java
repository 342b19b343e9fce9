package org.evometry.format.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * Unpacks gzip (RFC 1952) and bgzip. The JDK's stream ends quietly at a damaged or cut header of a later member, and
 * cannot tell that a bgzip file stops between two blocks; this one refuses both.
 */
final class Gunzip extends InputStream {
    private static final int HEADER_CHECK = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;

    private final InputStream in;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 checksum = new CRC32();
    private final byte[] packed = new byte[1 << 16];
    private int position;
    private int limit;
    private long packedBytes;
    private long unpackedBytes;
    private boolean inMember;
    private boolean blocked;
    private boolean lacksEndBlock;

    Gunzip(InputStream in) {
        this.in = in;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        while (length > 0) {
            if (!inMember && !startMember()) {
                return -1;
            }
            int count = inflate(into, offset, length);
            if (inflater.finished()) {
                endMember();
            }
            if (count > 0) {
                return count;
            }
        }
        return 0;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        in.close();
    }

    private int inflate(byte[] into, int offset, int length) throws IOException {
        if (!fill()) {
            throw cutShort();
        }
        inflater.setInput(packed, position, limit - position);
        int count;
        try {
            count = inflater.inflate(into, offset, length);
        } catch (DataFormatException e) {
            throw damaged(String.valueOf(e.getMessage()));
        }
        position = limit - inflater.getRemaining();
        checksum.update(into, offset, count);
        unpackedBytes += count;
        if (unpackedBytes > Limits.UNPACKED_BYTES) {
            throw new ZipException("it unpacks to more than 4 TB, which is the limit");
        }
        if (unpackedBytes > Limits.FREELY_UNPACKED_BYTES && unpackedBytes / Limits.PACKING_RATIO > packedBytes) {
            throw new ZipException("it unpacks to more than " + Limits.PACKING_RATIO
                    + " times its size, which is the limit; if that is right, unpack it first");
        }
        return count;
    }

    private boolean startMember() throws IOException {
        // Tape and block devices pad a file with zeros, which gzip itself accepts.
        while (fill() && packed[position] == 0) {
            position++;
        }
        if (!fill()) {
            if (lacksEndBlock) {
                throw new ZipException("it is truncated: the end-of-file block of bgzip is missing");
            }
            return false;
        }
        if (next() != 0x1F || next() != 0x8B || next() != 8) {
            throw damaged("other data follow the compressed data");
        }
        int flags = next();
        skipBytes(6);
        blocked = (flags & EXTRA) != 0 && extraNamesBgzip();
        if ((flags & NAME) != 0) {
            skipText();
        }
        if ((flags & COMMENT) != 0) {
            skipText();
        }
        skipBytes((flags & HEADER_CHECK) != 0 ? 2 : 0);
        inflater.reset();
        checksum.reset();
        inMember = true;
        return true;
    }

    private boolean extraNamesBgzip() throws IOException {
        boolean found = false;
        long left = littleEndian(2);
        while (left >= 4) {
            found |= littleEndian(2) == ('B' | 'C' << 8);
            long size = Math.min(littleEndian(2), left - 4);
            skipBytes(size);
            left -= 4 + size;
        }
        skipBytes(left);
        return found;
    }

    private void endMember() throws IOException {
        long size = inflater.getBytesWritten();
        if (littleEndian(4) != checksum.getValue() || littleEndian(4) != (size & 0xFFFFFFFFL)) {
            throw damaged("its checksum is wrong");
        }
        lacksEndBlock = blocked && size > 0;
        inMember = false;
    }

    private void skipText() throws IOException {
        int b;
        do {
            b = next();
        } while (b != 0);
    }

    private void skipBytes(long count) throws IOException {
        for (long i = 0; i < count; i++) {
            next();
        }
    }

    private long littleEndian(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (long) next() << (8 * i);
        }
        return value;
    }

    private int next() throws IOException {
        if (!fill()) {
            throw cutShort();
        }
        return packed[position++] & 0xFF;
    }

    private boolean fill() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, in.read(packed));
            packedBytes += limit;
        }
        return position < limit;
    }

    private static ZipException cutShort() {
        return new ZipException("it is truncated: the gzip data end too early");
    }

    private static ZipException damaged(String detail) {
        return new ZipException("the gzip data are damaged (" + detail + ")");
    }
}
