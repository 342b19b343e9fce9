package org.evometry.knime;

import java.util.concurrent.CompletableFuture;
import org.knime.core.node.KNIMEConstants;

/**
 * The threads that a node may use. An analysis starts its own, so each one beyond the node's thread is paid for with an
 * idle task in KNIME's pool. Nodes that run side by side thus stay within KNIME's limit together.
 */
final class ThreadShare implements AutoCloseable {
    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private int count = 1;

    private ThreadShare() {}

    /** Takes the pool's free places, up to one thread for each processor. It never waits for one. */
    static ThreadShare reserve() {
        ThreadShare share = new ThreadShare();
        Runnable holdPlace = share.released::join;
        while (share.count < Runtime.getRuntime().availableProcessors()
                && KNIMEConstants.GLOBAL_THREAD_POOL.trySubmit(holdPlace) != null) {
            share.count++;
        }
        return share;
    }

    int count() {
        return count;
    }

    @Override
    public void close() {
        released.complete(null);
    }
}
