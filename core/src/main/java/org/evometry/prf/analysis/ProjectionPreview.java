package org.evometry.prf.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.evometry.numerics.Work;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.prf.io.Tally;

/**
 * What projection to each sample size would leave, over all loci. Both arrays are indexed by that size.
 *
 * @param usable the polymorphic sites with at least that many calls
 * @param segregating how many of them are expected to be polymorphic in the smaller sample
 */
record ProjectionPreview(double[] usable, double[] segregating) {
    static ProjectionPreview of(List<Tally> loci, Work work) {
        Tally all = new Tally("");
        int largest = 0;
        for (Tally locus : loci) {
            work.checkCancelled();
            largest = Math.max(largest, locus.sampleSize());
            for (Tally.Sites sites : locus.sites()) {
                all.add(Math.min(sites.derived(), sites.called() - sites.derived()), sites.called(), sites.number());
            }
        }
        double[] usable = new double[largest + 1];
        double[] lost = new double[largest + 1];
        for (Tally.Sites sites : all.sites()) {
            work.checkCancelled();
            usable[sites.called()] += sites.number();
            addChanceOfOnly(sites.derived(), sites, lost);
            addChanceOfOnly(sites.called() - sites.derived(), sites, lost);
        }
        double[] segregating = new double[largest + 1];
        for (int size = largest; size >= 2; size--) {
            usable[size] += size < largest ? usable[size + 1] : 0;
            segregating[size] = usable[size] - lost[size];
        }
        return new ProjectionPreview(usable, segregating);
    }

    /** The size that leaves the most polymorphic sites. */
    int best() {
        int best = 2;
        for (int size = 3; size < segregating.length; size++) {
            best = segregating[size] >= segregating[best] ? size : best;
        }
        return best;
    }

    Figure figure(String title) {
        int[] sizes = IntStream.range(2, usable.length).toArray();
        double[] x = IntStream.of(sizes).asDoubleStream().toArray();
        return Figure.of(
                title,
                Panel.of(
                        Axis.linear("Sample size after projection (chromosomes)"),
                        Axis.linear("Sites").withLimits(0, Double.NaN),
                        Layer.line(
                                "With enough calls",
                                x,
                                IntStream.of(sizes).mapToDouble(m -> usable[m]).toArray()),
                        Layer.line(
                                "Still polymorphic",
                                x,
                                IntStream.of(sizes)
                                        .mapToDouble(m -> segregating[m])
                                        .toArray()),
                        Layer.vertical("Most polymorphic sites", best())));
    }

    /** Adds, for each size m, the sites at which all m chromosomes drawn carry an allele that has this many copies. */
    private static void addChanceOfOnly(int copies, Tally.Sites sites, double[] lost) {
        double chance = 1;
        for (int size = 1; size <= copies && chance > 1e-18; size++) {
            chance *= (copies - size + 1.0) / (sites.called() - size + 1);
            lost[size] += sites.number() * chance;
        }
    }
}
