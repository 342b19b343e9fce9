package org.evometry.fluctuation;

import org.jspecify.annotations.Nullable;

/**
 * The probability of a large count in constant time. Cauchy's formula, with the contour wrapped round the branch cut of
 * the generating function G, gives
 *
 * <pre>P(count = n) = (1 / pi) integral of Im G(1 / (1 - v)) (1 - v)^(n - 1) dv,</pre>
 *
 * and a further factor 1 / v gives P(count of n or more). In the tail the integrand is one positive bump, which the
 * trapezoid rule gets to about 1e-11. Towards the bulk of the distribution it oscillates, so each sum is checked for
 * truncation, cancellation and resolution, and withheld if it fails.
 */
final class TailIntegral {
    private static final int REFINEMENTS = 5;
    private static final int MOST_NODES = 100_000;
    private static final double NEGLIGIBLE = 1e-13;
    private static final double LOG_NEGLIGIBLE = Math.log(NEGLIGIBLE);
    private static final double WORST_CANCELLATION = 1e3;

    private final double rho;
    private final double survival;
    private final double spread;
    private final @Nullable CutGrid[] grids = new CutGrid[REFINEMENTS];

    TailIntegral(double rho, double survival, double spread) {
        this.rho = rho;
        this.survival = survival;
        this.spread = spread;
    }

    /** Null where the integral is not accurate. */
    @Nullable
    Chance chance(double mutations, double cvSquared, long count, boolean orMore) {
        // Each refinement doubles the cost, which pays only against a longer recursion.
        for (int level = 0; level < REFINEMENTS && (level == 0 || count >> level > 200); level++) {
            Sum sum = new Sum(grid(level), mutations, cvSquared, count, orMore);
            if (!sum.complete()) {
                return null;
            }
            if (sum.resolved()) {
                return sum.chance();
            }
        }
        return null;
    }

    private CutGrid grid(int level) {
        CutGrid grid = grids[level];
        if (grid == null) {
            grid = new CutGrid(rho, survival, spread, Math.min(0.25, 0.45 / Math.sqrt(rho + 1)) / (1 << level));
            grids[level] = grid;
        }
        return grid;
    }

    /** One trapezoid sum. Its terms are divided by the size of the first, so that no probability underflows. */
    private final class Sum {
        private final CutGrid grid;
        private final double mutations;
        private final double cvSquared;
        private final double count;
        private final boolean orMore;
        /** The terms by node number modulo four, from which the sums of coarser rules follow. */
        private final double[] quarters = new double[4];

        private double logScale = Double.NaN;
        private double total;
        private double absolute;
        private double byMutations;
        private double byRho;
        /** The amplitude of the nodes at which the phase turns so fast that the grid could mistake it for none. */
        private double aliased;
        // Of the latest node: a bound on its term, ln |G| and the phase of G.
        private double size;
        private double logModulus;
        private double phase = Double.NaN;

        Sum(CutGrid grid, double mutations, double cvSquared, double count, boolean orMore) {
            this.grid = grid;
            this.mutations = mutations;
            this.cvSquared = cvSquared;
            this.count = count;
            this.orMore = orMore;
        }

        /** Walks outwards from the bump of a single clone; false if either end cannot be neglected. */
        boolean complete() {
            int centre = grid.index(Math.log((rho + 1) / count));
            return walkUp(centre) && walkDown(centre + 1) && absolute < WORST_CANCELLATION * total;
        }

        /** The contour may leave the cut along a circle once |G| / z^n, and not just its imaginary part, is small. */
        private boolean walkUp(int from) {
            for (int index = from; index >= 0; index--) {
                CutGrid.Node node = grid.node(index);
                if (!add(index, node)) {
                    return false;
                }
                if (size < NEGLIGIBLE * absolute) {
                    double logCircle = logModulus + count * node.logR() - (orMore ? node.logV() : 0);
                    if (logCircle < logFactor() + Math.log(absolute) + LOG_NEGLIGIBLE) {
                        return true;
                    }
                }
            }
            return false;
        }

        /** Once G is near 1, terms fall geometrically. */
        private boolean walkDown(int from) {
            phase = Double.NaN;
            double decay = grid.step() * (orMore ? rho : rho + 1);
            for (int index = from; index < from + MOST_NODES; index++) {
                CutGrid.Node node = grid.node(index);
                if (!add(index, node)) {
                    return false;
                }
                if (size < NEGLIGIBLE * decay * absolute && Math.abs(logModulus) < 1 && mutations * node.f() < 0.3) {
                    return true;
                }
            }
            return false;
        }

        /**
         * With W = mutations (H + i pi f), G is exp(W), or (1 - C^2 W)^(-1 / C^2) for gamma final counts. Its
         * derivative by W is T = G / (1 - C^2 W). Imaginary parts are divided by Im W, which may underflow.
         */
        private boolean add(int index, CutGrid.Node node) {
            double real = mutations * node.h();
            double imaginary = Math.max(Math.PI * mutations * node.f(), 1e-150);
            double phaseBefore = phase;
            double sineG;
            double sineT;
            double cosineT;
            if (cvSquared == 0) {
                logModulus = real;
                phase = imaginary;
                sineG = sine(imaginary) / imaginary;
                sineT = sineG;
                cosineT = cosine(imaginary);
            } else {
                double base = 1 - cvSquared * real;
                if (base <= 0) {
                    return false; // G all but has a pole here, which a grid may step over.
                }
                double tangent = cvSquared * imaginary / base;
                double turn = Math.atan(tangent);
                phase = turn / cvSquared;
                logModulus = -(Math.log1p(-cvSquared * real) + 0.5 * Math.log1p(tangent * tangent)) / cvSquared;
                double modulus = base * Math.sqrt(1 + tangent * tangent);
                sineG = sine(phase) / imaginary;
                sineT = sine(phase + turn) / imaginary / modulus;
                cosineT = cosine(phase + turn) / modulus;
            }
            double log = node.logF() + (orMore ? 0 : node.logV()) + count * node.logR() + logModulus;
            if (Double.isNaN(logScale)) {
                logScale = log;
            }
            size = Math.exp(log - logScale);
            double term = size * sineG;
            quarters[index & 3] += term;
            total += term;
            absolute += Math.abs(term);
            aliased += Math.abs(phase - phaseBefore) > 4.5 ? size / imaginary : 0;
            byMutations += size * (real * sineT + cosineT);
            byRho += size * (mutations * node.hSlope() * sineT + node.logFSlope() * cosineT);
            return absolute < 1e200;
        }

        /** The error of the rule is about the square of that at twice the step, and the fourth power at four times. */
        boolean resolved() {
            double atTwice = quarters[0] - quarters[1] + quarters[2] - quarters[3];
            double atFourTimes = Math.hypot(quarters[0] - quarters[2], quarters[1] - quarters[3]);
            return Math.abs(atTwice) < 5e-6 * total && atFourTimes < 0.03 * total && aliased < 1e-10 * total;
        }

        Chance chance() {
            return Chance.scaled(logFactor(), total, byMutations, rho * byRho);
        }

        private double logFactor() {
            return logScale + Math.log(mutations * grid.step());
        }
    }

    /** Most nodes have a tiny angle, where two terms of the series are exact. */
    private static double sine(double angle) {
        return angle < 1e-4 ? angle * (1 - angle * angle / 6) : Math.sin(angle);
    }

    private static double cosine(double angle) {
        return angle < 1e-4 ? 1 - angle * angle / 2 : Math.cos(angle);
    }
}
