package org.evometry.fluctuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Sorting;

/**
 * Cultures that share one distribution, with their distinct counts in ascending order.
 *
 * @param size their final count relative to the mean of the assay
 * @param cv the variation of their final count that the distribution allows for
 * @param cultures how many cultures have each count
 */
record Stratum(double plated, double size, double cv, long[] counts, boolean[] orMore, int[] cultures) {
    /** The strata of an assay in an order that does not depend on that of its cultures, and their mean final count. */
    record Set(List<Stratum> strata, double meanFinalCount) {}

    private record Culture(double plated, double size, double cv, long key) {}

    private static final Comparator<Culture> KIND = (a, b) -> {
        if (a.plated() != b.plated()) {
            return Double.compare(a.plated(), b.plated());
        }
        return a.size() != b.size() ? Double.compare(a.size(), b.size()) : Double.compare(a.cv(), b.cv());
    };

    static Set of(Assay assay, RateMethod method, Division division, Work work) {
        work.checkCancelled();
        int n = assay.cultures();
        if (n == 0) {
            throw new NoEstimateException("there are no counts");
        }
        double[] measured = assay.measuredCounts();
        if (method.needsFinalCounts() && measured.length < n) {
            throw new NoEstimateException(method.label() + " needs the final count of every culture");
        }
        if (method.needsCv() && Double.isNaN(assay.cv())) {
            throw new NoEstimateException(method.label() + " needs the coefficient of variation of the final count");
        }
        work.checkCancelled();
        double mean = method.needsFinalCounts() ? Assay.mean(measured) : assay.meanFinalCount();
        work.checkCancelled();
        double[] expected = assay.expectedCounts();
        double[] cvs = method == RateMethod.MLG ? assay.variations() : new double[n];
        Culture[] cultures = new Culture[n];
        for (int i = 0; i < n; i++) {
            if (Double.isNaN(mean) && !Double.isNaN(expected[i])) {
                throw new NoEstimateException("only some cultures have a mean final count");
            }
            double plated = assay.platedFraction(i);
            double size = (method.needsFinalCounts() ? assay.finalCount(i) : expected[i]) / mean;
            long limit = division == Division.CONSTANT ? ConstantClones.countLimit(plated) : Long.MAX_VALUE;
            long key = assay.mutants(i) > limit ? key(limit + 1, true) : key(assay.mutants(i), assay.censored(i));
            cultures[i] = new Culture(plated, Double.isNaN(mean) ? 1 : size, cvs[i], key);
        }
        work.checkCancelled();
        Arrays.sort(cultures, Sorting.cancellable(KIND, work));
        List<Stratum> strata = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= n; to++) {
            if (to == n || KIND.compare(cultures[from], cultures[to]) != 0) {
                work.checkCancelled();
                long[] keys = new long[to - from];
                for (int i = from; i < to; i++) {
                    keys[i - from] = cultures[i].key();
                }
                strata.add(tally(cultures[from].plated(), cultures[from].size(), cultures[from].cv(), keys));
                from = to;
            }
        }
        return new Set(strata, mean);
    }

    /** A count and its censoring in one sortable number. */
    static long key(long count, boolean orMore) {
        return 2 * count + (orMore ? 1 : 0);
    }

    /** Sorts the keys in place. */
    static Stratum tally(double plated, double size, double cv, long[] keys) {
        Arrays.sort(keys);
        int distinct = 1;
        for (int i = 1; i < keys.length; i++) {
            distinct += keys[i] == keys[i - 1] ? 0 : 1;
        }
        long[] counts = new long[distinct];
        boolean[] orMore = new boolean[distinct];
        int[] cultures = new int[distinct];
        int at = -1;
        for (int i = 0; i < keys.length; i++) {
            if (i == 0 || keys[i] != keys[i - 1]) {
                counts[++at] = keys[i] / 2;
                orMore[at] = keys[i] % 2 == 1;
            }
            cultures[at]++;
        }
        return new Stratum(plated, size, cv, counts, orMore, cultures);
    }

    int total() {
        int total = 0;
        for (int n : cultures) {
            total += n;
        }
        return total;
    }

    int zeros() {
        return counts[0] == 0 ? cultures[0] : 0;
    }

    /** The count, censored or not, that this share of all the cultures does not exceed. */
    static long quantile(List<Stratum> strata, double share) {
        int total = 0;
        for (Stratum stratum : strata) {
            total += stratum.total();
        }
        long[] all = new long[total];
        int at = 0;
        for (Stratum stratum : strata) {
            for (int i = 0; i < stratum.counts.length; i++) {
                Arrays.fill(all, at, at + stratum.cultures[i], stratum.counts[i]);
                at += stratum.cultures[i];
            }
        }
        Arrays.sort(all);
        return all[(int) (share * (total - 1))];
    }
}
