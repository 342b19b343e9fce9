package org.evometry.fluctuation;

import org.jspecify.annotations.Nullable;

/**
 * The probabilities p(k) that one clone shows k colonies. A "slope" is a derivative with respect to rho. Instances
 * cache tables, and belong to one thread.
 */
interface CloneLaw {
    double rho();

    /** L, the sum of p(k) over k of 1 or more. */
    double visible();

    double visibleSlope();

    /** p(k) up to at least this k. */
    CloneTable table(int largest);

    /** An empty convolution that can take this many steps. */
    Convolution convolution(int steps);

    /** The largest count that the recursion is asked to reach. */
    int reach();

    /**
     * The probability of a count far in the tail, or of that count or more, found without recursion.
     *
     * @return null unless the result is accurate
     */
    @Nullable
    Chance far(double mutations, double cvSquared, long count, boolean orMore);

    /** A count well above the given one, at which {@link #remainder} can take over a sum of tiny probabilities. */
    int remainderStart(int count);

    /** The probability of this count or more, given that it is tiny; null if it cannot be found here. */
    @Nullable
    Chance remainder(double mutations, double cvSquared, int count);
}
