package org.evometry.fluctuation;

/** The distribution of the time between two divisions of a mutant cell. */
public enum Division {
    /** Exponential times: the Luria–Delbrück, or Lea–Coulson, model. */
    EXPONENTIAL,
    /** Constant times, so that every clone has a power of two of cells: Haldane's model. */
    CONSTANT
}
