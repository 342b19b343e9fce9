package org.evometry.gumbel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.distribution.GumbelDistribution;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Test;

class MaximumLikelihoodTest {
    private static final Work WORK = Work.serial();
    private static final double[] SAMPLE = ScoreModel.PUBLISHED.sample(400, 0, Seed.of(3));

    private static double logLikelihood(double mu, double lambda, double cutoff) {
        GumbelDistribution library = new GumbelDistribution(mu, 1 / lambda);
        return Arrays.stream(SAMPLE)
                .map(x -> Math.log(x < cutoff ? library.cumulativeProbability(cutoff) : library.density(x)))
                .sum();
    }

    @Test
    void censoredErrorsInvertTheNumericalCurvature() {
        GumbelFit fit = MaximumLikelihood.fitCensored(Scores.of(SAMPLE), -18, 0, WORK);
        double h = 1e-4;
        DoubleBinaryOperator l = (i, j) -> logLikelihood(
                fit.distribution().mu() + i * h, fit.distribution().lambda() + j * h, -18);
        double top = l.applyAsDouble(0, 0);
        double muMu = (2 * top - l.applyAsDouble(1, 0) - l.applyAsDouble(-1, 0)) / (h * h);
        double lambdaLambda = (2 * top - l.applyAsDouble(0, 1) - l.applyAsDouble(0, -1)) / (h * h);
        double cross =
                (l.applyAsDouble(1, -1) + l.applyAsDouble(-1, 1) - l.applyAsDouble(1, 1) - l.applyAsDouble(-1, -1))
                        / (4 * h * h);
        double determinant = muMu * lambdaLambda - cross * cross;
        assertThat(fit.logLikelihood()).isCloseTo(top, within(1e-9));
        assertThat(fit.errors().mu()).isCloseTo(Math.sqrt(lambdaLambda / determinant), withinPercentage(0.01));
        assertThat(fit.errors().lambda()).isCloseTo(Math.sqrt(muMu / determinant), withinPercentage(0.01));
    }

    @Test
    void completeErrorsAreTheTextbookOnes() {
        GumbelFit fit = MaximumLikelihood.fit(Scores.of(SAMPLE), WORK);
        double lambda = fit.distribution().lambda();
        assertThat(fit.errors().lambda()).isCloseTo(lambda * Math.sqrt(0.6079 / 400), withinPercentage(0.01));
        assertThat(fit.errors().mu()).isCloseTo(Math.sqrt(1.1087 / 400) / lambda, withinPercentage(0.01));
    }

    @Test
    void censoredScoresMayBePresentOrOnlyCounted() {
        double[] kept = Arrays.stream(SAMPLE).filter(x -> x >= -19).toArray();
        assertThat(MaximumLikelihood.fitCensored(Scores.of(kept), -19, SAMPLE.length - kept.length, WORK))
                .isEqualTo(MaximumLikelihood.fitCensored(Scores.of(SAMPLE), -19, 0, WORK));
    }

    @Test
    void countsStandForRepeatedScores() {
        Scores counted = Scores.counted(new double[] {-1e6, 1, 2, 5}, new double[] {0, 2, 3, 1});
        Gumbel expected =
                MaximumLikelihood.fit(Scores.of(1, 1, 2, 2, 2, 5), WORK).distribution();
        Gumbel fit = MaximumLikelihood.fit(counted, WORK).distribution();
        assertThat(fit.mu()).isCloseTo(expected.mu(), within(1e-12));
        assertThat(fit.lambda()).isCloseTo(expected.lambda(), within(1e-12));
    }

    @Test
    void findsTheRootForLopsidedScores() {
        for (double[] counts : new double[][] {{1, 1}, {1, 1e14}, {1e14, 1}}) {
            Scores scores = Scores.counted(new double[] {0, 1}, counts);
            double lambda = MaximumLikelihood.fit(scores, WORK).distribution().lambda();
            double high = counts[1] * Math.exp(-lambda);
            double residual = 1 / lambda - counts[1] / scores.total() + high / (counts[0] + high);
            assertThat(residual * lambda).isCloseTo(0, within(1e-9));
        }
    }

    @Test
    void theProfileSlopeChangesSignAtTheEstimate() {
        Scores scores = Scores.of(SAMPLE);
        GumbelFit fit = MaximumLikelihood.fitCensored(scores, -20, 0, WORK);
        double lambda = fit.distribution().lambda();
        assertThat(MaximumLikelihood.profileSlope(scores, -20, fit.censored(), lambda * (1 - 1e-11), WORK))
                .isPositive();
        assertThat(MaximumLikelihood.profileSlope(scores, -20, fit.censored(), lambda * (1 + 1e-11), WORK))
                .isNegative();
    }

    @Test
    void threadsDoNotChangeABit() {
        Scores scores = Scores.of(ScoreModel.PUBLISHED.sample(200_000, 0, Seed.of(4)));
        assertThat(MaximumLikelihood.fit(scores, Work.withThreads(3))).isEqualTo(MaximumLikelihood.fit(scores, WORK));
    }

    @Test
    void stopsWhenCancelled() {
        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> MaximumLikelihood.fit(Scores.of(SAMPLE), Work.observed(1, () -> true, done -> {})));
    }

    @Test
    void refusalsNameTheirCause() {
        refuses(() -> MaximumLikelihood.fit(Scores.of(), WORK), "too few scores");
        refuses(() -> MaximumLikelihood.fit(Scores.of(3), WORK), "too few scores");
        refuses(() -> MaximumLikelihood.fit(Scores.of(3, 3, 3), WORK), "all scores are equal");
        refuses(() -> MaximumLikelihood.fit(Scores.of(-1e308, 1e308), WORK), "range");
        refuses(() -> MaximumLikelihood.fitCensored(Scores.of(1, 2, 3), 3, 0, WORK), "too few scores reach");
        refuses(() -> MaximumLikelihood.fitCensored(Scores.of(1, 3, 3), 3, 0, WORK), "equal to it");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scores.of(1, Double.NaN))
                .withMessageContaining("finite");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scores.counted(new double[] {1}, new double[] {0.5}))
                .withMessageContaining("whole");
    }

    private static void refuses(ThrowingCallable call, String reason) {
        assertThatExceptionOfType(NoEstimateException.class).isThrownBy(call).withMessageContaining(reason);
    }
}
