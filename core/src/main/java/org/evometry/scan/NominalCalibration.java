package org.evometry.scan;

import java.util.Arrays;
import org.evometry.numerics.Work;
import org.evometry.scan.internal.FTail;

/** Bonferroni and Benjamini-Hochberg adjustments, which take the F distribution on trust. */
final class NominalCalibration implements Calibration {
    private final double[] sorted;
    private final double[] qValues;
    private final int tests;
    private final int df1;
    private final int df2;

    /** Takes the p-values of the {@code tests} tested loci, padded with NaN, and sorts them in place. */
    NominalCalibration(double[] pValues, int tests, Design design, Work work) {
        Sorting.sort(pValues, work);
        sorted = pValues;
        this.tests = tests;
        df1 = design.treatmentCount() - 1;
        df2 = design.lineCount() - design.treatmentCount();
        qValues = new double[pValues.length];
        double least = 1;
        for (int i = pValues.length - 1; i >= 0; i--) {
            if (!Double.isNaN(sorted[i])) {
                least = Math.min(least, sorted[i] * tests / (i + 1));
            }
            qValues[i] = least;
        }
    }

    @Override
    public double pAdjusted(double f, double pValue) {
        return Math.min(1, pValue * tests);
    }

    @Override
    public double qValue(double f, double pValue) {
        return Double.isNaN(pValue) ? Double.NaN : qValues[Arrays.binarySearch(sorted, pValue)];
    }

    @Override
    public double familyWiseThreshold(double level) {
        return FTail.critical(level / Math.max(1, tests), df1, df2);
    }

    @Override
    public double discoveryThreshold(double level) {
        int passing = 0;
        while (passing < qValues.length && qValues[passing] <= level) {
            passing++;
        }
        return passing == 0 ? Double.NaN : FTail.critical(sorted[passing - 1], df1, df2);
    }
}
