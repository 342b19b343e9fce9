package org.evometry.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class StandardNormalTest {
    /** Expected values are R's qnorm, qchisq and pchisq. */
    @Test
    void agreesWithR() {
        assertThat(StandardNormal.quantile(0.8)).isCloseTo(0.841621233572914, withinPercentage(1e-10));
        assertThat(StandardNormal.z(0.95)).isCloseTo(1.95996398454005, withinPercentage(1e-10));
        assertThat(StandardNormal.likelihoodDrop(0.95)).isCloseTo(1.92072941034706, withinPercentage(1e-10));
        assertThat(StandardNormal.chiSquareTail(100)).isCloseTo(1.52397060483211e-23, withinPercentage(1e-10));
        assertThat(StandardNormal.chiSquareTail(-1e-12)).isEqualTo(1);
    }
}
