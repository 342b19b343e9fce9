package org.evometry.gumbel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.distribution.GumbelDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.evometry.numerics.Seed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GumbelTest {
    private static final Gumbel GUMBEL = new Gumbel(-20, 0.4);
    private static final GumbelDistribution LIBRARY = new GumbelDistribution(-20, 2.5);

    @ParameterizedTest
    @ValueSource(doubles = {-26, -20, -17.5, 0})
    void agreesWithCommonsMathInTheBody(double x) {
        double below = LIBRARY.cumulativeProbability(x);
        assertThat(GUMBEL.density(x)).isCloseTo(LIBRARY.density(x), withinPercentage(1e-10));
        assertThat(GUMBEL.cumulative(x)).isCloseTo(below, withinPercentage(1e-10));
        assertThat(GUMBEL.logTail(x)).isCloseTo(Math.log1p(-below), withinPercentage(1e-9));
        assertThat(GUMBEL.quantile(below)).isCloseTo(x, within(1e-10));
        assertThat(GUMBEL.tailQuantile(1 - below)).isCloseTo(x, within(1e-10));
    }

    @Test
    void keepsItsPrecisionWhereTheTailUnderflows() {
        assertThat(GUMBEL.tail(1980)).isZero();
        assertThat(GUMBEL.logTail(1980)).isEqualTo(-800);
        // y = 720: the tail alone is subnormal, and has lost most of its digits.
        assertThat(GUMBEL.eValue(1780, 1e12))
                .isCloseTo(1e12 * Math.exp(-360) * Math.exp(-360), withinPercentage(1e-10));
    }

    @Test
    void hasLimitsAtTheEndsOfTheDoubles() {
        Gumbel steep = new Gumbel(0, 10);
        assertThat(steep.density(-1e308)).isZero();
        assertThat(steep.tail(-1e308)).isEqualTo(1);
        assertThat(steep.pValue(1e308, 1e9)).isZero();
    }

    @Test
    void refusesImpossibleParameters() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Gumbel(0, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> new Gumbel(Double.NaN, 1));
    }

    @Test
    void simulatesTheStatedDistributions() {
        double[] chance = ScoreModel.PUBLISHED.sample(20_000, 0, Seed.of(1));
        double distance = new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(LIBRARY, chance);
        assertThat(distance).isLessThan(1.63 / Math.sqrt(chance.length));
        double[] noise = new ScoreModel(GUMBEL, 30, 5).sample(0, 10_000, Seed.of(1));
        assertThat(StatUtils.mean(noise)).isCloseTo(30, within(0.2));
        assertThat(Math.sqrt(StatUtils.variance(noise))).isCloseTo(5, within(0.15));
    }
}
