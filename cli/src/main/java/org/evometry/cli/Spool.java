package org.evometry.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Holds standard output back until the run has succeeded, so that the next command never gets part of a table. */
final class Spool extends OutputStream {
    private static final int MOST_IN_MEMORY = 4 << 20;
    private static final int BLOCK = 1 << 16;
    private static final int PATIENCE_MILLISECONDS = 500;

    private final Scratch scratch;
    private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
    private OutputStream store = memory;
    private @Nullable Path file;
    private volatile boolean interrupted;

    Spool(Scratch scratch) {
        this.scratch = scratch;
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (file == null && memory.size() + length > MOST_IN_MEMORY) {
            file = scratch.file("output.csv");
            store = Files.newOutputStream(file);
            memory.writeTo(store);
        }
        store.write(bytes, offset, length);
    }

    @Override
    public void close() {
        try {
            store.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Prints what was held. If the process is stopped meanwhile, the table ends in a way that no reader accepts. */
    void release(Shell shell) {
        close();
        Thread onExit = new Thread() {
            @Override
            public void run() {
                spoil(shell);
            }
        };
        Interruption.watch(onExit);
        try (InputStream in =
                file == null ? new ByteArrayInputStream(memory.toByteArray()) : Files.newInputStream(file)) {
            byte[] block = new byte[BLOCK];
            for (int count; (count = in.read(block)) > 0; ) {
                synchronized (this) {
                    if (!interrupted) {
                        shell.print(block, count);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            Interruption.forget(onExit);
        }
    }

    /** Writes on a thread of its own, because a full pipe must not keep the process alive. */
    private void spoil(Shell shell) {
        interrupted = true;
        Thread writer = new Thread(() -> {
            synchronized (this) {
                try {
                    shell.out().write("\n\"INTERRUPTED: this table is incomplete\0".getBytes(StandardCharsets.UTF_8));
                } catch (IOException e) {
                    shell.err().println("evometry: interrupted; the table is incomplete.");
                }
            }
        });
        writer.setDaemon(true);
        writer.start();
        try {
            writer.join(PATIENCE_MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
