package org.evometry.prf;

/**
 * The coordinate x in which likelihoods are tabulated and integrated: gamma = 2 sinh(8 sinh(x / 8)). It is linear near
 * zero and logarithmic beyond, so every likelihood is smooth on a scale of about 1 and a short axis reaches from one
 * limit to the other.
 */
final class GammaAxis {
    /** The ends of the axis are at plus and minus this. They stand for infinite gamma. */
    static final double END = 17.5;

    /** Gamma at the end of the axis: about 2e15. */
    static final double LARGEST = gamma(END);

    private static final double BEND = 8;

    private GammaAxis() {}

    static double gamma(double x) {
        return 2 * sinh(BEND * sinh(x / BEND));
    }

    /** The inverse of {@link #gamma}, held to the axis. */
    static double position(double gamma) {
        return Math.max(-END, Math.min(END, BEND * asinh(asinh(gamma / 2) / BEND)));
    }

    /** The derivative of gamma in x, given both. */
    static double slope(double x, double gamma) {
        double growth = Math.exp(x / BEND);
        return Math.sqrt(4 + gamma * gamma) * (growth + 1 / growth) / 2;
    }

    /** Gamma, or infinity at the ends of the axis. */
    static double reported(double x) {
        return Math.abs(x) >= END ? x * Double.POSITIVE_INFINITY : gamma(x);
    }

    /** Like {@link #sinh}, accurate in absolute terms near zero, which is all that a coordinate needs. */
    static double asinh(double value) {
        double size = Math.min(Math.abs(value), 1e150);
        return Math.copySign(Math.log(size + Math.sqrt(1 + size * size)), value);
    }

    /** Several times faster than {@link Math#sinh}, which is not an intrinsic. */
    static double sinh(double value) {
        double growth = Math.exp(value);
        return (growth - 1 / growth) / 2;
    }
}
