package org.evometry.scan;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.evometry.numerics.Work;

/**
 * The allele count of a Wright-Fisher population after many generations. A small population takes one draw from the
 * exact distribution, a power of the transition matrix; a large one is stepped through its generations.
 */
final class Drift {
    static final int LARGEST_TABULATED = 512;

    /** Smaller probabilities are dropped, since subnormal numbers make arithmetic slow. */
    private static final double NEGLIGIBLE = 1e-100;

    private final int copies;
    private final int generations;
    private final double selection;
    private final double[] logFactorials;
    private final double[][] cumulative;

    Drift(int copies, int generations, double selection, boolean tabulate, Work work) {
        this.copies = copies;
        this.generations = generations;
        this.selection = selection;
        logFactorials = new double[copies + 1];
        for (int k = 2; k <= copies; k++) {
            logFactorials[k] = logFactorials[k - 1] + StrictMath.log(k);
        }
        cumulative = tabulate ? transitions(work) : new double[0][];
        for (double[] row : cumulative) {
            for (int k = 1; k <= copies; k++) {
                row[k] += row[k - 1];
            }
        }
    }

    int evolve(int start, UniformRandomProvider random, Work work) {
        if (cumulative.length > 0) {
            double[] row = cumulative[start];
            double target = random.nextDouble() * row[copies];
            int low = 0;
            for (int span = copies + 1; span > 1; span -= span / 2) {
                low += row[low + span / 2 - 1] <= target ? span / 2 : 0;
            }
            return low;
        }
        work.checkCancelled();
        int count = start;
        for (int g = 0; g < generations && count > 0 && count < copies; g++) {
            count = binomial(afterSelection(count), random);
        }
        return count;
    }

    private double afterSelection(int count) {
        return Math.min(1, count * (1 + selection) / (copies + count * selection));
    }

    private double probability(int k, double p) {
        if (p == 0 || p == 1) {
            return k == p * copies ? 1 : 0;
        }
        return StrictMath.exp(logFactorials[copies]
                - logFactorials[k]
                - logFactorials[copies - k]
                + k * StrictMath.log(p)
                + (copies - k) * StrictMath.log1p(-p));
    }

    /** Inversion that works outward from the mode, so its time follows the standard deviation. */
    private int binomial(double p, UniformRandomProvider random) {
        int mode = Math.min(copies, (int) ((copies + 1) * p));
        double odds = p / (1 - p);
        double up = probability(mode, p);
        double down = up;
        double left = random.nextDouble() - up;
        for (int step = 1; left > 0 && up + down > NEGLIGIBLE; step++) {
            up = mode + step > copies ? 0 : up * odds * (copies - mode - step + 1) / (mode + step);
            left -= up;
            if (left <= 0) {
                return mode + step;
            }
            down = mode - step < 0 ? 0 : down / odds * (mode - step + 1) / (copies - mode + step);
            left -= down;
            if (left <= 0) {
                return mode - step;
            }
        }
        return mode;
    }

    private double[][] transitions(Work work) {
        double[][] step = new double[copies + 1][copies + 1];
        double[][] all = new double[copies + 1][copies + 1];
        for (int from = 0; from <= copies; from++) {
            double p = from == copies ? 1 : afterSelection(from);
            Arrays.setAll(step[from], to -> probability(to, p));
            all[from][from] = 1;
        }
        for (int rest = generations; rest > 0; rest /= 2) {
            all = rest % 2 == 1 ? multiply(all, step, work) : all;
            step = rest > 1 ? multiply(step, step, work) : step;
        }
        return all;
    }

    private static double[][] multiply(double[][] left, double[][] right, Work work) {
        double[][] product = new double[left.length][left.length];
        for (int i = 0; i < left.length; i++) {
            work.checkCancelled();
            for (int k = 0; k < left.length; k++) {
                if (left[i][k] > NEGLIGIBLE) {
                    addMultiple(left[i][k], right[k], product[i]);
                }
            }
        }
        return product;
    }

    private static void addMultiple(double factor, double[] row, double[] total) {
        for (int j = 0; j < total.length; j++) {
            total[j] += factor * row[j];
        }
    }
}
