package org.evometry.prf.analysis;

import java.math.BigDecimal;
import java.math.MathContext;

/** Words that several of the analyses use. */
final class Wording {
    static final String CITATION = "Bustamante CD, Nielsen R, Hartl DL (2003). Maximum likelihood and Bayesian methods"
            + " for estimating the distribution of selective effects among classes of mutations using DNA polymorphism"
            + " data. Theoretical Population Biology 63:91-103.";

    static final String ASSUMPTIONS = """
        Gamma is 2 Ne s, where a heterozygote has fitness 1 + s; programs that use 4 Ne s report twice as much. \
        The model takes sites to be unlinked and the population to be constant and randomly mating. Linkage makes \
        every interval too narrow, and growth or a bottleneck looks like selection unless a neutral class absorbs \
        it.\
        """;

    static final String SCALE_COLUMN = "gamma_scale";
    static final String SCALE = "2 Ne s";
    static final String SCALE_HELP = "The scale of gamma, mu and sigma: always 2 Ne s.";
    static final String GAMMA_AXIS = "gamma (2 Ne s)";
    static final String THETA_AXIS = "theta (4 Ne u per locus)";

    private Wording() {}

    /** A number for a message: whole, or to three significant digits. */
    static String number(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        return Math.abs(value) >= 100
                ? Long.toString(Math.round(value))
                : BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** "1 locus" or "3 loci". */
    static String loci(long count) {
        return count + (count == 1 ? " locus" : " loci");
    }
}
