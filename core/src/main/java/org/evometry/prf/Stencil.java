package org.evometry.prf;

/** Lagrange interpolation through a fixed number of evenly spaced values. */
final class Stencil {
    private final double[] barycentric;

    Stencil(int points) {
        barycentric = new double[points];
        for (int i = 0; i < points; i++) {
            double product = 1;
            for (int j = 0; j < points; j++) {
                product *= i == j ? 1 : i - j;
            }
            barycentric[i] = 1 / product;
        }
    }

    int points() {
        return barycentric.length;
    }

    /** The first of the values used at a fractional index: those around it, or the nearest at an end. */
    int first(double index, int length) {
        return Math.max(0, Math.min(length - points(), (int) index - points() / 2 + 1));
    }

    /** The polynomial through the nearest values, at a fractional index. It needs no division and no work array. */
    double interpolate(double[] values, double index) {
        int first = first(index, values.length);
        double offset = index - first;
        double base = values[first + points() / 2];
        double sum = 0;
        double before = 1;
        for (int i = 0; i < barycentric.length; i++) {
            sum = sum * (offset - i) + before * barycentric[i] * (values[first + i] - base);
            before *= offset - i;
        }
        return base + sum;
    }

    /** The weight of each value at this distance from the first, for use on many arrays. */
    double[] weights(double offset) {
        double[] weights = barycentric.clone();
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights.length; j++) {
                weights[i] *= i == j ? 1 : offset - j;
            }
        }
        return weights;
    }
}
