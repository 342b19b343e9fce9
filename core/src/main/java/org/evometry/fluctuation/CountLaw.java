package org.evometry.fluctuation;

import java.util.Arrays;
import org.evometry.numerics.Work;

/** The distribution of the mutant count. It sends each count to the recursion or to the tail integral. */
final class CountLaw {
    /** The cost of one tail integral, in the multiplications that the recursion makes in the same time. */
    private static final double INTEGRAL_COST = 20_000;
    /** Below this, one minus a sum of probabilities has lost too many digits. */
    private static final double LOG_SMALLEST_COMPLEMENT = Math.log(1e-6);
    /** A smaller squared coefficient of variation changes no probability, and would underflow. */
    private static final double NEGLIGIBLE_VARIATION = 1e-30;

    private final CloneLaw clones;
    private final double mutations;
    private final double cvSquared;
    private final Work work;

    CountLaw(CloneLaw clones, double mutations, double cv, Work work) {
        this.clones = clones;
        this.mutations = mutations;
        this.cvSquared = cv * cv < NEGLIGIBLE_VARIATION ? 0 : cv * cv;
        this.work = work;
    }

    /**
     * The chance of each count or, where {@code orMore} is set, of that count or more. It is {@link Chance#UNKNOWN} for
     * a count that lies both in the bulk of the distribution and beyond the reach of the recursion.
     *
     * @param counts in ascending order
     */
    Chance[] chances(long[] counts, boolean[] orMore) {
        work.checkCancelled();
        Chance[] chances = new Chance[counts.length];
        int cheapest = cheapestSplit(counts);
        int split = counts.length;
        while (split > cheapest) {
            Chance far = clones.far(mutations, cvSquared, counts[split - 1], orMore[split - 1]);
            if (far == null) {
                break;
            }
            chances[--split] = far;
            if ((split & 255) == 255) {
                work.checkCancelled();
            }
        }
        if (split > 0 && counts[split - 1] > clones.reach()) {
            Arrays.fill(chances, 0, split, Chance.UNKNOWN);
        } else if (split > 0) {
            recurse(counts, orMore, split, chances);
        }
        return chances;
    }

    /** How many of the smallest counts to leave to the recursion. */
    private int cheapestSplit(long[] counts) {
        int best = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int split = 0; split <= counts.length; split++) {
            double largest = split == 0 ? 0 : counts[split - 1];
            double cost = largest * Math.min(largest, ExponentialClones.DIRECT_LIMIT) / 2
                    + (counts.length - split) * INTEGRAL_COST;
            if (cost < lowest && largest <= clones.reach()) {
                lowest = cost;
                best = split;
            }
        }
        return best;
    }

    private void recurse(long[] counts, boolean[] orMore, int length, Chance[] chances) {
        Recursion recursion = new Recursion(clones, mutations, cvSquared, (int) counts[length - 1], work);
        for (int i = 0; i < length; i++) {
            if (orMore[i]) {
                recursion.keepTotals();
                break;
            }
        }
        for (int i = 0; i < length; i++) {
            while (recursion.count() < counts[i]) {
                recursion.step();
            }
            if (!orMore[i]) {
                chances[i] = recursion.chance();
            } else {
                Chance rest =
                        counts[i] == 0 ? Chance.CERTAIN : recursion.fewer().complement();
                chances[i] = rest.log() > LOG_SMALLEST_COMPLEMENT ? rest : tinyTail((int) counts[i]);
            }
        }
    }

    /** Adds up the probabilities from this count on, until the clone law can supply the rest. */
    private Chance tinyTail(int count) {
        Chance far = clones.far(mutations, cvSquared, count, true);
        if (far != null) {
            return far;
        }
        for (int end = clones.remainderStart(count); end <= clones.reach(); end = clones.remainderStart(end)) {
            Chance sum = clones.remainder(mutations, cvSquared, end);
            if (sum != null) {
                Recursion recursion = new Recursion(clones, mutations, cvSquared, end, work);
                for (; recursion.count() < end; recursion.step()) {
                    sum = recursion.count() >= count ? sum.or(recursion.chance()) : sum;
                }
                return sum;
            }
        }
        return Chance.UNKNOWN;
    }
}
