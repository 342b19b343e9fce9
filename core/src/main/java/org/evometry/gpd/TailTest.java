package org.evometry.gpd;

import java.util.Arrays;
import java.util.List;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/**
 * The likelihood-ratio test of an exponential tail against a generalized Pareto one, calibrated by simulation. The null
 * distribution depends on the sample size alone, so the test is exact apart from simulation error.
 */
public final class TailTest {
    /** A fit and its p-value. */
    public record Result(GpdFit fit, double pValue, NullDistribution nullDistribution) {
        public Domain domain(double alpha) {
            return Domain.of(fit.kappa(), pValue, alpha);
        }
    }

    /** The sum of several experiments' statistics, and its p-value. */
    public record Pooled(double lrt, double pValue, NullDistribution nullDistribution) {}

    private final int replicates;

    private TailTest(int replicates) {
        this.replicates = replicates;
    }

    /** A test with 10,000 replicates. */
    public static TailTest withDefaults() {
        return new TailTest(10_000);
    }

    public TailTest withReplicates(int count) {
        return new TailTest(Simulation.checkReplicates(count));
    }

    /** Fits and tests positive excesses; it throws what {@link GpdFit#of} throws. */
    public Result test(double[] excesses, Seed seed, Work work) {
        GpdFit fit = GpdFit.of(excesses);
        NullDistribution distribution = nullDistribution(new int[] {fit.size()}, seed, work);
        return new Result(fit, distribution.pValue(fit.lrt()), distribution);
    }

    /** Tests whether all of several independent experiments, each with its own fit, have exponential tails. */
    public Pooled pool(List<GpdFit> fits, Seed seed, Work work) {
        double lrt = fits.stream().mapToDouble(GpdFit::lrt).sorted().sum();
        NullDistribution distribution =
                nullDistribution(fits.stream().mapToInt(GpdFit::size).toArray(), seed, work);
        return new Pooled(lrt, distribution.pValue(lrt), distribution);
    }

    /** The null distribution of the statistic summed over experiments of these sizes, often just one. */
    public NullDistribution nullDistribution(int[] sizes, Seed seed, Work work) {
        return new NullDistribution(summedStatistics(sizes, 0, replicates, seed, work), work);
    }

    static double[] summedStatistics(int[] sizes, double kappa, int replicates, Seed seed, Work work) {
        if (sizes.length == 0) {
            throw new IllegalArgumentException("At least one experiment is needed");
        }
        int[] sorted = Arrays.stream(sizes).map(Simulation::checkSize).sorted().toArray();
        double total = Arrays.stream(sorted).asDoubleStream().sum();
        double[] sums = new double[replicates];
        for (int experiment = 0; experiment < sorted.length; experiment++) {
            int size = sorted[experiment];
            Seed stream = seed.child(size).child(experiment);
            double[] statistics = Simulation.statistics(size, kappa, replicates, stream, work.part(size / total));
            for (int i = 0; i < replicates; i++) {
                sums[i] += statistics[i];
            }
        }
        return sums;
    }
}
