package org.evometry.scan.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.Test;

class FTailTest {
    @Test
    void theShortCutsAgreeWithTheIncompleteBetaFunction() {
        for (int df1 = 1; df1 <= 4; df1++) {
            for (int df2 = 1; df2 <= 130; df2 += df2 < 45 ? 1 : 17) {
                for (double f = 1e-3; f < 1e5; f *= 1.7) {
                    double expected = Beta.regularizedBeta(df2 / (df2 + df1 * f), df2 / 2.0, df1 / 2.0);
                    assertThat(FTail.upper(f, df1, df2)).isCloseTo(expected, within(1e-11 * expected));
                    if (expected < 0.5) {
                        assertThat(FTail.critical(expected, df1, df2)).isCloseTo(f, within(1e-9 * f));
                    }
                }
            }
        }
    }

    @Test
    void theFarTailKeepsItsDigits() {
        // With 1 and 2 degrees of freedom the tail is 1 - sqrt(f / (f + 2)), which tends to 1 / f.
        assertThat(FTail.upper(1e40, 1, 2)).isCloseTo(1e-40, within(1e-52));
        assertThat(FTail.upper(0, 1, 2)).isEqualTo(1);
    }
}
