package org.evometry.benchmarks.kernels;

import org.evometry.fluctuation.Assay;
import org.evometry.fluctuation.AssaySimulator;
import org.evometry.fluctuation.MutantDistribution;
import org.evometry.fluctuation.MutationRate;
import org.evometry.fluctuation.RateEstimate;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The three ways to a count's probability, and the whole fit of a simulated assay. */
@State(Scope.Benchmark)
public class FluctuationKernels {
    private final Assay assay = AssaySimulator.of(4).simulate(50, Seed.of(1), Work.serial());

    @Benchmark
    public double directSums() {
        return MutantDistribution.of(1000).logProbability(500);
    }

    @Benchmark
    public double runningSums() {
        return MutantDistribution.of(10_000).logProbability(20_000);
    }

    @Benchmark
    public double tailIntegral() {
        return MutantDistribution.of(100).logProbability(1_000_000_000);
    }

    @Benchmark
    public RateEstimate fitWithIntervals() {
        return MutationRate.withDefaults().withFittedRho().estimate(assay, Work.serial());
    }

    @Benchmark
    public double testOfFit() {
        return MutationRate.withDefaults().testFit(assay, 199, Seed.of(1), Work.serial());
    }
}
