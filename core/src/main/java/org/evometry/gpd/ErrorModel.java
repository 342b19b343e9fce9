package org.evometry.gpd;

/** How a measurement of fitness scatters around the true value. */
public enum ErrorModel {
    /** Normal error of the same size at every fitness. */
    NORMAL,
    /** Normal error in the logarithm, so the scatter grows in proportion to fitness. */
    LOGNORMAL;

    /** A fitness on the scale where its error is normal. */
    public double transform(double fitness) {
        return this == NORMAL ? fitness : Math.log(fitness);
    }

    /** The inverse of {@link #transform}. */
    public double fitness(double transformed) {
        return this == NORMAL ? transformed : Math.exp(transformed);
    }
}
