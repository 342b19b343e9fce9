package org.evometry.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.evometry.table.RowSink;
import org.jspecify.annotations.Nullable;

/** Passes rows on in order and in batches, each on a thread of its own while the analysis fills the next. */
final class Relay implements RowSink, AutoCloseable {
    private static final int CELLS_PER_BATCH = 1 << 16;

    private final RowSink sink;
    private List<@Nullable Object[]> batch = new ArrayList<>();
    private int cells;
    private @Nullable Thread writer;
    private @Nullable Throwable failure;

    Relay(RowSink sink) {
        this.sink = sink;
    }

    @Override
    public void add(@Nullable Object[] row) {
        batch.add(row);
        cells += row.length;
        if (cells >= CELLS_PER_BATCH) {
            List<@Nullable Object[]> full = takeBatch();
            writer = new Thread(() -> writeAside(full), "evometry-writer");
            writer.setDaemon(true);
            writer.start();
        }
    }

    /** Passes on the last rows, or throws what the sink threw earlier. */
    void finish() {
        takeBatch().forEach(sink::add);
    }

    /** Waits until the sink is no longer in use. */
    @Override
    public void close() {
        try {
            if (writer != null) {
                writer.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Cancelled");
        }
    }

    private List<@Nullable Object[]> takeBatch() {
        close();
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure instanceof Error error) {
            throw error;
        }
        List<@Nullable Object[]> taken = batch;
        batch = new ArrayList<>();
        cells = 0;
        return taken;
    }

    private void writeAside(List<@Nullable Object[]> rows) {
        try {
            rows.forEach(sink::add);
        } catch (RuntimeException | Error e) {
            failure = e;
        }
    }
}
