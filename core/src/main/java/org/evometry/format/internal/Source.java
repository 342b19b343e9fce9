package org.evometry.format.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.evometry.table.InputException;

/** The bytes of a file, unpacked if it is gzip. Every failure is an {@link InputException} that names the file. */
public final class Source extends InputStream {
    private static final int MAGIC_BYTES = 10;

    private final String name;
    private final long size;
    private final InputStream in;
    private long consumed;

    public Source(Path path, String name) {
        this.name = name;
        if (Files.isDirectory(path)) {
            throw new InputException(path + " is a folder, not a file.");
        }
        try {
            size = Files.size(path);
            PushbackInputStream file = counted(Files.newInputStream(path));
            byte[] magic = file.readNBytes(MAGIC_BYTES);
            file.unread(magic);
            String start = new String(magic, StandardCharsets.ISO_8859_1);
            String packing = otherPacking(start);
            if (!packing.isEmpty()) {
                file.close();
                throw new IOException("it is compressed with " + packing + "; unpack it, or use gzip");
            }
            in = start.startsWith("\u001F\u008B") ? new Gunzip(file) : file;
        } catch (NoSuchFileException e) {
            throw new InputException("There is no file " + path + ".", e);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** What messages call a file. */
    public static String nameOf(Path path) {
        Path name = path.getFileName();
        return (name == null ? path : name).toString();
    }

    /** Why a file operation failed, as a clause without the file's name. */
    public static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (e instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return reason == null ? e.toString() : reason;
    }

    public String name() {
        return name;
    }

    public double fractionRead() {
        return size == 0 ? 0 : Math.min(1, (double) consumed / size);
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        try {
            return in.read(into, offset, length);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    InputException failure(IOException e) {
        return new InputException("Cannot read " + name + ": " + reason(e) + ".", e);
    }

    private PushbackInputStream counted(InputStream file) {
        return new PushbackInputStream(file, MAGIC_BYTES) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                consumed += Math.max(0, count);
                return count;
            }
        };
    }

    private static String otherPacking(String start) {
        if (start.startsWith("BZh") && start.endsWith("1AY&SY")) {
            return "bzip2";
        }
        if (start.startsWith("\u00FD7zXZ")) {
            return "xz";
        }
        return start.startsWith("(\u00B5/\u00FD") ? "zstd" : "";
    }
}
