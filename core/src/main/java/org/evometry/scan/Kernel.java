package org.evometry.scan;

/** A test in the form that permutations need: F alone, at all loci of a tile. It belongs to one thread. */
interface Kernel {
    /** Takes note of newly loaded loci. */
    void loaded();

    /** Takes note that the individuals were dealt out anew. */
    void dealt();

    /** Groups the lines into treatments in this order, which the caller never changes afterwards. */
    void group(int[] order);

    /** F at each locus for the current grouping, NaN where it cannot be tested. Mixed models ignore {@code vbar}. */
    void statistics(double[] vbar, double[] f);
}
