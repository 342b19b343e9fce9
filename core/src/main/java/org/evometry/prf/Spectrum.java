package org.evometry.prf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The site-frequency spectrum of one locus: how many sites carry the derived allele (or, once folded, the minor allele)
 * in 1, 2, ... of the sampled chromosomes. Sites may be fractional, as they are after projection. A masked count was
 * not observed, which differs from being zero: it is left out of the model too.
 */
public final class Spectrum {
    public static final int MAX_SAMPLE_SIZE = 100_000;
    public static final double MAX_SITES = 1e9;

    /** Projection weights below this share of the largest cannot change a sum of doubles. */
    private static final double NEGLIGIBLE = 1e-18;

    private final int sampleSize;
    private final boolean folded;
    private final int[] counts;
    private final double[] sites;
    private final List<Integer> masked;

    private Spectrum(int sampleSize, boolean folded, int[] counts, double[] sites, List<Integer> masked) {
        this.sampleSize = sampleSize;
        this.folded = folded;
        this.counts = counts;
        this.sites = sites;
        this.masked = masked;
    }

    /** The sites with 1, 2, ..., n - 1 derived copies; the sample size n is one more than their number. */
    public static Spectrum unfolded(double... sites) {
        Builder builder = builder(sites.length + 1, false);
        for (int i = 0; i < sites.length; i++) {
            builder.add(i + 1, sites[i]);
        }
        return builder.build();
    }

    /**
     * Starts an empty spectrum.
     *
     * @throws IllegalArgumentException unless the sample holds 2 to {@link #MAX_SAMPLE_SIZE} chromosomes
     */
    public static Builder builder(int sampleSize, boolean folded) {
        return new Builder(sampleSize, folded);
    }

    public int sampleSize() {
        return sampleSize;
    }

    public boolean folded() {
        return folded;
    }

    /** The largest count that the spectrum can hold: n - 1, or n / 2 when folded. */
    public int largestCount() {
        return folded ? sampleSize / 2 : sampleSize - 1;
    }

    /** The counts that have sites, in rising order. */
    public int[] counts() {
        return counts.clone();
    }

    public double sites(int count) {
        int index = Arrays.binarySearch(counts, count);
        return index < 0 ? 0 : sites[index];
    }

    /** The counts that were not observed, in rising order. */
    public List<Integer> masked() {
        return masked;
    }

    /** The number of polymorphic sites, S. */
    public double segregatingSites() {
        double total = 0;
        for (double value : sites) {
            total += value;
        }
        return total;
    }

    /** S divided by its neutral expectation at theta = 1, which is the sum of 1/i when no count is masked. */
    public double wattersonTheta() {
        double total = segregatingSites();
        if (total == 0) {
            return 0;
        }
        double neutral = 0;
        for (int i = sampleSize - 1; i >= 1; i--) {
            neutral += 1.0 / i;
        }
        for (int i : masked) {
            neutral -= 1.0 / i + (folded && 2 * i != sampleSize ? 1.0 / (sampleSize - i) : 0);
        }
        return total / neutral;
    }

    /** The spectrum of minor alleles. A count is masked if either of the two that it joins is. */
    public Spectrum fold() {
        return folded ? this : builder(sampleSize, true).add(this).build();
    }

    /**
     * The expected spectrum of a smaller sample drawn without replacement from this one.
     *
     * @throws IllegalArgumentException if the size is larger than this sample, or any count is masked
     */
    public Spectrum project(int size) {
        return size == sampleSize ? this : builder(size, folded).add(this).build();
    }

    /** Collects the sites of one spectrum. */
    public static final class Builder {
        private final int sampleSize;
        private final boolean folded;
        private final TreeMap<Integer, double[]> sites = new TreeMap<>();
        private final TreeSet<Integer> masked = new TreeSet<>();

        private Builder(int sampleSize, boolean folded) {
            if (sampleSize < 2 || sampleSize > MAX_SAMPLE_SIZE) {
                throw new IllegalArgumentException(
                        "the sample size must be from 2 to " + MAX_SAMPLE_SIZE + " chromosomes, not " + sampleSize);
            }
            this.sampleSize = sampleSize;
            this.folded = folded;
        }

        /** Adds sites with this many derived copies. Those with none or all are not polymorphic, and are ignored. */
        public Builder add(int count, double number) {
            requireCount(count, sampleSize);
            if (!(number >= 0 && number < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("a number of sites must be finite and not negative, not " + number);
            }
            if (count > 0 && count < sampleSize && number > 0) {
                sites.computeIfAbsent(place(count), key -> new double[1])[0] += number;
            }
            return this;
        }

        /**
         * Adds sites seen in a sample at least as large as this one. Each gives count k the hypergeometric weight
         * C(count, k) C(called - count, m - k) / C(called, m), where m is this sample size.
         */
        public Builder addProjected(int count, int called, double number) {
            requireCount(count, called);
            if (called < sampleSize) {
                throw new IllegalArgumentException(
                        "a sample of " + called + " chromosomes cannot be projected up to " + sampleSize);
            }
            if (called == sampleSize) {
                return add(count, number);
            }
            int mode = (int) ((count + 1.0) * (sampleSize + 1.0) / (called + 2.0));
            int low = mode;
            double weight = 1;
            while (low > Math.max(0, sampleSize + count - called) && weight > NEGLIGIBLE) {
                weight /= ratio(--low, count, called);
            }
            double first = weight;
            double total = weight;
            int high = low;
            while (high < Math.min(count, sampleSize) && (high < mode || weight > NEGLIGIBLE)) {
                weight *= ratio(high++, count, called);
                total += weight;
            }
            weight = first / total;
            for (int k = low; k < high; k++) {
                add(k, number * weight);
                weight *= ratio(k, count, called);
            }
            return add(high, number * weight);
        }

        /** Adds every site and mask of another spectrum, projecting and folding it as needed. */
        public Builder add(Spectrum other) {
            if (other.folded && !folded) {
                throw new IllegalArgumentException("a folded spectrum cannot be unfolded");
            }
            if (other.sampleSize < sampleSize) {
                throw new IllegalArgumentException(
                        "a sample of " + other.sampleSize + " chromosomes cannot be projected up to " + sampleSize);
            }
            if (other.sampleSize > sampleSize && !other.masked.isEmpty()) {
                throw new IllegalArgumentException("a spectrum with masked counts cannot be projected");
            }
            for (int i = 0; i < other.counts.length; i++) {
                addProjected(other.counts[i], other.sampleSize, other.sites[i]);
            }
            other.masked.forEach(this::mask);
            return this;
        }

        /** Marks a count as not observed, discarding any sites that it has. */
        public Builder mask(int count) {
            requireCount(count, sampleSize);
            if (count > 0 && count < sampleSize) {
                masked.add(place(count));
            }
            return this;
        }

        /**
         * The spectrum so far.
         *
         * @throws IllegalArgumentException if it has more than {@link #MAX_SITES} polymorphic sites
         */
        public Spectrum build() {
            sites.keySet().removeAll(masked);
            int[] counts = new int[sites.size()];
            double[] numbers = new double[counts.length];
            int index = 0;
            for (Map.Entry<Integer, double[]> entry : sites.entrySet()) {
                counts[index] = entry.getKey();
                numbers[index++] = entry.getValue()[0];
            }
            Spectrum spectrum = new Spectrum(sampleSize, folded, counts, numbers, List.copyOf(masked));
            if (spectrum.segregatingSites() > MAX_SITES) {
                throw new IllegalArgumentException("a spectrum may hold at most a billion polymorphic sites");
            }
            return spectrum;
        }

        /** The hypergeometric weight of k + 1 over that of k. */
        private double ratio(int k, int count, int called) {
            return (double) (count - k) * (sampleSize - k) / ((k + 1.0) * (called - count - sampleSize + k + 1.0));
        }

        private int place(int count) {
            return folded ? Math.min(count, sampleSize - count) : count;
        }

        private static void requireCount(int count, int size) {
            if (count < 0 || count > size) {
                throw new IllegalArgumentException("a count of " + count + " cannot occur in a sample of " + size);
            }
        }
    }
}
