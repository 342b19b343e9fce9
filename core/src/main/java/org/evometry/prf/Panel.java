package org.evometry.prf;

import java.util.List;
import org.evometry.numerics.Work;

/** The likelihoods of all loci, each relative to its maximum, on the multiples of a step within a window. */
final class Panel {
    private final double step;
    private final long first;
    private final double[] gammas;
    private final double[] spacings;
    private final double[][] rows;

    Panel(List<Locus> loci, double step, long first, long last, Work work) {
        this.step = step;
        this.first = first;
        int size = (int) (last - first + 1);
        Curve any = loci.get(0).curve();
        int[] starts = new int[size];
        double[][] weights = new double[size][];
        gammas = new double[size];
        spacings = new double[size];
        for (int k = 0; k < size; k++) {
            double x = (first + k) * step;
            gammas[k] = GammaAxis.gamma(x);
            spacings[k] = step * GammaAxis.slope(x, gammas[k]);
            double index = any.index(x);
            starts[k] = Curve.STENCIL.first(index, any.size());
            weights[k] = Curve.STENCIL.weights(index - starts[k]);
        }
        rows = new double[loci.size()][];
        work.blocks(rows.length, 512, (block, from, to) -> {
            for (int j = from; j < to; j++) {
                rows[j] = new double[size];
                Curve curve = loci.get(j).curve();
                double maximum = loci.get(j).maximum();
                for (int k = 0; k < size; k++) {
                    double log = curve.at(starts[k], weights[k]) - maximum;
                    rows[j][k] = log > -100 ? Math.exp(log) : 0;
                }
            }
        });
    }

    double step() {
        return step;
    }

    /** The multiple of the step at which every row starts. */
    long first() {
        return first;
    }

    long last() {
        return first + rows[0].length - 1;
    }

    long cells() {
        return (long) rows.length * rows[0].length;
    }

    double gamma(int node) {
        return gammas[node];
    }

    /** The trapezoid weight of a node, in units of gamma. */
    double spacing(int node) {
        return spacings[node];
    }

    double[] row(int locus) {
        return rows[locus];
    }
}
