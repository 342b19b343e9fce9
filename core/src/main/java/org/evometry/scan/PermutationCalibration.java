package org.evometry.scan;

import java.util.Arrays;

/** Error rates from relabelled scans. The observed labelling counts as one of them, which keeps the test valid. */
final class PermutationCalibration implements Calibration {
    private final Ladder ladder;
    private final double[] maxima;

    /** Indexed by the number of rungs that a statistic reaches. */
    private final double[] qValues;

    /**
     * Takes over both arrays.
     *
     * @param tally the relabelled statistics, by the number of rungs that they reach
     * @param maxima the largest statistic of each relabelling
     */
    PermutationCalibration(Ladder ladder, long[] tally, double[] maxima) {
        this.ladder = ladder;
        this.maxima = maxima;
        Arrays.sort(maxima);
        qValues = new double[ladder.size() + 1];
        long relabelledAtLeast = 0;
        for (int rung = ladder.size() - 1; rung >= 0; rung--) {
            relabelledAtLeast += tally[rung + 1];
            double observed = ladder.observedAtLeast(rung);
            qValues[rung + 1] = (relabelledAtLeast + observed) / ((maxima.length + 1) * observed);
        }
        qValues[0] = 1;
        for (int reached = 1; reached < qValues.length; reached++) {
            qValues[reached] = Math.min(qValues[reached], qValues[reached - 1]);
        }
    }

    @Override
    public double pAdjusted(double f, double pValue) {
        double floor = Ladder.floor(f);
        int low = 0;
        int high = floor <= maxima[0] ? 0 : maxima.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (maxima[middle] < floor) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return (maxima.length - low + 1.0) / (maxima.length + 1);
    }

    @Override
    public double qValue(double f, double pValue) {
        return qValues[ladder.reached(f)];
    }

    @Override
    public double familyWiseThreshold(double level) {
        double threshold = Double.NaN;
        for (int above = 0; above < maxima.length && (above + 1.0) / (maxima.length + 1) <= level; above++) {
            threshold = maxima[maxima.length - 1 - above];
        }
        return threshold;
    }

    @Override
    public double discoveryThreshold(double level) {
        for (int rung = 0; rung < ladder.size(); rung++) {
            if (qValues[rung + 1] <= level) {
                return ladder.value(rung);
            }
        }
        return Double.NaN;
    }
}
