package org.evometry.prf;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.StandardNormal;

/**
 * Diagnostics of Markov chains. Apart from the first, they follow Vehtari, Gelman, Simpson, Carpenter and Bürkner
 * (2021), and treat the two halves of each chain as two chains.
 *
 * @param sqrtR the potential scale reduction of whole chains, as Bustamante, Nielsen and Hartl use it; NaN for one
 * @param splitRhat the same for half chains
 * @param rhat the larger split R-hat of the normal scores of the draws and of their distances from the median
 * @param basicEss the effective sample size of the draws themselves
 * @param bulkEss that of their normal scores
 * @param tailEss the smaller of those for the 5% and 95% quantiles
 * @param mcse the Monte Carlo standard error of the mean
 */
public record Convergence(
        double sqrtR, double splitRhat, double rhat, double basicEss, double bulkEss, double tailEss, double mcse) {
    public static final double LARGEST_RHAT = 1.01;
    public static final double SMALLEST_ESS = 400;

    /**
     * Diagnoses chains from which the burn-in has been dropped.
     *
     * @throws IllegalArgumentException unless they have one length, of at least 12
     */
    public static Convergence of(double[][] chains, Work work) {
        if (chains.length == 0 || Arrays.stream(chains).anyMatch(c -> c.length < 12 || c.length != chains[0].length)) {
            throw new IllegalArgumentException("Chains must have one length, of at least 12");
        }
        Draws draws = new Draws(chains);
        double[][] halves = new double[2 * chains.length][];
        int half = chains[0].length / 2;
        for (int c = 0; c < chains.length; c++) {
            halves[2 * c] = Arrays.copyOf(chains[c], half);
            halves[2 * c + 1] = Arrays.copyOfRange(chains[c], chains[c].length - half, chains[c].length);
        }
        double median = draws.quantile(0.5);
        double[][] scores = normalScores(halves, work);
        double[][] distanceScores = normalScores(map(halves, value -> Math.abs(value - median), work), work);
        double tailEss = Double.POSITIVE_INFINITY;
        for (double probability : new double[] {0.05, 0.95}) {
            double quantile = draws.quantile(probability);
            double[][] below = map(halves, value -> value <= quantile ? 1 : 0, work);
            tailEss = Math.min(tailEss, new Autocorrelation(below, work).effectiveSize());
        }
        double basicEss = new Autocorrelation(halves, work).effectiveSize();
        return new Convergence(
                scaleReduction(chains, work),
                scaleReduction(halves, work),
                Math.max(scaleReduction(scores, work), scaleReduction(distanceScores, work)),
                basicEss,
                new Autocorrelation(scores, work).effectiveSize(),
                tailEss,
                draws.sd() / Math.sqrt(basicEss));
    }

    /** Whether R-hat is below 1.01 and both effective sample sizes reach 400. */
    public boolean converged() {
        return rhat < LARGEST_RHAT && bulkEss >= SMALLEST_ESS && tailEss >= SMALLEST_ESS;
    }

    private static double scaleReduction(double[][] chains, Work work) {
        return new Autocorrelation(chains, work).scaleReduction();
    }

    private static double[][] normalScores(double[][] chains, Work work) {
        Draws draws = new Draws(chains);
        return map(chains, value -> StandardNormal.quantile((draws.rank(value) - 0.375) / (draws.size() + 0.25)), work);
    }

    private static double[][] map(double[][] chains, DoubleUnaryOperator function, Work work) {
        int length = chains[0].length;
        double[][] mapped = new double[chains.length][length];
        work.part(0).blocks(chains.length * length, 1 << 16, (block, from, to) -> {
            for (int i = from; i < to; i++) {
                mapped[i / length][i % length] = function.applyAsDouble(chains[i / length][i % length]);
            }
        });
        return mapped;
    }
}
