package org.evometry.scan.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.evometry.plot.Axis;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.scan.Genome;
import org.evometry.scan.Locus;
import org.evometry.scan.Rule;
import org.evometry.scan.analysis.ScanTables.Threshold;

/** Scores along the genome. Loci without a place follow the last chromosome, in their order. */
final class Manhattan {
    private static final int COLUMNS = 1500;
    private static final int BLUE = 0;
    private static final int HIGHLIGHT = 1;

    /** The share of the axis for the gaps between chromosomes, and the same again for unplaced loci. */
    private static final double SPARE = 0.04;

    private record Lane(int parity, double offset) {}

    private final Map<String, Lane> lanes = new HashMap<>();
    private final List<Axis.Tick> ticks = new ArrayList<>();
    private final PointCloud[] ordinary = {new PointCloud(COLUMNS), new PointCloud(COLUMNS)};
    private final PointCloud significant = new PointCloud(COLUMNS);

    /** Loci of infinite F: those not called, and those called. */
    private final PointCloud[] infinite = {new PointCloud(COLUMNS), new PointCloud(COLUMNS)};

    private final int loci;
    private final double placedLength;
    private final double unplacedLength;
    private int seen;
    private boolean anyUnplaced;
    private double highest;

    Manhattan(Genome genome) {
        loci = genome.size();
        List<Genome.Chromosome> chromosomes = genome.chromosomes();
        double span = chromosomes.stream()
                .mapToDouble(c -> c.last() - c.first() + 1.0)
                .sum();
        double gap = SPARE * span / Math.max(1, chromosomes.size());
        double offset = 0;
        for (Genome.Chromosome chromosome : chromosomes) {
            double length = chromosome.last() - chromosome.first() + 1.0 + gap;
            lanes.put(chromosome.name(), new Lane(lanes.size() % 2, offset + gap / 2 - (double) chromosome.first()));
            if (length * COLUMNS > span) {
                ticks.add(new Axis.Tick(offset + length / 2, chromosome.name()));
            }
            offset += length;
        }
        placedLength = offset;
        unplacedLength = chromosomes.isEmpty() ? loci + 1 : SPARE * offset;
    }

    /** Takes every locus in turn; the score is NaN for one that is not shown, and infinite if its F is. */
    void add(Locus locus, double score, boolean called) {
        seen++;
        if (Double.isNaN(score)) {
            return;
        }
        Lane lane = locus.isPlaced() ? lanes.get(locus.chromosome()) : null;
        anyUnplaced |= lane == null;
        double x = lane == null
                ? placedLength + unplacedLength * seen / (loci + 1)
                : lane.offset() + (double) locus.position();
        int column = (int) (COLUMNS * x / (placedLength + unplacedLength));
        if (Double.isInfinite(score)) {
            infinite[called ? 1 : 0].add(column, x, 0);
        } else {
            highest = Math.max(highest, score);
            (called ? significant : ordinary[lane == null ? lanes.size() % 2 : lane.parity()]).add(column, x, score);
        }
    }

    Panel panel(List<Threshold> thresholds, boolean permuted) {
        List<Layer> layers = new ArrayList<>(List.of(ordinary[0].layer("", BLUE), ordinary[1].layer("", Layer.GREY)));
        if (!significant.isEmpty()) {
            layers.add(significant.layer("Significant", HIGHLIGHT));
        }
        double top = highest;
        for (Threshold threshold : thresholds) {
            if (!Double.isNaN(threshold.pValue()) && (permuted || threshold.rule() != Rule.FAMILY_WISE)) {
                top = Math.max(top, PointCloud.score(threshold.pValue()));
                layers.add(line(threshold));
            }
        }
        for (int called = 0; called < 2; called++) {
            if (!infinite[called].isEmpty()) {
                Layer layer = called == 0
                        ? infinite[0].layer("Infinite F, drawn on top", Layer.BLACK)
                        : infinite[1].layer("Infinite F, significant", 3);
                Arrays.fill(layer.y(), 1.08 * top + 0.1);
                layers.add(layer);
            }
        }
        return new Panel("", axis(), Axis.linear("−log10 nominal p").withLimits(0, Double.NaN), layers);
    }

    private static Layer line(Threshold threshold) {
        double height = PointCloud.score(threshold.pValue());
        return switch (threshold.rule()) {
            case FDR -> Layer.horizontal("False-discovery threshold", height).withColour(HIGHLIGHT);
            case FAMILY_WISE -> Layer.horizontal("Family-wise threshold", height);
            case BONFERRONI -> Layer.horizontal("Bonferroni", height).withColour(2);
        };
    }

    private Axis axis() {
        if (lanes.isEmpty()) {
            return Axis.linear("Locus number").withLimits(0, unplacedLength);
        }
        List<Axis.Tick> shown = new ArrayList<>(ticks);
        if (anyUnplaced) {
            shown.add(new Axis.Tick(placedLength + unplacedLength / 2, "?"));
        }
        return Axis.linear(shown.isEmpty() ? "Base pairs, with the contigs end to end" : "Chromosome")
                .withTicks(shown)
                .withLimits(0, placedLength + (anyUnplaced ? unplacedLength : 0));
    }
}
