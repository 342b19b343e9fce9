package org.evometry.scan;

/**
 * Which loci to keep. Neither rule looks at treatments, so filtering leaves permutation tests valid.
 *
 * @param maxMissing the largest share of samples without data
 * @param minMinorFrequency the smallest frequency of the rarer allele, over all gene copies or reads
 */
public record LocusFilter(double maxMissing, double minMinorFrequency) {
    public static final LocusFilter KEEP_ALL = new LocusFilter(1, 0);

    /** Rejects values out of range. */
    public LocusFilter {
        if (!(maxMissing >= 0 && maxMissing <= 1 && minMinorFrequency >= 0 && minMinorFrequency <= 0.5)) {
            throw new IllegalArgumentException(
                    "The missing share must lie in [0, 1] and the minor-allele frequency in [0, 0.5]");
        }
    }
}
