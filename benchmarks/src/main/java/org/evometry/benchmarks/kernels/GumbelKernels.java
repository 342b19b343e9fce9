package org.evometry.benchmarks.kernels;

import org.evometry.gumbel.Bins;
import org.evometry.gumbel.GumbelFit;
import org.evometry.gumbel.Histogram;
import org.evometry.gumbel.MaximumLikelihood;
import org.evometry.gumbel.RobustFit;
import org.evometry.gumbel.ScoreModel;
import org.evometry.gumbel.Scores;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The passes over a million scores. */
@State(Scope.Benchmark)
public class GumbelKernels {
    private final Scores scores = Scores.of(ScoreModel.PUBLISHED.sample(1_000_000, 0, Seed.of(1)));

    @Benchmark
    public GumbelFit complete() {
        return MaximumLikelihood.fit(scores, Work.serial());
    }

    @Benchmark
    public GumbelFit censored() {
        return MaximumLikelihood.fitCensored(scores, -20, 0, Work.serial());
    }

    @Benchmark
    public RobustFit.Result robust() {
        return RobustFit.withDefaults().fit(Histogram.of(scores, Bins.UNIT, Work.serial()), Work.serial());
    }
}
