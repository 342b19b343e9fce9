package org.evometry.numerics.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionTest {
    private static final double[] AWKWARD = {0, Double.MIN_VALUE, Double.MAX_VALUE, 1, Math.nextUp(1.0), 1e-310};

    /** Both signs, every magnitude, and many ties. */
    private static Doubles list(int size) {
        Random random = new Random(size);
        Doubles list = new Doubles();
        while (list.size() < size) {
            double value = random.nextBoolean()
                    ? AWKWARD[random.nextInt(AWKWARD.length)]
                    : Math.exp(50 * random.nextGaussian());
            list.add(random.nextBoolean() ? value : -value);
        }
        return list;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 9, 4096, 4097, 32_768, 32_769, 100_000})
    void agreesWithASort(int size) {
        Doubles list = list(size);
        double[] sorted = list.toArray();
        Arrays.sort(sorted);
        for (int step = 0; step <= 40; step++) {
            int index = (size - 1) * step / 40;
            assertEquals(sorted[index], Selection.select(list, index, Work.serial()));
            // With a delta, even of 0, the two zeros are equal.
            assertArrayEquals(
                    Arrays.copyOfRange(sorted, index, size), Selection.highest(list, size - index, Work.serial()), 0);
        }
        assertArrayEquals(sorted, Selection.highest(list, size + 1, Work.serial()));
    }

    @Test
    void aPassOverALongListCanBeCancelled() {
        int[] checks = {0};
        Work work = Work.observed(1, () -> ++checks[0] > 5, fraction -> {});
        assertThrows(CancellationException.class, () -> Selection.select(list(200_000), 7, work));
    }
}
