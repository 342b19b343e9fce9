package org.evometry.fluctuation;

import org.evometry.numerics.Work;

/**
 * Steps through the probabilities q(0), q(1), ... of the mutant count. With D = 1 + alpha C^2 L and the sums S0, S1 and
 * S2 of {@link Convolution} over the sequence
 *
 * <pre>t(0) = q(0) / D,   t(n) = (alpha / D) (C^2 S0 + S1 / n),</pre>
 *
 * q(n) = alpha S1 / n, dq/dalpha = S0 - L t(n) and dq/drho = alpha (S2 - L' t(n)). Every term of t and q is positive, so
 * both tails keep their relative accuracy. Values are held relative to exp({@link #logScale()}).
 */
final class Recursion {
    private static final double RESCALE_ABOVE = 1e100;

    private final CloneLaw clones;
    private final Convolution sums;
    private final double mutations;
    private final double cvSquared;
    private final double divisor;
    private final Work work;
    private int count;
    private double logScale;
    private double probability = 1;
    private double term;

    Recursion(CloneLaw clones, double mutations, double cvSquared, int steps, Work work) {
        this.clones = clones;
        this.mutations = mutations;
        this.cvSquared = cvSquared;
        this.work = work;
        sums = clones.convolution(steps);
        double shown = mutations * clones.visible();
        divisor = 1 + cvSquared * shown;
        logScale = cvSquared == 0 ? -shown : -Math.log1p(cvSquared * shown) / cvSquared;
        term = 1 / divisor;
    }

    int count() {
        return count;
    }

    double logScale() {
        return logScale;
    }

    void step() {
        sums.append(term);
        if (term > RESCALE_ABOVE) {
            sums.rescale(1 / term);
            logScale += Math.log(term);
        }
        count++;
        probability = mutations * sums.weighted() / count;
        term = cvSquared == 0 ? probability : (probability + mutations * cvSquared * sums.plain()) / divisor;
        if ((count & 1023) == 0) {
            work.checkCancelled();
        }
    }

    double probability() {
        return probability;
    }

    /** The derivative of {@link #probability()} with respect to ln(mutations). */
    double byMutations() {
        return mutations * (sums.plain() - clones.visible() * term);
    }

    /** The derivative of {@link #probability()} with respect to ln(rho). */
    double byRho() {
        return clones.rho() * mutations * (sums.slope() - clones.visibleSlope() * term);
    }

    Chance chance() {
        return Chance.scaled(logScale, probability, byMutations(), byRho());
    }
}
