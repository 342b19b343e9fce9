package org.evometry.prf;

/** The part of a sweep that updates the gamma of every informative locus. Each chain has its own. */
@FunctionalInterface
interface GammaStep {
    /** Updates the gammas in place, given their distribution. Sweeps count from 1. */
    void update(double[] gammas, Normal normal, int sweep);
}
