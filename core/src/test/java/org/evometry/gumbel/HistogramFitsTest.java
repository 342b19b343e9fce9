package org.evometry.gumbel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.evometry.gumbel.internal.Misfit;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistogramFitsTest {
    private static final Work WORK = Work.serial();
    private static final RobustFit ROBUST = RobustFit.withDefaults();
    private static final double[] SAMPLE = ScoreModel.PUBLISHED.sample(5000, 0, Seed.of(5));

    private static Histogram histogram(double... scores) {
        return Histogram.of(Scores.of(scores), Bins.UNIT, WORK);
    }

    private static Scores mapped(DoubleUnaryOperator change) {
        return Scores.of(Arrays.stream(SAMPLE).map(change).toArray());
    }

    @Test
    void aScoreOnAnEdgeBelongsToTheBinAbove() {
        Bins tenths = new Bins(0.1, 0);
        for (int i = -300; i <= 300; i++) {
            assertThat(tenths.binOf(i / 10.0)).isEqualTo(i);
        }
        assertThat(Bins.UNIT.binOf(-0.001)).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "1e-4, 1e-4", "100, 100", "0.2, 0.1"})
    void theWidthFollowsTheUnits(double factor, double width) {
        assertThat(Bins.suiting(mapped(x -> x * factor), WORK)).isEqualTo(new Bins(width, 0));
    }

    @Test
    void theWidthFollowsCoarseRounding() {
        Scores even = mapped(x -> 2 * Math.rint(x / 2));
        assertThat(Bins.UNIT.cutUnevenly(even, WORK)).isTrue();
        assertThat(Bins.suiting(even, WORK).width()).isEqualTo(2);
        assertThat(Bins.suiting(mapped(x -> 0.3 * Math.rint(x / 0.3)), WORK).width())
                .isEqualTo(0.9);
        assertThat(Bins.UNIT.cutUnevenly(mapped(x -> Math.rint(10 * x) / 10), WORK))
                .isFalse();
    }

    @Test
    void distantOutliersDoNotMoveTheRobustFit() {
        double[] scores = Arrays.copyOf(SAMPLE, SAMPLE.length + 2);
        scores[SAMPLE.length] = 1e12;
        scores[SAMPLE.length + 1] = 1e5;
        RobustFit hinted = ROBUST.withHighHint(-5).withCensored(RobustFit.Censored.COUNTED);
        assertThat(Bins.suiting(Scores.of(scores), WORK)).isEqualTo(Bins.UNIT);
        assertThat(hinted.fit(histogram(scores), WORK).distribution())
                .isEqualTo(hinted.fit(histogram(SAMPLE), WORK).distribution());
    }

    @Test
    void countingMakesItACensoredFitOfBinCentres() {
        RobustFit.Result result =
                ROBUST.withCensored(RobustFit.Censored.COUNTED).fit(histogram(SAMPLE), WORK);
        double[] centres = Arrays.stream(SAMPLE)
                .filter(x -> x < result.highBin() + 1)
                .map(x -> Math.floor(x) + 0.5)
                .toArray();
        GumbelFit expected = MaximumLikelihood.fitCensored(Scores.of(centres), result.lowBin(), 0, WORK);
        assertThat(result.censored()).isEqualTo(expected.censored());
        assertThat(result.distribution().mu()).isCloseTo(expected.distribution().mu(), within(1e-10));
    }

    @Test
    void bootstrapErrorsMatchTheSpreadOfRepeatedSamples() {
        SummaryStatistics robust = new SummaryStatistics();
        SummaryStatistics regression = new SummaryStatistics();
        SummaryStatistics robustError = new SummaryStatistics();
        SummaryStatistics regressionError = new SummaryStatistics();
        for (int run = 0; run < 300; run++) {
            Seed seed = Seed.of(run);
            Histogram histogram = histogram(ScoreModel.PUBLISHED.sample(2000, 0, seed));
            robust.addValue(ROBUST.fit(histogram, WORK).distribution().lambda());
            regression.addValue(RegressionFit.fit(histogram).lambda());
            robustError.addValue(
                    ROBUST.standardErrors(histogram, 20, seed, WORK).lambda());
            regressionError.addValue(
                    RegressionFit.standardErrors(histogram, 20, seed, WORK).lambda());
        }
        assertThat(robustError.getMean()).isCloseTo(robust.getStandardDeviation(), withinPercentage(20));
        assertThat(regressionError.getMean()).isCloseTo(regression.getStandardDeviation(), withinPercentage(20));
    }

    @Test
    void misfitFlagsContaminationButNotRounding() {
        Scores rounded = mapped(Math::rint);
        Scores noisy = Scores.of(ScoreModel.PUBLISHED.sample(1000, 50, Seed.of(6)));
        assertThat(misfit(rounded).isSerious()).isFalse();
        assertThat(misfit(noisy).isSerious()).isTrue();
    }

    private static Misfit misfit(Scores scores) {
        Gumbel fit = MaximumLikelihood.fit(scores, WORK).distribution();
        return Misfit.of(scores, fit, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, WORK);
    }

    @Test
    void refusalsNameTheirCause() {
        assertThatExceptionOfType(NoEstimateException.class)
                .isThrownBy(() -> ROBUST.withHighHint(-30).fit(histogram(SAMPLE), WORK))
                .withMessageContaining("hint lies below");
        assertThatExceptionOfType(NoEstimateException.class)
                .isThrownBy(() -> ROBUST.fit(histogram(0.1, 0.2), WORK))
                .withMessageContaining("one bin");
        assertThatExceptionOfType(NoEstimateException.class)
                .isThrownBy(() -> ROBUST.fit(histogram(0, 1, 1), WORK))
                .withMessageContaining("fewer than 2 occupied bins");
        assertThatExceptionOfType(NoEstimateException.class)
                .isThrownBy(() -> RegressionFit.fit(histogram(0, 1, 1e9)))
                .withMessageContaining("100,000 bins");
    }
}
