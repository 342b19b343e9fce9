package org.evometry.benchmarks.kernels;

import java.util.Arrays;
import java.util.List;
import org.evometry.gpd.ErrorModel;
import org.evometry.gpd.ErrorTest;
import org.evometry.gpd.Genotype;
import org.evometry.gpd.Gpd;
import org.evometry.gpd.KappaInterval;
import org.evometry.gpd.TailTest;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The tests and the interval on 20 values, with their default numbers of replicates. */
@State(Scope.Benchmark)
public class GpdKernels {
    private final double[] excesses =
            new Gpd(0, 1).sampler(Seed.of(1).generator()).samples(20).toArray();

    @Benchmark
    public TailTest.Result plainTest() {
        return TailTest.withDefaults().test(excesses, Seed.of(1), Work.serial());
    }

    @Benchmark
    public KappaInterval.Bounds interval() {
        return KappaInterval.chiSquare(0.95).bounds(excesses, Work.serial());
    }

    @Benchmark
    public ErrorTest.Result normalErrorTest() {
        return errorTest(ErrorModel.NORMAL);
    }

    @Benchmark
    public ErrorTest.Result lognormalErrorTest() {
        return errorTest(ErrorModel.LOGNORMAL);
    }

    private ErrorTest.Result errorTest(ErrorModel model) {
        List<Genotype> genotypes = Arrays.stream(excesses)
                .mapToObj(excess -> new Genotype(model, model.transform(1 + excess), 0.17, 3))
                .toList();
        return ErrorTest.withDefaults().test(genotypes, Seed.of(1), Work.serial());
    }
}
