package org.evometry.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.evometry.numerics.Seed;

/**
 * The rearrangements of a design against which a scan is judged. The observed one is not among them.
 *
 * @param orders each a permutation of the lines, or of the samples, to be read against the design's own slots
 */
record Relabellings(boolean ofIndividuals, List<int[]> orders) {
    static Relabellings none() {
        return new Relabellings(false, List.of());
    }

    static Relabellings allPartitions(Design design) {
        List<int[]> orders = new ArrayList<>();
        enumerate(design.treatmentSizes(), orders);
        return new Relabellings(false, orders.subList(1, orders.size()));
    }

    static Relabellings ofLines(Design design, int count, Seed seed) {
        return new Relabellings(false, shuffles(design.lineCount(), count, seed));
    }

    static Relabellings ofIndividuals(Design design, int count, Seed seed) {
        return new Relabellings(true, shuffles(design.samples().size(), count, seed));
    }

    /** The ways to split the lines into groups of these sizes, where groups of equal size are interchangeable. */
    static double partitions(int[] sizes) {
        double ways = 1;
        int placed = 0;
        for (int t = 0; t < sizes.length; t++) {
            for (int k = 1; k <= sizes[t]; k++) {
                ways = ways * ++placed / k;
            }
            int alike = 1;
            for (int earlier = 0; earlier < t; earlier++) {
                alike += sizes[earlier] == sizes[t] ? 1 : 0;
            }
            ways /= alike;
        }
        return Math.rint(ways);
    }

    private static List<int[]> shuffles(int units, int count, Seed seed) {
        UniformRandomProvider random = seed.generator();
        int[] identity = IntStream.range(0, units).toArray();
        List<int[]> orders = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            orders.add(ArraySampler.shuffle(random, identity.clone()));
        }
        return orders;
    }

    /**
     * Deals the lines out in turn, backtracking without recursion. A line opens a group only if every earlier group of
     * that size is open, so each partition appears once; the observed one comes first.
     */
    private static void enumerate(int[] sizes, List<int[]> orders) {
        int lines = IntStream.of(sizes).sum();
        int[] start = new int[sizes.length];
        int[] previousAlike = new int[sizes.length];
        for (int t = 0; t < sizes.length; t++) {
            start[t] = t == 0 ? 0 : start[t - 1] + sizes[t - 1];
            previousAlike[t] = -1;
            for (int earlier = 0; earlier < t; earlier++) {
                previousAlike[t] = sizes[earlier] == sizes[t] ? earlier : previousAlike[t];
            }
        }
        int[] filled = new int[sizes.length];
        int[] group = new int[lines];
        int[] order = new int[lines];
        int line = 0;
        int candidate = 0;
        while (true) {
            if (line == lines) {
                orders.add(order.clone());
            }
            if (line == lines || candidate == sizes.length) {
                if (line == 0) {
                    return;
                }
                line--;
                filled[group[line]]--;
                candidate = group[line] + 1;
            } else if (filled[candidate] < sizes[candidate]
                    && (previousAlike[candidate] < 0 || filled[previousAlike[candidate]] > 0)) {
                order[start[candidate] + filled[candidate]++] = line;
                group[line++] = candidate;
                candidate = 0;
            } else {
                candidate++;
            }
        }
    }
}
