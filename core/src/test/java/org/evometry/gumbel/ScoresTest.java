package org.evometry.gumbel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Test;

class ScoresTest {
    @Test
    void scoresAddedOneByOneFitAsTheirArrayDoes() {
        double[] values = ScoreModel.PUBLISHED.sample(100_000, 0, Seed.of(1));
        Scores.Builder builder = Scores.builder();
        for (double value : values) {
            builder.add(value, 1);
        }
        assertThat(MaximumLikelihood.fit(builder.build(), Work.serial()))
                .isEqualTo(MaximumLikelihood.fit(Scores.of(values), Work.serial()));
    }

    @Test
    void countsStayWithTheirScoresAndZeroCountsAreDropped() {
        Scores scores = Scores.counted(new double[] {5, -9, 6, 7, 99, 8}, new double[] {1, 0, 1, 3, 0, 1});
        assertThat(IntStream.range(0, scores.size()).mapToDouble(scores::value)).containsExactly(5.0, 6.0, 7.0, 8.0);
        assertThat(IntStream.range(0, scores.size()).mapToDouble(scores::count)).containsExactly(1.0, 1.0, 3.0, 1.0);
        assertThat(new double[] {scores.min(), scores.max(), scores.total()}).containsExactly(5, 8, 6);
    }

    @Test
    void laterAdditionsLeaveBuiltScoresAlone() {
        Scores.Builder builder = Scores.builder();
        builder.add(1, 1);
        Scores scores = builder.build();
        builder.add(2, 5);
        assertThat(new double[] {scores.size(), scores.max(), scores.total()}).containsExactly(1, 1, 1);
        assertThatThrownBy(() -> scores.value(1)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
