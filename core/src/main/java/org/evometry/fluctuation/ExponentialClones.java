package org.evometry.fluctuation;

import org.jspecify.annotations.Nullable;

/** Clones with exponential division times, with any plated fraction and death probability. */
final class ExponentialClones implements CloneLaw {
    /** Above this count, running sums over the mixture are cheaper than direct sums. */
    static final int DIRECT_LIMIT = 600;

    private static final int REACH = 1_000_000;

    private final double rho;
    /** g, the probability that a clone never dies out. */
    private final double survival;
    /** E, the plated fraction divided by g. */
    private final double spread;
    /** Null for the Yule law of full plating without death, which has a closed form. */
    private final @Nullable GeometricMixture mixture;

    private final double visible;
    private final double visibleSlope;
    private @Nullable CloneTable table;
    private @Nullable TailIntegral tail;

    ExponentialClones(double rho, double death, double plated) {
        this.rho = rho;
        survival = (1 - 2 * death) / (1 - death);
        spread = plated / survival;
        if (plated == 1 && death == 0) {
            mixture = null;
            visible = 1;
            visibleSlope = 0;
        } else {
            mixture = new GeometricMixture(rho, survival, spread, DIRECT_LIMIT);
            double single = mixture.single() / rho;
            visible = plated + (1 - spread) * single;
            visibleSlope = (1 - spread) * (mixture.singleSlope() - single) / rho;
        }
    }

    @Override
    public double rho() {
        return rho;
    }

    @Override
    public double visible() {
        return visible;
    }

    @Override
    public double visibleSlope() {
        return visibleSlope;
    }

    @Override
    public CloneTable table(int largest) {
        if (largest > DIRECT_LIMIT) {
            return mixture == null ? yule(largest) : mixture(largest).table(largest);
        }
        if (table == null || table.largest() < largest) {
            int size = table == null ? largest : Math.min(DIRECT_LIMIT, Math.max(largest, 2 * table.largest()));
            table = mixture == null ? yule(size) : mixture.table(size);
        }
        return table;
    }

    @Override
    public Convolution convolution(int steps) {
        return steps <= DIRECT_LIMIT
                ? table(steps).convolution(steps)
                : mixture(steps).convolution();
    }

    @Override
    public int reach() {
        return REACH;
    }

    @Override
    public @Nullable Chance far(double mutations, double cvSquared, long count, boolean orMore) {
        if (tail == null) {
            tail = new TailIntegral(rho, survival, spread);
        }
        return tail.chance(mutations, cvSquared, count, orMore);
    }

    @Override
    public int remainderStart(int count) {
        return 2 * count + 256;
    }

    @Override
    public @Nullable Chance remainder(double mutations, double cvSquared, int count) {
        return far(mutations, cvSquared, count, true);
    }

    private GeometricMixture mixture(int largest) {
        return new GeometricMixture(rho, survival, spread, largest);
    }

    /** p(k) = rho B(rho + 1, k). */
    private CloneTable yule(int largest) {
        double[] probability = new double[largest + 1];
        double[] slope = new double[largest + 1];
        double p = rho;
        double logSlope = 1 / rho;
        for (int k = 1; k <= largest; k++) {
            double inverse = 1 / (k + rho);
            p *= Math.max(1, k - 1) * inverse;
            logSlope -= inverse;
            probability[k] = p;
            slope[k] = p * logSlope;
        }
        return new CloneTable(probability, slope, false);
    }
}
