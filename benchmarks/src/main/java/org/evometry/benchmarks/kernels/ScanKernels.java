package org.evometry.benchmarks.kernels;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.scan.Design;
import org.evometry.scan.Genome;
import org.evometry.scan.LineModel;
import org.evometry.scan.MixedModel;
import org.evometry.scan.Scan;
import org.evometry.scan.ScanResult;
import org.evometry.scan.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Scans of 72 simulated individuals at 25,318 loci. */
@State(Scope.Benchmark)
public class ScanKernels {
    private final Design design = Design.of(IntStream.range(0, 72)
            .mapToObj(i -> new Design.Sample("m" + i, "t" + i / 36, "L" + i / 9))
            .toList());
    private final Genome genome = new Simulation(design, LineModel.WrightFisher.of(35, 61, 0), Work.serial())
            .genome(25_318, new BitSet(), Seed.of(1), Work.serial());

    @Benchmark
    public double[] mixedModel() {
        return Scan.withDefaults().withTest(MixedModel.allelic()).nominalPValues(genome, Work.serial());
    }

    @Benchmark
    public ScanResult allPartitionsOfLines() {
        return Scan.withDefaults().run(genome, Seed.of(1), Work.serial());
    }

    @Benchmark
    public ScanResult hundredShufflesOfIndividuals() {
        return new Scan(MixedModel.allelic(), Scan.Permute.INDIVIDUALS, 100).run(genome, Seed.of(1), Work.serial());
    }
}
