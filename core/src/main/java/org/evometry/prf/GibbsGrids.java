package org.evometry.prf;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.evometry.numerics.Work;

/**
 * Draws each gamma from its conditional L(gamma) N(gamma; mu, sigma) on a grid, in constant time.
 *
 * <p>The plane of mu and sigma is cut into cells. For a cell, each locus has an alias table of its posterior under one
 * slightly wider normal. A draw from that table, kept with a chance proportional to the ratio of the two normals, is a
 * draw from the conditional. The tables depend on the cell alone, so chains share them without affecting each other.
 */
final class GibbsGrids {
    private static final double LOG_SIGMA_STEP = 0.2;
    private static final double MU_STEP_IN_SIGMAS = 0.4;
    private static final double WIDENING = 1.35;
    private static final int TRIES = 200;
    private static final int CACHED_TABLES = 100_000;

    private record Cell(long column, int row) {
        @Override
        public int hashCode() {
            return Long.hashCode(column) * 92_821 + row;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Cell cell && cell.column == column && cell.row == row;
        }
    }

    /** For each locus, triples of a threshold and the two values of z, under {@code wide}, that it chooses between. */
    private record Tables(Normal wide, float[][] aliases) {}

    private final List<Locus> loci;
    private final Work work;
    private final Map<Cell, Tables> cache = new ConcurrentHashMap<>();

    GibbsGrids(List<Locus> loci, Work work) {
        this.loci = loci;
        this.work = work;
    }

    GammaStep step(UniformRandomProvider random) {
        return new Step(random);
    }

    /** Draws one gamma from a grid made for this very normal: slow, but as good for an outlier as for any locus. */
    static double drawAlone(Locus locus, Normal normal, UniformRandomProvider random) {
        Lattice lattice = normal.posterior(locus, Lattice.FOR_QUANTILES);
        double[] weights = new double[lattice.size()];
        lattice.normalise(weights);
        int node = 0;
        for (double left = random.nextDouble() - weights[0]; left > 0 && node < weights.length - 1; ) {
            left -= weights[++node];
        }
        return GammaAxis.gamma(lattice.position(node));
    }

    /**
     * Tries every locus, then those that were rejected, and so on. Choices are made by sign bits rather than branches,
     * which a processor could not predict.
     */
    private final class Step implements GammaStep {
        private final UniformRandomProvider random;
        private final ContinuousSampler exponential;
        private final int[] waiting = new int[loci.size()];

        Step(UniformRandomProvider random) {
            this.random = random;
            exponential = ZigguratSampler.Exponential.of(random);
        }

        @Override
        public void update(double[] gammas, Normal normal, int sweep) {
            Tables tables = tables(normal);
            for (int j = 0; j < waiting.length; j++) {
                waiting[j] = j;
            }
            int left = waiting.length;
            for (int round = 0; left > 0 && round < TRIES; round++) {
                left = tryWaiting(left, gammas, normal, tables);
            }
            for (int i = 0; i < left; i++) {
                work.checkCancelled();
                gammas[waiting[i]] = drawAlone(loci.get(waiting[i]), normal, random);
            }
        }

        /** Returns how many loci were rejected, having moved them to the front of the queue. */
        private int tryWaiting(int count, double[] gammas, Normal normal, Tables tables) {
            Normal wide = tables.wide();
            // In z under the wide normal, the log ratio of the two is -steepness (z - peak)^2 up to a constant.
            double ratio = wide.sigma() * wide.sigma() / (normal.sigma() * normal.sigma());
            double steepness = (ratio - 1) / 2;
            double peak = wide.z(normal.mu()) * ratio / (ratio - 1);
            int rejected = 0;
            for (int i = 0; i < count; i++) {
                int j = waiting[i];
                float[] alias = tables.aliases()[j];
                long bits = random.nextLong();
                int slot = 3 * (int) (((bits >>> 32) * (alias.length / 3)) >>> 32);
                int side = Float.floatToRawIntBits(alias[slot] - (int) (bits & 0xFFFFFF) * 0x1p-24f) >>> 31;
                double z = alias[slot + 1 + side];
                gammas[j] = wide.mu() + wide.sigma() * z;
                double margin = exponential.sample() - steepness * (z - peak) * (z - peak);
                waiting[rejected] = j;
                rejected += (int) (Double.doubleToRawLongBits(margin) >>> 63);
            }
            return rejected;
        }
    }

    private Tables tables(Normal normal) {
        int row = (int) Math.floor(Math.log(normal.sigma()) / LOG_SIGMA_STEP);
        double lowest = Math.exp(row * LOG_SIGMA_STEP);
        Cell cell = new Cell(Math.round(normal.mu() / (MU_STEP_IN_SIGMAS * lowest)), row);
        Tables tables = cache.get(cell);
        if (tables == null) {
            if (cache.size() >= Math.max(6, CACHED_TABLES / loci.size())) {
                evictFarthestFrom(cell);
            }
            Normal wide = new Normal(cell.column() * MU_STEP_IN_SIGMAS * lowest, WIDENING * lowest);
            tables = cache.computeIfAbsent(cell, key -> build(wide));
        }
        return tables;
    }

    private void evictFarthestFrom(Cell cell) {
        Comparator<Cell> nearness = Comparator.comparingLong(
                other -> Math.abs(other.column() - cell.column()) + Math.abs(other.row() - cell.row()));
        List<Cell> farthestFirst =
                List.copyOf(cache.keySet()).stream().sorted(nearness.reversed()).toList();
        farthestFirst.subList(0, (farthestFirst.size() + 3) / 4).forEach(cache::remove);
    }

    private Tables build(Normal wide) {
        float[][] aliases = new float[loci.size()][];
        for (int j = 0; j < aliases.length; j++) {
            work.checkCancelled();
            aliases[j] = alias(wide.posterior(loci.get(j), Lattice.FOR_QUANTILES), wide);
        }
        return new Tables(wide, aliases);
    }

    /** Vose's method: each slot below the mean weight is topped up from one above it. */
    private static float[] alias(Lattice lattice, Normal wide) {
        int size = lattice.size();
        double[] weights = new double[size];
        lattice.normalise(weights);
        float[] table = new float[3 * size];
        int[] stacks = new int[size];
        int small = 0;
        int large = size;
        for (int i = 0; i < size; i++) {
            weights[i] *= size;
            table[3 * i] = 1;
            table[3 * i + 1] = (float) wide.z(GammaAxis.gamma(lattice.position(i)));
            stacks[weights[i] < 1 ? small++ : --large] = i;
        }
        while (small > 0 && large < size) {
            int poor = stacks[--small];
            int rich = stacks[large];
            // A slot keeps its own value if a 24-bit uniform is at most this, so a negligible one is never drawn.
            table[3 * poor] = (float) (weights[poor] - 0x1p-25);
            table[3 * poor + 2] = table[3 * rich + 1];
            weights[rich] -= 1 - weights[poor];
            if (weights[rich] < 1) {
                large++;
                stacks[small++] = rich;
            }
        }
        return table;
    }
}
