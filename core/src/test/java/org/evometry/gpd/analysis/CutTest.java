package org.evometry.gpd.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.evometry.gpd.Excesses;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Doubles;

class CutTest {
    @Property(seed = "2007", tries = 100)
    void agreesWithTheExcessesOfAnArray(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 80_000) int size,
            @ForAll @IntRange(min = 2, max = 80_000) int top) {
        // Tenths reached by two routes tie exactly or differ by rounding alone.
        Random random = new Random(seed);
        double[] values = random.ints(size, -30, 30)
                .mapToDouble(tenths -> random.nextBoolean() ? tenths / 10.0 : tenths * 0.1)
                .toArray();
        Doubles list = new Doubles();
        Arrays.stream(values).forEach(list::add);
        assertAgree(Cut.belowTop(list, top, Work.serial()), Excesses.shiftTop(values, top));
        assertAgree(Cut.over(list, 0.3, Work.serial()), Excesses.over(values, 0.3));
    }

    private static void assertAgree(Cut cut, Excesses excesses) {
        assertThat(cut.kept()).isEqualTo(excesses.size());
        assertThat(cut.ties()).isEqualTo(excesses.ties());
        assertThat(cut.excessOf(5)).isEqualTo(excesses.excessOf(5));
    }
}
