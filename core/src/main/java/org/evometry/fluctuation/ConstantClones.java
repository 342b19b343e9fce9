package org.evometry.fluctuation;

import org.jspecify.annotations.Nullable;

/** Clones with constant division times: 2^j cells with probability (1 - b) b^j, where b = 2^-rho, thinned by plating. */
final class ConstantClones implements CloneLaw {
    private static final double LN2 = Math.log(2);
    private static final double LOG_UNDERFLOW = -745;
    /** A clone that expects this many colonies is certain to show, to double precision. */
    private static final double SURELY_VISIBLE = 45;

    private final double rho;
    private final double plated;
    private final double ratio;
    private final double visible;
    private final double visibleSlope;
    private @Nullable CloneTable table;

    ConstantClones(double rho, double plated) {
        this.rho = rho;
        this.plated = plated;
        ratio = Math.exp(-rho * LN2);
        double sum = 0;
        double slope = 0;
        int j = 0;
        for (; plated < 1 && Math.scalb(plated, j) < SURELY_VISIBLE; j++) {
            double shows = weight(j) * -Math.expm1(Math.scalb(Math.log1p(-plated), j));
            sum += shows;
            slope += shows * logWeightSlope(j);
        }
        double older = Math.pow(ratio, j);
        visible = sum + older;
        visibleSlope = slope - j * LN2 * older;
    }

    /** The largest count that is used as counted. Plating fills the gaps between powers of two, so sums cost more. */
    static int countLimit(double plated) {
        return plated == 1 ? 200_000 : 10_000;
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
        if (table == null || table.largest() < largest) {
            table = tabulate(table == null ? largest : Math.max(largest, 2 * table.largest()));
        }
        return table;
    }

    @Override
    public Convolution convolution(int steps) {
        return table(steps).convolution(steps);
    }

    @Override
    public int reach() {
        return 5 * countLimit(plated);
    }

    @Override
    public @Nullable Chance far(double mutations, double cvSquared, long count, boolean orMore) {
        return null;
    }

    /** Half-way between two clone sizes, so that a count beyond it all but requires one clone of the larger size. */
    @Override
    public int remainderStart(int count) {
        double start = 1.5 * plated;
        while (start < 2 * count + 512) {
            start *= 2;
        }
        return (int) start;
    }

    @Override
    public Chance remainder(double mutations, double cvSquared, int count) {
        double logOlder = -rho * LN2 * Math.ceil(Math.log(count / plated) / LN2);
        return new Chance(Math.log(mutations) + logOlder, 1, logOlder);
    }

    private CloneTable tabulate(int largest) {
        double[] probability = new double[largest + 1];
        double[] slope = new double[largest + 1];
        if (plated == 1) {
            for (int j = 0; 1 << j <= largest; j++) {
                probability[1 << j] = weight(j);
                slope[1 << j] = weight(j) * logWeightSlope(j);
            }
        } else {
            for (int j = 0; Math.scalb(plated, j) < 2.0 * largest + 1600; j++) {
                addThinned(j, probability, slope);
            }
        }
        return new CloneTable(probability, slope, plated == 1);
    }

    /** Adds the binomial law of the colonies from a clone of 2^j cells. */
    private void addThinned(int j, double[] probability, double[] slope) {
        double cells = Math.scalb(1.0, j);
        double odds = plated / (1 - plated);
        double log = Math.log1p(-ratio) - j * rho * LN2 + cells * Math.log1p(-plated);
        double logSlope = logWeightSlope(j);
        for (int k = 1; k < probability.length && k <= cells; k++) {
            log += Math.log((cells - k + 1) / k * odds);
            if (log > LOG_UNDERFLOW) {
                double p = Math.exp(log);
                probability[k] += p;
                slope[k] += p * logSlope;
            } else if (k > cells * plated) {
                return;
            }
        }
    }

    private double weight(int j) {
        return (1 - ratio) * Math.pow(ratio, j);
    }

    private double logWeightSlope(int j) {
        return LN2 * (ratio / (1 - ratio) - j);
    }
}
