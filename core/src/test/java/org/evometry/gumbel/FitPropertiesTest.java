package org.evometry.gumbel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

class FitPropertiesTest {
    private static final Work WORK = Work.serial();
    private static final double[] AWKWARD = {0, -0.0, 1, 1, 2, 3, -7, 0.1, 1e-320, 1e-140, 1e9, 1e140, 1e308, -1e308};

    private static List<Gumbel> everyFit(double[] values, double cutoff, Bins bins) {
        Scores scores = Scores.of(values);
        Histogram histogram = Histogram.of(scores, bins, WORK);
        return List.of(
                MaximumLikelihood.fit(scores, WORK).distribution(),
                MaximumLikelihood.fitCensored(scores, cutoff, 0, WORK).distribution(),
                RobustFit.withDefaults().fit(histogram, WORK).distribution(),
                RegressionFit.fit(histogram));
    }

    @Property(seed = "1997", tries = 100)
    void everyFitFollowsOriginAndUnitsInAnyRowOrder(
            @ForAll long seed,
            @ForAll @IntRange(min = 300, max = 3000) int size,
            @ForAll @DoubleRange(min = -3000, max = 3000) double shift,
            @ForAll @DoubleRange(min = -100, max = 100) double exponent) {
        double factor = Math.pow(10, exponent);
        double[] values = ScoreModel.PUBLISHED.sample(size, size / 100, Seed.of(seed));
        double[] moved = Arrays.stream(values).map(x -> (x + shift) * factor).toArray();
        ArraySampler.shuffle(Seed.of(seed).generator(), moved);
        List<Gumbel> before = everyFit(values, -20, Bins.UNIT);
        List<Gumbel> after = everyFit(moved, (shift - 20) * factor, new Bins(factor, shift * factor));
        for (int i = 0; i < before.size(); i++) {
            assertThat(after.get(i).mu() / factor - shift)
                    .isCloseTo(before.get(i).mu(), within(1e-9));
            assertThat(after.get(i).lambda() * factor).isCloseTo(before.get(i).lambda(), within(1e-10));
        }
    }

    @Property(seed = "1997", tries = 200)
    void quantilesAreThoseOfTheSortedScores(@ForAll long seed, @ForAll @IntRange(min = 2, max = 3000) int size) {
        double[] values = ScoreModel.PUBLISHED.sample(size, 0, Seed.of(seed));
        Arrays.setAll(values, i -> Math.rint(Math.exp(values[i] + 25)));
        double quantile = Scores.of(values).quantile(0.15, WORK);
        Arrays.sort(values);
        assertThat(quantile).isEqualTo(values[(int) Math.ceil(0.15 * size) - 1]);
    }

    @Property(seed = "1997", tries = 2000)
    void awkwardScoresGiveFiniteErrorsOrAReason(@ForAll long seed, @ForAll @IntRange(max = 12) int size) {
        UniformRandomProvider random = Seed.of(seed).generator();
        double[] values = new double[size];
        int kinds = 1 + random.nextInt(AWKWARD.length);
        Arrays.setAll(values, i -> AWKWARD[random.nextInt(kinds)]);
        Scores scores = Scores.of(values);
        Supplier<Histogram> histogram = () -> Histogram.of(scores, Bins.suiting(scores, WORK), WORK);
        List<Supplier<StandardErrors>> methods = List.of(
                () -> MaximumLikelihood.fit(scores, WORK).errors(),
                () -> MaximumLikelihood.fitCensored(scores, AWKWARD[kinds - 1], 3, WORK)
                        .errors(),
                () -> RobustFit.withDefaults().standardErrors(histogram.get(), 2, Seed.of(seed), WORK),
                () -> RegressionFit.standardErrors(histogram.get(), 2, Seed.of(seed), WORK));
        for (Supplier<StandardErrors> method : methods) {
            try {
                StandardErrors errors = method.get();
                assertThat(errors.mu() + errors.lambda()).isFinite().isNotNegative();
            } catch (NoEstimateException e) {
                assertThat(e.reason()).isNotBlank();
            }
        }
    }
}
