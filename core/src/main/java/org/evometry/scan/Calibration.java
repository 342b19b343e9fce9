package org.evometry.scan;

/** Turns a tested locus's F and nominal p-value into genome-wide error rates. */
interface Calibration {
    double pAdjusted(double f, double pValue);

    double qValue(double f, double pValue);

    /** The F above which the adjusted p-value is at most the level; NaN if no locus could get there. */
    double familyWiseThreshold(double level);

    /** The least F whose q-value is at most the level; NaN if there is none. */
    double discoveryThreshold(double level);
}
