package org.evometry.prf;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.evometry.numerics.Work;

/**
 * The marginal log-likelihood, the sum over loci of ln Z with Z the integral of L(gamma) N(gamma; mu, sigma).
 *
 * <p>Most loci are integrated on a shared {@link Panel}, by one dot product each. A locus too sharp for the panel, or
 * too far out in the normal's tail, gets a {@link Lattice} of its own. Not safe to share between threads.
 */
final class Marginal {
    /**
     * The log-likelihood at a point, with sums over loci of posterior moments of z = (gamma - mu) / sigma. They give
     * the EM step, and the gradient and Hessian in mu / sigma and ln sigma.
     */
    record Value(
            double logLikelihood, double z, double zSquared, double varianceZ, double covariance, double varianceZ2) {}

    private static final int BLOCK = 1024;
    private static final double WINDOW = 9;
    private static final double SMALLEST_SHARE = 3e-7;
    private static final double RESOLVED = 0.8;
    private static final int MOST_NODES = 512;
    private static final long CACHED_CELLS = 12_000_000;

    private final List<Locus> loci;
    private final Work work;
    private final double usualCurvature;
    private final double sumOfMaxima;
    private final Deque<Panel> panels = new ArrayDeque<>();

    Marginal(List<Locus> loci, Work work) {
        this.loci = loci;
        this.work = work.part(0);
        double[] curvatures =
                loci.stream().mapToDouble(Locus::curvature).sorted().toArray();
        usualCurvature = curvatures[(int) (0.98 * curvatures.length)];
        sumOfMaxima = loci.stream().mapToDouble(Locus::maximum).sum();
    }

    int size() {
        return loci.size();
    }

    /** What must be added to every log-likelihood from this class, which are kept small for the sake of rounding. */
    double offset() {
        return sumOfMaxima;
    }

    /** The value at a normal of positive width. */
    Value evaluate(Normal normal) {
        double[] sums = sum(normal, true, new double[loci.size()]);
        return new Value(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]);
    }

    /** The log-likelihood alone, at a normal of positive width. Writes each locus's share of it. */
    double logLikelihood(Normal normal, double[] shares) {
        return sum(normal, false, shares)[0];
    }

    private double[] sum(Normal normal, boolean withMoments, double[] shares) {
        Rule rule = new Rule(normal);
        double[][] parts = new double[(loci.size() + BLOCK - 1) / BLOCK][6];
        work.blocks(loci.size(), BLOCK, (block, from, to) -> {
            double[] m = new double[5];
            double[] part = parts[block];
            for (int j = from; j < to; j++) {
                if (!rule.integrate(j, withMoments, m)) {
                    work.checkCancelled();
                    integrateAlone(loci.get(j), normal, m);
                }
                shares[j] = m[0];
                part[0] += m[0];
                part[1] += m[1];
                part[2] += m[2];
                part[3] += m[2] - m[1] * m[1];
                part[4] += m[3] - m[1] * m[2];
                part[5] += m[4] - m[2] * m[2];
            }
        });
        double[] sums = new double[6];
        for (double[] part : parts) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += part[i];
            }
        }
        return sums;
    }

    /** Writes ln Z and the first four moments of z. */
    private static void integrateAlone(Locus locus, Normal normal, double[] moments) {
        Lattice lattice = normal.posterior(locus, Lattice.FOR_INTEGRALS);
        double[] weights = new double[lattice.size()];
        moments[0] = lattice.normalise(weights) - locus.maximum();
        for (int power = 1; power < moments.length; power++) {
            moments[power] = 0;
        }
        for (int i = 0; i < weights.length; i++) {
            double z = normal.z(GammaAxis.gamma(lattice.position(i)));
            double term = weights[i];
            for (int power = 1; power < moments.length; power++) {
                term *= z;
                moments[power] += term;
            }
        }
    }

    /** A recent panel of about this step that covers the window, or a new one with room to spare. */
    private Panel panel(double step, Normal normal, double from, double to) {
        for (Panel panel : panels) {
            if ((panel.step() == step || panel.step() == step / 2)
                    && panel.first() * panel.step() <= from
                    && panel.last() * panel.step() >= to) {
                panels.remove(panel);
                panels.addFirst(panel);
                return panel;
            }
        }
        long first = (long) Math.floor(normal.position(-2 * WINDOW) / step);
        long last = (long) Math.ceil(normal.position(2 * WINDOW) / step);
        if (last - first > 2 * MOST_NODES) {
            first = (long) Math.floor(from / step);
            last = (long) Math.ceil(to / step);
        }
        long room = CACHED_CELLS - (last - first + 1) * loci.size();
        while (panels.size() > 32
                || (panels.size() > 1 && panels.stream().mapToLong(Panel::cells).sum() > room)) {
            panels.removeLast();
        }
        Panel panel = new Panel(loci, step, first, last, work);
        panels.addFirst(panel);
        return panel;
    }

    /** The trapezoid weights of one normal on a panel. */
    private final class Rule {
        private final Panel panel;
        private final int offset;
        private final double[] weights;
        private final double[] z;
        private final double sharpest;

        Rule(Normal normal) {
            double far = Math.abs(normal.mu()) + 6 * normal.sigma();
            double ownCurvature = Math.pow(GammaAxis.slope(GammaAxis.position(far), far) / normal.sigma(), 2);
            double from = normal.position(-WINDOW);
            double to = normal.position(WINDOW);
            double wanted =
                    Math.max(Math.sqrt(RESOLVED / (ownCurvature + usualCurvature)), 2 * (to - from) / MOST_NODES);
            panel = panel(Math.min(0.125, Math.scalb(1.0, Math.getExponent(wanted))), normal, from, to);
            double step = panel.step();
            sharpest = RESOLVED / (step * step) - ownCurvature;
            long first = (long) Math.floor(from / step);
            offset = (int) (first - panel.first());
            weights = new double[(int) ((long) Math.ceil(to / step) - first + 1)];
            z = new double[weights.length];
            double height = 1 / (normal.sigma() * Math.sqrt(2 * Math.PI));
            for (int k = 0; k < weights.length; k++) {
                z[k] = normal.z(panel.gamma(offset + k));
                weights[k] = height * panel.spacing(offset + k) * Math.exp(-z[k] * z[k] / 2);
            }
        }

        /** Writes ln Z and, if asked, four moments of z. Returns false if this rule cannot be trusted for the locus. */
        boolean integrate(int locus, boolean withMoments, double[] moments) {
            if (loci.get(locus).curvature() > sharpest) {
                return false;
            }
            double[] row = panel.row(locus);
            double total = withMoments ? withMoments(row, moments) : total(row);
            moments[0] = Math.log(total);
            return total > SMALLEST_SHARE;
        }

        private double total(double[] row) {
            double even = 0;
            double odd = 0;
            int k = 0;
            for (; k + 1 < weights.length; k += 2) {
                even += row[offset + k] * weights[k];
                odd += row[offset + k + 1] * weights[k + 1];
            }
            return even + odd + (k < weights.length ? row[offset + k] * weights[k] : 0);
        }

        private double withMoments(double[] row, double[] moments) {
            double total = 0;
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int k = 0; k < weights.length; k++) {
                double term = row[offset + k] * weights[k];
                double square = z[k] * z[k];
                total += term;
                first += term * z[k];
                second += term * square;
                third += term * z[k] * square;
                fourth += term * square * square;
            }
            moments[1] = first / total;
            moments[2] = second / total;
            moments[3] = third / total;
            moments[4] = fourth / total;
            return total;
        }
    }
}
