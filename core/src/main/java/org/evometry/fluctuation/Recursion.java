package org.evometry.fluctuation;

import java.util.Objects;
import org.evometry.numerics.Work;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the probabilities q(0), q(1), ... of the mutant count. With D = 1 + alpha C^2 L and the sums S0, S1 and
 * S2 of {@link Convolution} over the sequence
 *
 * <pre>t(0) = q(0) / D,   t(n) = (alpha / D) (C^2 S0 + S1 / n),</pre>
 *
 * q(n) = alpha S1 / n, dq/dalpha = S0 - L t(n) and dq/drho = alpha (S2 - L' t(n)). Every term of t and q is positive, so
 * both tails keep their relative accuracy. Values are held relative to a scale that is kept as a logarithm.
 */
final class Recursion {
    private static final double RESCALE_ABOVE = 1e100;
    /** This far below its peak, a probability may lack the share of clones whose own probability underflowed. */
    private static final double UNDERFLOW = 1e-280;

    private final CloneLaw clones;
    private final Convolution sums;
    private final double mutations;
    private final double cvSquared;
    private final double divisor;
    private final Work work;
    private final int steps;
    private int count;
    private double logScale;
    private double probability = 1;
    private double term;
    private double peak = 1;

    // Over all lower counts: the sum of q, the sum of t, and the convolution of the running sums of t.
    private double total;
    private double termTotal;
    private @Nullable Convolution totalSums;

    Recursion(CloneLaw clones, double mutations, double cvSquared, int steps, Work work) {
        this.clones = clones;
        this.mutations = mutations;
        this.cvSquared = cvSquared;
        this.steps = steps;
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

    /** Makes {@link #fewer} available. Call it before the first step. */
    void keepTotals() {
        totalSums = clones.convolution(steps);
    }

    void step() {
        if (totalSums != null) {
            if (count > 0) {
                totalSums.append(termTotal);
            }
            total += probability;
            termTotal += term;
        }
        sums.append(term);
        if (term > RESCALE_ABOVE) {
            rescale(1 / term);
        }
        count++;
        probability = mutations * sums.weighted() / count;
        term = cvSquared == 0 ? probability : (probability + mutations * cvSquared * sums.plain()) / divisor;
        peak = Math.max(peak, probability);
        if ((count & 1023) == 0) {
            work.checkCancelled();
        }
    }

    /** The chance of the current count. */
    Chance chance() {
        return chance(probability < UNDERFLOW * peak ? 0 : probability, term, sums);
    }

    /** The chance of any lower count. The derivatives are linear in t, so its running sums give theirs. */
    Chance fewer() {
        return chance(total, termTotal, Objects.requireNonNull(totalSums));
    }

    private Chance chance(double q, double t, Convolution convolution) {
        return Chance.scaled(
                logScale,
                q,
                mutations * (convolution.plain() - clones.visible() * t),
                clones.rho() * mutations * (convolution.slope() - clones.visibleSlope() * t));
    }

    private void rescale(double factor) {
        sums.rescale(factor);
        if (totalSums != null) {
            totalSums.rescale(factor);
        }
        total *= factor;
        termTotal *= factor;
        peak *= factor;
        logScale -= Math.log(factor);
    }
}
