package org.evometry.fluctuation;

import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.StandardNormal;

/**
 * What one culture tells about the mutation rate when rho is known, and so how many cultures an assay needs. The sizes
 * come from the large-sample variance of the maximum-likelihood estimate.
 *
 * @param information the Fisher information of one culture about the number of mutations
 */
public record AssayDesign(double mutations, double information) {
    private static final int FIRST_LIMIT = 3000;
    /** Counts above the limit are lumped together. They say little once they are this rare. */
    private static final double LARGEST_LUMP = 0.1;

    /** I = sum of (dq/dalpha)^2 / q over the counts to 3,000 and one cell for the rest; further, if most lie beyond. */
    public static AssayDesign of(MutantDistribution counts, Work work) {
        CloneModel clones = counts.clones();
        int most =
                clones.division() == Division.CONSTANT ? ConstantClones.countLimit(clones.platedFraction()) : 200_000;
        for (int limit = FIRST_LIMIT; ; limit = Math.min(most, 4 * limit)) {
            Chance[] cells = counts.cells(limit, work);
            double lump = Math.exp(cells[limit + 1].log());
            if (lump > LARGEST_LUMP && limit < most) {
                continue;
            }
            double sum = 0;
            for (Chance cell : cells) {
                double probability = Math.exp(cell.log());
                sum += probability > 0 ? probability * cell.byMutations() * cell.byMutations() : 0;
            }
            if (lump > 0.9 || !(sum > 0)) {
                throw new NoEstimateException("nearly every plate would have over " + most + " colonies");
            }
            return new AssayDesign(counts.mutations(), sum / (counts.mutations() * counts.mutations()));
        }
    }

    /** The variance of ln(estimate), times the number of cultures. */
    public double relativeVariance() {
        return 1 / (mutations * mutations * information);
    }

    /** The cultures for an interval whose half-width is this fraction of the rate: z^2 V / precision^2, rounded up. */
    public double culturesForPrecision(double precision, double confidence) {
        Checks.between("The precision", precision, Double.MIN_NORMAL, Double.MAX_VALUE);
        double z = StandardNormal.z(Checks.probability("Confidence", confidence));
        return Math.ceil(z * z * relativeVariance() / (precision * precision));
    }

    /**
     * The cultures in each group for a two-sided test, at level 1 - confidence, to tell this design from another with
     * the same final count: (z + z_power)^2 (V1 + V2) / ln(fold)^2, rounded up.
     */
    public double culturesForPower(AssayDesign other, double power, double confidence) {
        if (other.mutations == mutations) {
            throw new IllegalArgumentException("The two designs have the same number of mutations");
        }
        double z = StandardNormal.z(Checks.probability("Confidence", confidence))
                + StandardNormal.quantile(Checks.probability("Power", power));
        double root = Math.max(0, z) / Math.log(other.mutations / mutations);
        return Math.max(1, Math.ceil(root * root * (relativeVariance() + other.relativeVariance())));
    }
}
