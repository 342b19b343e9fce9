package org.evometry.scan;

/** How simulated lines come by their allele frequencies. The first treatment is the control. */
public sealed interface LineModel {
    /**
     * Each line's frequency is a Beta draw. At a neutral locus its mean lies midway between the two given means.
     *
     * @param concentration the sum of the two shape parameters
     */
    record Beta(double controlMean, double selectedMean, double concentration) implements LineModel {
        /** Beta(20, 30) against Beta(30, 20), as in the power study of Xu and Garland (2017). */
        public static final Beta PUBLISHED = new Beta(0.4, 0.6, 50);

        /** Rejects values out of range. */
        public Beta {
            if (!(Math.min(controlMean, selectedMean) > 0
                    && Math.max(controlMean, selectedMean) < 1
                    && concentration > 0
                    && Double.isFinite(concentration))) {
                throw new IllegalArgumentException("Means must lie between 0 and 1, and the concentration above 0");
            }
        }
    }

    /**
     * Lines start from one frequency and evolve apart as Wright-Fisher populations. At a selected locus each copy of
     * the allele multiplies fitness by 1 + s.
     *
     * @param effectiveSize diploid individuals per line
     * @param selection s in the selected lines
     * @param controlSelection s in the control lines
     * @param start the starting frequency of selected loci; NaN draws it from 0.05 to 0.95, as for neutral loci
     */
    record WrightFisher(int effectiveSize, int generations, double selection, double controlSelection, double start)
            implements LineModel {
        public static final int MAX_SIZE = 100_000;
        public static final int MAX_GENERATIONS = 10_000;

        /** Rejects values out of range. */
        public WrightFisher {
            if (effectiveSize < 1 || effectiveSize > MAX_SIZE || generations < 0 || generations > MAX_GENERATIONS) {
                throw new IllegalArgumentException("The population size or the number of generations is out of range");
            }
            if (!(Math.min(selection, controlSelection) > -1 && Double.isFinite(selection + controlSelection))) {
                throw new IllegalArgumentException("A selection coefficient must be above -1");
            }
            if (start <= 0 || start >= 1) {
                throw new IllegalArgumentException("The starting frequency must lie between 0 and 1");
            }
        }

        /** Selection in the selected lines only, from random starting frequencies. */
        public static WrightFisher of(int effectiveSize, int generations, double selection) {
            return new WrightFisher(effectiveSize, generations, selection, 0, Double.NaN);
        }
    }
}
