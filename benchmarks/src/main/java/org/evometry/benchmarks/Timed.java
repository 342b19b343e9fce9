package org.evometry.benchmarks;

import java.util.List;
import java.util.function.Supplier;

/** A result and the shortest wall-clock time that it took. */
record Timed<T>(T result, double seconds) {
    private static final double WARM_UP_SECONDS = 2;
    private static final double MEASURED_SECONDS = 1;
    private static final int MEASURED_RUNS = 3;

    /** Repeats a task until it is compiled, and then takes the best of at least three runs. */
    static <T> Timed<T> warm(Supplier<T> task) {
        best(task, 1, WARM_UP_SECONDS);
        return best(task, MEASURED_RUNS, MEASURED_SECONDS);
    }

    /** Warms up two tasks and then times them by turns, so that a slow spell of the machine hits both. */
    static <T> List<Timed<T>> byTurns(Supplier<T> first, Supplier<T> second) {
        Timed<T> bestFirst = best(first, 1, WARM_UP_SECONDS / 2);
        Timed<T> bestSecond = best(second, 1, WARM_UP_SECONDS / 2);
        for (int run = 0; run < MEASURED_RUNS; run++) {
            bestFirst = bestFirst.orFaster(once(first));
            bestSecond = bestSecond.orFaster(once(second));
        }
        return List.of(bestFirst, bestSecond);
    }

    /** The best of at least so many runs, lasting at least so long in all. */
    static <T> Timed<T> best(Supplier<T> task, int runs, double seconds) {
        Timed<T> best = once(task);
        double spent = best.seconds;
        for (int run = 1; run < runs || spent < seconds; run++) {
            Timed<T> next = once(task);
            spent += next.seconds;
            best = best.orFaster(next);
        }
        return best;
    }

    static <T> Timed<T> once(Supplier<T> task) {
        long start = System.nanoTime();
        T result = task.get();
        return new Timed<>(result, (System.nanoTime() - start) / 1e9);
    }

    Timed<T> orFaster(Timed<T> other) {
        return other.seconds < seconds ? other : this;
    }
}
