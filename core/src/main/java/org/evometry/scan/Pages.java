package org.evometry.scan;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * A list of byte pages that moves to a temporary file once it outgrows its share of the heap. One thread adds pages;
 * after that, any number may read them.
 */
final class Pages implements AutoCloseable {
    private final long heapBudget;
    private final List<byte[]> inHeap = new ArrayList<>();
    private final List<Long> fileOffsets = new ArrayList<>(List.of(0L));
    private long bytes;
    private @Nullable FileChannel file;

    Pages(long heapBudget) {
        this.heapBudget = heapBudget;
    }

    static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Appends the bytes before the buffer's position, and clears the buffer. */
    void add(ByteBuffer page) {
        bytes += page.position();
        if (bytes <= heapBudget) {
            byte[] copy = new byte[page.position()];
            page.get(0, copy);
            inHeap.add(copy);
        } else {
            try {
                if (file == null) {
                    file = FileChannel.open(
                            Files.createTempFile("evometry-loci", ".tmp"),
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE);
                }
                page.flip();
                while (page.hasRemaining()) {
                    file.write(page);
                }
                fileOffsets.add(file.position());
            } catch (IOException e) {
                throw failure(e);
            }
        }
        page.clear();
    }

    ByteBuffer get(int index) {
        FileChannel channel = file;
        if (channel == null || index < inHeap.size()) {
            return wrap(inHeap.get(index));
        }
        long start = fileOffsets.get(index - inHeap.size());
        ByteBuffer page = wrap(new byte[(int) (fileOffsets.get(index - inHeap.size() + 1) - start)]);
        try {
            while (page.hasRemaining()) {
                if (channel.read(page, start + page.position()) < 0) {
                    throw new EOFException("it ends early");
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
        return page.flip();
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static RuntimeException failure(IOException cause) {
        if (cause instanceof ClosedByInterruptException) {
            return new CancellationException("Cancelled");
        }
        return new UncheckedIOException(
                "Cannot keep the loci in a temporary file (" + cause.getMessage() + "). Check that the folder "
                        + System.getProperty("java.io.tmpdir") + " exists and has room.",
                cause);
    }
}
