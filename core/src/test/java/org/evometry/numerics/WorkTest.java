package org.evometry.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.evometry.numerics.internal.Doubles;
import org.junit.jupiter.api.Test;

class WorkTest {
    @Test
    void resultsKeepTheirOrder() {
        assertThat(Work.withThreads(4).map(1000, (i, work) -> i))
                .isEqualTo(IntStream.range(0, 1000).boxed().toList());
    }

    @Test
    void blocksCoverEachItemOnce() {
        AtomicIntegerArray visits = new AtomicIntegerArray(1003);
        Work.withThreads(3)
                .blocks(1003, 10, (block, from, to) -> IntStream.range(from, to).forEach(visits::incrementAndGet));
        assertThat(IntStream.range(0, 1003).map(visits::get)).containsOnly(1);
    }

    @Test
    void theFirstFailureIsThrownOnAnyNumberOfThreads() {
        assertThatThrownBy(() -> Work.withThreads(4).map(100, (i, work) -> {
                    if (i >= 17) {
                        throw new IllegalStateException("item " + i);
                    }
                    return i;
                }))
                .hasMessage("item 17");
    }

    @Test
    void progressRisesToOneThroughNestedParts() {
        List<Double> seen = new ArrayList<>();
        Work work = Work.observed(2, () -> false, seen::add);
        work.part(0.25).progress(1);
        assertThat(seen).containsExactly(0.25);
        work.part(0.75).map(5, (i, share) -> {
            share.blocks(10, 1, (block, from, to) -> {});
            return i;
        });
        assertThat(seen).isSorted();
        assertThat(seen.get(seen.size() - 1)).isBetween(0.999, 1.0);
    }

    @Test
    void cancellationStopsTheRemainingItems() {
        AtomicInteger started = new AtomicInteger();
        Work work = Work.observed(2, () -> started.get() >= 5, fraction -> {});
        assertThatThrownBy(() -> work.blocks(1000, 1, (block, from, to) -> started.incrementAndGet()))
                .isInstanceOf(CancellationException.class);
        assertThat(started.get()).isBetween(5, 6);
    }

    @Test
    void seedsGiveDistinctRepeatableStreams() {
        List<Long> firsts = new ArrayList<>();
        for (int seed = 0; seed < 100; seed++) {
            for (int child = 0; child < 100; child++) {
                firsts.add(Seed.of(seed).child(child).generator().nextLong());
                firsts.add(Seed.of(seed).child("g" + child).generator().nextLong());
            }
        }
        assertThat(firsts).doesNotHaveDuplicates();
        assertThat(Seed.of(0).child(0).generator().nextLong()).isEqualTo(firsts.get(0));
    }

    @Test
    void doublesKeepEveryValueAcrossChunks() {
        Doubles list = new Doubles();
        double[] values = IntStream.range(0, 100_000).asDoubleStream().toArray();
        for (double value : values) {
            list.add(value);
        }
        assertThat(list.toArray()).isEqualTo(values);
        assertThat(list.get(65_536)).isEqualTo(65_536);
    }
}
