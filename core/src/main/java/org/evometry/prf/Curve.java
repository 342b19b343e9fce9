package org.evometry.prf;

/** A smooth function tabulated along the whole {@link GammaAxis}, and interpolated to about ten digits. */
final class Curve {
    static final Stencil STENCIL = new Stencil(12);

    private static final double DIFFERENCE = 1e-4;

    private final double[] values;
    private final double perUnit;

    /** Takes over values at evenly spaced positions from one end of the axis to the other. */
    Curve(double[] values) {
        this.values = values;
        perUnit = (values.length - 1) / (2 * GammaAxis.END);
    }

    /**
     * The number of nodes that a model needs. Misidentification puts a bend in the likelihood where wrongly polarised
     * rare alleles overtake truly common ones, and the rarer it is the sharper the bend.
     */
    static int nodes(SpectrumModel model) {
        double rate = model.misidentification();
        int perUnit = rate == 0 || rate >= 0.1 ? 16 : rate >= 1e-4 ? 32 : 64;
        return (int) (2 * GammaAxis.END * perUnit) + 1;
    }

    static double position(int node, int nodes) {
        return 2 * GammaAxis.END * node / (nodes - 1) - GammaAxis.END;
    }

    int size() {
        return values.length;
    }

    double position(int node) {
        return position(node, values.length);
    }

    double value(int node) {
        return values[node];
    }

    double index(double x) {
        return Math.max(0, Math.min(values.length - 1, (x + GammaAxis.END) * perUnit));
    }

    double at(double x) {
        return STENCIL.interpolate(values, index(x));
    }

    /** The value at a position whose stencil weights are known. */
    double at(int first, double[] weights) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * values[first + i];
        }
        return sum;
    }

    double atGamma(double gamma) {
        return at(GammaAxis.position(gamma));
    }

    /** The derivative in x. */
    double slope(double x) {
        return (at(x + DIFFERENCE) - at(x - DIFFERENCE)) / (2 * DIFFERENCE);
    }

    /** The size of the second derivative in x at an inner node. */
    double curvature(int node) {
        return Math.abs(values[node - 1] - 2 * values[node] + values[node + 1]) * perUnit * perUnit;
    }
}
