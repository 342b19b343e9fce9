package org.evometry.gpd;

import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Sorting;

/** Values of a test statistic simulated under its null hypothesis. */
public final class NullDistribution {
    private final double[] sorted;

    /** Takes over the array. */
    NullDistribution(double[] statistics, Work work) {
        sorted = Sorting.sort(statistics, work);
    }

    public int replicates() {
        return sorted.length;
    }

    /** The simulated statistics, in rising order. */
    public double[] statistics() {
        return sorted.clone();
    }

    /** {@code (1 + r) / (1 + B)}, where r of the B simulated values are at least as large as the observed one. */
    public double pValue(double observed) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < observed) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return (1.0 + sorted.length - low) / (1.0 + sorted.length);
    }

    /** The value that a statistic must exceed for a p-value of at most alpha; infinite if the replicates are too few. */
    public double critical(double alpha) {
        Simulation.checkProbability("The significance level", alpha);
        int rank = (int) Math.min(sorted.length, Math.floor(alpha * (1.0 + sorted.length) + 1e-9));
        return rank == 0 ? Double.POSITIVE_INFINITY : sorted[sorted.length - rank];
    }
}
