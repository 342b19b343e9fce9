package org.evometry.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Merges loci into regions as they arrive, in any order. */
public final class Regions {
    /** A run of loci on one chromosome; {@code peak} has the largest F, and among equals the lowest position. */
    public record Region(String chromosome, long start, long end, int loci, ScanResult.Row peak) {}

    private static final Comparator<ScanResult.Row> STRENGTH = Comparator.comparingDouble(
                    (ScanResult.Row row) -> row.test().f())
            .thenComparingLong(row -> -row.locus().position());

    private final long gap;
    private final Map<String, TreeMap<Long, Region>> byChromosome = new LinkedHashMap<>();

    /** Loci at most {@code gap} base pairs apart share a region. */
    public Regions(long gap) {
        if (gap < 0) {
            throw new IllegalArgumentException("The gap cannot be negative");
        }
        this.gap = gap;
    }

    /** Adds a locus; one without a place is ignored. */
    public void add(ScanResult.Row row) {
        Locus locus = row.locus();
        if (!locus.isPlaced()) {
            return;
        }
        TreeMap<Long, Region> regions = byChromosome.computeIfAbsent(locus.chromosome(), name -> new TreeMap<>());
        Region region = new Region(locus.chromosome(), locus.position(), locus.position(), 1, row);
        Map.Entry<Long, Region> before = regions.floorEntry(locus.position());
        Map.Entry<Long, Region> after = regions.higherEntry(locus.position());
        if (before != null && locus.position() - before.getValue().end() <= gap) {
            region = join(before.getValue(), region);
        }
        if (after != null && after.getKey() - locus.position() <= gap) {
            region = join(region, after.getValue());
            regions.remove(after.getKey());
        }
        regions.put(region.start(), region);
    }

    /** The regions by chromosome, in order of position. */
    public List<Region> list() {
        List<Region> all = new ArrayList<>();
        byChromosome.values().forEach(regions -> all.addAll(regions.values()));
        return all;
    }

    private static Region join(Region left, Region right) {
        return new Region(
                left.chromosome(),
                left.start(),
                Math.max(left.end(), right.end()),
                left.loci() + right.loci(),
                STRENGTH.compare(left.peak(), right.peak()) >= 0 ? left.peak() : right.peak());
    }
}
