package org.evometry.fluctuation;

/** The ranges of the model's quantities. Each check returns its argument or throws IllegalArgumentException. */
final class Checks {
    private Checks() {}

    static double between(String name, double value, double lowest, double highest) {
        if (!(value >= lowest && value <= highest)) {
            throw new IllegalArgumentException(
                    name + " must lie between " + lowest + " and " + highest + ", not " + value);
        }
        return value;
    }

    static double probability(String name, double value) {
        if (!(value > 0 && value < 1)) {
            throw new IllegalArgumentException(name + " must lie strictly between 0 and 1, not " + value);
        }
        return value;
    }

    static double plated(double value) {
        return between("The plated fraction", value, Assay.MIN_PLATED_FRACTION, 1);
    }

    static double cv(double value) {
        return between("The coefficient of variation", value, 0, Assay.MAX_CV);
    }

    static double finalCount(double value) {
        return between("A final count", value, 1, Assay.MAX_FINAL_COUNT);
    }
}
