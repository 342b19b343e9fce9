package org.evometry.numerics.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortingTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8})
    void agreesWithTheLibrary(int threads) {
        double[] values =
                new Random(threads).doubles(100_001, -50, 50).map(Math::rint).toArray();
        values[7] = Double.NaN;
        double[] expected = values.clone();
        Arrays.sort(expected);
        assertArrayEquals(expected, Sorting.sort(values, Work.withThreads(threads)));
    }

    @Test
    void aLongSortCanBeCancelledOnOneThread() {
        double[] values = new Random(1).doubles(2_000_000).toArray();
        int[] checks = {0};
        Work work = Work.observed(1, () -> ++checks[0] > 2, fraction -> {});
        assertThrows(CancellationException.class, () -> Sorting.sort(values, work));
    }

    @Test
    void aCancellableOrderSortsAlikeUntilItIsCancelled() {
        Double[] values = new Random(1).doubles(20_000).boxed().toArray(Double[]::new);
        Comparator<Double> falling = Comparator.reverseOrder();
        Work cancelled = Work.observed(1, () -> true, fraction -> {});
        assertThrows(
                CancellationException.class,
                () -> Arrays.sort(values.clone(), Sorting.cancellable(falling, cancelled)));
        Double[] expected = values.clone();
        Arrays.sort(expected, falling);
        Arrays.sort(values, Sorting.cancellable(falling, Work.serial()));
        assertArrayEquals(expected, values);
    }
}
