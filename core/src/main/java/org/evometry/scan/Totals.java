package org.evometry.scan;

/** The sums by treatment from which the closed forms of the mixed models and F-statistics are built. */
final class Totals {
    /** N_t, S_t and C_t: the sums of n, n squared and n cubed over a treatment's lines. */
    final double[] called;

    final double[] squares;
    final double[] cubes;

    /** Half the allele count of each treatment. */
    final double[] dose;

    double individuals;
    double totalDose;
    double heterozygotes;
    int lines;
    int treatments;

    Totals(LineCounts counts) {
        int slots = slots(counts.treatment());
        called = new double[slots];
        squares = new double[slots];
        cubes = new double[slots];
        dose = new double[slots];
        for (int j = 0; j < counts.called().length; j++) {
            double n = counts.called()[j];
            if (n > 0) {
                int t = counts.treatment()[j];
                treatments += called[t] == 0 ? 1 : 0;
                lines++;
                called[t] += n;
                squares[t] += n * n;
                cubes[t] += n * n * n;
                dose[t] += 0.5 * counts.alleles()[j];
                individuals += n;
                totalDose += 0.5 * counts.alleles()[j];
                heterozygotes += counts.heterozygotes()[j];
            }
        }
    }

    static int slots(int[] treatmentOfLine) {
        int last = 0;
        for (int treatment : treatmentOfLine) {
            last = Math.max(last, treatment);
        }
        return last + 1;
    }

    /** Whether every level of the hierarchy is replicated. */
    boolean isReplicated() {
        return treatments >= 2 && lines > treatments && individuals > lines;
    }

    boolean isMonomorphic() {
        return individuals > 0 && (totalDose == 0 || totalDose == individuals);
    }

    /** The sum over individuals of (g/2) squared. */
    double sumOfSquares() {
        return totalDose - heterozygotes / 4;
    }
}
