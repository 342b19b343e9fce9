package org.evometry.benchmarks.kernels;

import java.util.List;
import java.util.stream.IntStream;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.prf.Chains;
import org.evometry.prf.ExactPosterior;
import org.evometry.prf.ExpectedSpectrum;
import org.evometry.prf.HierarchicalFit;
import org.evometry.prf.Hyperprior;
import org.evometry.prf.Loci;
import org.evometry.prf.Posterior;
import org.evometry.prf.Sampler;
import org.evometry.prf.Simulation;
import org.evometry.prf.Spectrum;
import org.evometry.prf.SpectrumModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The steps of the hierarchical fits, on 25 loci simulated to the paper's design. */
@State(Scope.Benchmark)
public class PrfKernels {
    private final List<Spectrum> spectra = IntStream.range(0, 25)
            .mapToObj(j -> Simulation.published().draw(Seed.of(1).child(j)).spectrum())
            .toList();
    private final Loci loci = Loci.of(spectra, SpectrumModel.standard(), Work.serial());

    @Benchmark
    public double[] expectedSpectrum() {
        return ExpectedSpectrum.logValues(1000, -50);
    }

    @Benchmark
    public Loci tabulate() {
        return Loci.of(spectra, SpectrumModel.standard(), Work.serial());
    }

    @Benchmark
    public HierarchicalFit maximumLikelihood() {
        return HierarchicalFit.of(loci, 0.95, Work.serial());
    }

    @Benchmark
    public Posterior exact() {
        return ExactPosterior.of(loci, Hyperprior.standard(), Work.serial());
    }

    @Benchmark
    public Chains gibbs() {
        return new Sampler(Sampler.Method.GIBBS, 9, 10_500, 500)
                .run(loci, Hyperprior.standard(), Seed.of(1), Work.serial());
    }
}
