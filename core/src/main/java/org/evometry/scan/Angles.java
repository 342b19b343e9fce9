package org.evometry.scan;

/** The transform asin(sqrt(p)), tabulated for the frequencies that small lines can have. */
final class Angles {
    static final double FIXED = of(1);

    private static final int LARGEST_TABULATED = 300;

    private final double[][] table;

    Angles(int largestLine) {
        table = new double[Math.min(largestLine, LARGEST_TABULATED) + 1][];
        table[0] = new double[1];
        for (int called = 1; called < table.length; called++) {
            table[called] = new double[2 * called + 1];
            for (int alleles = 0; alleles <= 2 * called; alleles++) {
                table[called][alleles] = of(alleles / (2.0 * called));
            }
        }
    }

    static double of(double frequency) {
        return StrictMath.asin(Math.sqrt(frequency));
    }

    /** The angle of a line, and 0 for an empty one. */
    double of(int alleles, int called) {
        return called < table.length ? table[called][alleles] : of(alleles / (2.0 * called));
    }
}
