package org.evometry.prf.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The polymorphic sites of one locus, by how many chromosomes were called and how many carry the derived allele. */
public final class Tally {
    /** Sites that share their counts. */
    public record Sites(int derived, int called, double number) {}

    private final String name;
    private final Map<Long, Double> sites = new TreeMap<>();
    private final List<Integer> masked = new ArrayList<>();
    private int sampleSize;
    private boolean folded;
    private String trouble = "";

    public Tally(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    /** The number of chromosomes at a site with no missing calls. */
    public int sampleSize() {
        return sampleSize;
    }

    /** Whether the source held minor alleles already. */
    public boolean folded() {
        return folded;
    }

    public List<Integer> masked() {
        return List.copyOf(masked);
    }

    /** Why the locus can have no spectrum; otherwise empty. */
    public String trouble() {
        return trouble;
    }

    public List<Sites> sites() {
        List<Sites> all = new ArrayList<>(sites.size());
        sites.forEach((key, number) -> all.add(new Sites(key.intValue(), (int) (key >>> 32), number)));
        return all;
    }

    public void add(int derived, int called, double number) {
        sites.merge((long) called << 32 | derived, number, Double::sum);
    }

    void raiseSampleSize(int size) {
        sampleSize = Math.max(sampleSize, size);
    }

    void markFolded() {
        folded = true;
    }

    void mask(int count) {
        masked.add(count);
    }

    void fail(String reason) {
        trouble = reason;
    }
}
