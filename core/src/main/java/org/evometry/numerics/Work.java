package org.evometry.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/**
 * A share of a job, with the threads that it may use, its part of the progress bar and a way to learn of cancellation.
 * Long computations take one as their last argument; {@link #serial()} suits callers that need none of this.
 */
public final class Work {
    /** One of several independent items; {@code work} is that item's own share. */
    @FunctionalInterface
    public interface Item<T> {
        T compute(int index, Work work);
    }

    /** The items {@code from} (inclusive) to {@code to} (exclusive), which form block number {@code block}. */
    @FunctionalInterface
    public interface Block {
        void compute(int block, int from, int to);
    }

    private final int threads;
    private final BooleanSupplier cancelled;
    private final DoubleConsumer gain;
    private double done;

    private Work(int threads, BooleanSupplier cancelled, DoubleConsumer gain) {
        this.threads = threads;
        this.cancelled = cancelled;
        this.gain = gain;
    }

    /** Runs on the calling thread, unobserved. */
    public static Work serial() {
        return withThreads(1);
    }

    /** Runs on up to this many threads, unobserved. */
    public static Work withThreads(int threads) {
        return observed(threads, () -> false, fraction -> {});
    }

    /**
     * Runs under observation. Both callbacks may be called from any of the threads.
     *
     * @param progress receives the fraction done, rising, in steps of at least a thousandth
     */
    public static Work observed(int threads, BooleanSupplier cancelled, DoubleConsumer progress) {
        if (threads < 1) {
            throw new IllegalArgumentException("At least one thread is needed, not " + threads);
        }
        double[] totalAndShown = new double[2];
        return new Work(threads, cancelled, gain -> {
            totalAndShown[0] += gain;
            if (totalAndShown[0] - totalAndShown[1] >= 1e-3) {
                totalAndShown[1] = totalAndShown[0];
                progress.accept(Math.min(1, totalAndShown[0]));
            }
        });
    }

    public int threads() {
        return threads;
    }

    /** Throws {@link CancellationException} once the job is cancelled. Call it at least ten times a second. */
    public void checkCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("Cancelled");
        }
    }

    /** Reports that this fraction of this share is done, and checks for cancellation. */
    public void progress(double fraction) {
        checkCancelled();
        synchronized (this) {
            advance(fraction - done);
        }
    }

    /** A step that makes up the given fraction of this share. */
    public Work part(double fraction) {
        return new Work(threads, cancelled, gained -> advance(gained * fraction));
    }

    /**
     * Computes independent items in parallel and returns their results in order. If several fail, the failure of the
     * lowest index is thrown, as it would be on one thread.
     */
    public <T> List<T> map(int count, Item<T> item) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        int threadsEach = Math.max(1, threads / Math.max(1, count));
        Team.run(Math.min(threads, count), count, index -> {
            checkCancelled();
            Work share = new Work(threadsEach, cancelled, gained -> advance(gained / count));
            results.set(index, item.compute(index, share));
            share.progress(1);
        });
        List<T> ordered = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            ordered.add(results.get(i));
        }
        return ordered;
    }

    /**
     * Computes many small items in parallel blocks. The blocks depend on {@code blockSize} alone, so a block may draw
     * from {@code seed.child(block)}. A block should take well under a second.
     */
    public void blocks(int count, int blockSize, Block block) {
        int blocks = (int) (((long) count + blockSize - 1) / blockSize);
        Team.run(Math.min(threads, blocks), blocks, index -> {
            checkCancelled();
            int from = index * blockSize;
            block.compute(index, from, (int) Math.min(count, (long) from + blockSize));
            advance(1.0 / blocks);
        });
    }

    private synchronized void advance(double amount) {
        double step = Math.min(amount, 1 - done);
        if (step > 0) {
            done += step;
            gain.accept(step);
        }
    }
}
