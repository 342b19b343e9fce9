package org.evometry.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;

/** Hierarchical F-statistics of a genome: each variance component is summed over loci before ratios are taken. */
public final class FStatistics {
    private static final int JACKKNIFE_BLOCKS = 50;

    private final List<VarianceComponents> blocks;
    private final int loci;
    private final List<Heterozygosity> heterozygosity;

    private FStatistics(List<VarianceComponents> blocks, int loci, List<Heterozygosity> heterozygosity) {
        this.blocks = blocks;
        this.loci = loci;
        this.heterozygosity = heterozygosity;
    }

    /**
     * Reads the genome once, showing each locus's components to the visitor.
     *
     * @throws NoEstimateException for pools, or if no polymorphic locus is replicated at every level
     */
    public static FStatistics of(
            Genome genome,
            VarianceComponents.Estimator estimator,
            BiConsumer<Locus, VarianceComponents> visitor,
            Work work) {
        if (genome.kind() == Genome.Kind.POOLS) {
            throw new NoEstimateException("F-statistics need individual genotypes, and these are pooled frequencies");
        }
        int polymorphic = genome.polymorphicCount();
        VarianceComponents[] sums = new VarianceComponents[Math.min(JACKKNIFE_BLOCKS, polymorphic)];
        Arrays.fill(sums, VarianceComponents.ZERO);
        HeterozygositySums heterozygosity = new HeterozygositySums(genome.design());
        Cursor cursor = new Cursor(genome);
        int[] rankAndUsed = new int[2];
        cursor.visitAll(work, (index, locus) -> {
            VarianceComponents components = VarianceComponents.of(cursor.counts(), estimator);
            if (genome.polymorphic.get(index)) {
                int block = (int) ((long) rankAndUsed[0]++ * sums.length / polymorphic);
                if (!Double.isNaN(components.total())) {
                    sums[block] = sums[block].plus(components);
                    rankAndUsed[1]++;
                }
                heterozygosity.add(cursor);
            }
            visitor.accept(locus, components);
        });
        if (rankAndUsed[1] == 0) {
            throw new NoEstimateException("no polymorphic locus has calls in two treatments, in more lines than"
                    + " treatments and in more individuals than lines");
        }
        List<VarianceComponents> filled = new ArrayList<>(List.of(sums));
        filled.removeIf(VarianceComponents.ZERO::equals);
        return new FStatistics(filled, rankAndUsed[1], heterozygosity.results());
    }

    /** The polymorphic loci that were pooled. */
    public int loci() {
        return loci;
    }

    /** The components summed over loci. */
    public VarianceComponents pooled() {
        return without(-1);
    }

    /**
     * The jackknife standard error of a statistic such as {@code VarianceComponents::fSt}, leaving out in turn each of
     * up to 50 runs of neighbouring loci; NaN for a single locus.
     */
    public double standardError(ToDoubleFunction<VarianceComponents> statistic) {
        int count = blocks.size();
        double[] partial = new double[count];
        Arrays.setAll(partial, block -> statistic.applyAsDouble(without(block)));
        return count < 2 ? Double.NaN : Math.sqrt((count - 1) * new Variance(false).evaluate(partial));
    }

    /** One entry per treatment, the reference first. */
    public List<Heterozygosity> heterozygosity() {
        return heterozygosity;
    }

    private VarianceComponents without(int omitted) {
        VarianceComponents sum = VarianceComponents.ZERO;
        for (int block = 0; block < blocks.size(); block++) {
            sum = block == omitted ? sum : sum.plus(blocks.get(block));
        }
        return sum;
    }
}
