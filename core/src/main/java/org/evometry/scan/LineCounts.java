package org.evometry.scan;

/**
 * The genotypes of one locus, summed by line. A line in which nobody was called is ignored by every method.
 *
 * @param treatment each line's treatment, numbered from 0
 * @param called the individuals with a genotype
 * @param alleles their copies of the counted allele
 * @param heterozygotes those with exactly one copy
 */
public record LineCounts(int[] treatment, int[] called, int[] alleles, int[] heterozygotes) {
    /** Rejects counts that no diploid individuals could give. */
    public LineCounts {
        int lines = treatment.length;
        if (called.length != lines || alleles.length != lines || heterozygotes.length != lines) {
            throw new IllegalArgumentException("Every array needs one value for each of the " + lines + " lines");
        }
        for (int j = 0; j < lines; j++) {
            int inHomozygotes = alleles[j] - heterozygotes[j];
            if (treatment[j] < 0
                    || heterozygotes[j] < 0
                    || inHomozygotes < 0
                    || (inHomozygotes & 1) != 0
                    || inHomozygotes / 2 + heterozygotes[j] > called[j]) {
                throw new IllegalArgumentException("The counts of line " + j + " are impossible");
            }
        }
    }

    /** Each line's allele frequency, NaN where nobody was called. */
    public double[] frequencies() {
        double[] frequencies = new double[called.length];
        for (int j = 0; j < called.length; j++) {
            frequencies[j] = alleles[j] / (2.0 * called[j]);
        }
        return frequencies;
    }
}
