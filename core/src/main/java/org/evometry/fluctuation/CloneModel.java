package org.evometry.fluctuation;

/**
 * How one mutation turns into colonies on a plate.
 *
 * @param rho the growth rate of normal cells divided by that of mutants: the reciprocal of mutant fitness
 * @param death the probability that a cell dies instead of dividing; needs {@link Division#EXPONENTIAL}
 * @param platedFraction the share of the culture that reaches the selective plate
 */
public record CloneModel(Division division, double rho, double death, double platedFraction) {
    public static final double MIN_RHO = 0.01;
    public static final double MAX_RHO = 100;
    public static final double MAX_DEATH = 0.499;

    /** Checks the ranges, and refuses cell death with constant division times. */
    public CloneModel {
        Checks.between("rho", rho, MIN_RHO, MAX_RHO);
        Checks.between("The death probability", death, 0, MAX_DEATH);
        Checks.plated(platedFraction);
        if (division == Division.CONSTANT && death > 0) {
            throw new IllegalArgumentException("Cell death cannot be combined with constant division times");
        }
    }

    /** Exponential division times, neutral mutants, no death and the whole culture plated. */
    public static CloneModel standard() {
        return new CloneModel(Division.EXPONENTIAL, 1, 0, 1);
    }

    public CloneModel withDivision(Division value) {
        return new CloneModel(value, rho, death, platedFraction);
    }

    public CloneModel withRho(double value) {
        return new CloneModel(division, value, death, platedFraction);
    }

    public CloneModel withDeath(double value) {
        return new CloneModel(division, rho, value, platedFraction);
    }

    public CloneModel withPlatedFraction(double value) {
        return new CloneModel(division, rho, death, value);
    }

    CloneLaw law() {
        return thinnedLaw(1);
    }

    /** The probability that a clone shows at least one colony. */
    double visible() {
        return law().visible();
    }

    /** 1 - E[(1 - share)^colonies], which is the chance of a clone to show if only that share of its colonies do. */
    double visible(double share) {
        return thinnedLaw(share).visible();
    }

    private CloneLaw thinnedLaw(double share) {
        return division == Division.EXPONENTIAL
                ? new ExponentialClones(rho, death, platedFraction * share)
                : new ConstantClones(rho, platedFraction * share);
    }
}
