package org.evometry.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HolmTest {
    @Test
    void agreesWithRsAdjustment() {
        assertThat(Holm.adjust(new double[] {0.01, 0.04, Double.NaN, 0.03, 0.005, 0.6, 0.7}))
                .containsExactly(new double[] {0.05, 0.12, Double.NaN, 0.12, 0.03, 1, 1}, within(1e-15));
    }
}
