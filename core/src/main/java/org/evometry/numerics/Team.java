package org.evometry.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The calling thread and its helpers, taking numbered tasks in order. No thread outlives the call. */
final class Team {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private volatile @Nullable Throwable failure;
    private int failedIndex = Integer.MAX_VALUE;

    private Team(int count, IntConsumer task) {
        this.count = count;
        this.task = task;
    }

    static void run(int threads, int count, IntConsumer task) {
        if (threads <= 1) {
            for (int i = 0; i < count; i++) {
                task.accept(i);
            }
        } else {
            new Team(count, task).runOn(threads);
        }
    }

    private void runOn(int threads) {
        List<Thread> helpers = new ArrayList<>();
        for (int i = 1; i < threads; i++) {
            Thread helper = new Thread(this::takeTasks, "evometry-worker");
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        takeTasks();
        awaitAll(helpers);
        Throwable thrown = failure;
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
    }

    private void takeTasks() {
        while (failure == null) {
            int index = next.getAndIncrement();
            if (index >= count) {
                return;
            }
            try {
                task.accept(index);
            } catch (RuntimeException | Error e) {
                fail(index, e);
            }
        }
    }

    private synchronized void fail(int index, Throwable thrown) {
        if (index < failedIndex) {
            failedIndex = index;
            failure = thrown;
        }
    }

    private void awaitAll(List<Thread> helpers) {
        boolean interrupted = false;
        for (Thread helper : helpers) {
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    fail(-1, new CancellationException("Cancelled"));
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
