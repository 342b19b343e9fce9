package org.evometry.prf.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.evometry.format.internal.TextFile;
import org.evometry.numerics.Work;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** The loci of a BED file. Lines that share a name, such as the exons of a gene, form one locus. */
final class Regions {
    private static final int MOST_LINES = 2_000_000;

    /** From start + 1 to end, counted from 1. */
    private record Region(long start, long end, String name) {}

    private final Map<String, String> contigOfLocus = new LinkedHashMap<>();
    private final Map<String, List<Region>> byContig = new HashMap<>();
    private final Map<String, long[]> farthestEnds = new HashMap<>();

    private Regions() {}

    static Regions read(Path path, Work work) {
        Regions regions = new Regions();
        try (TextFile file = TextFile.open(path)) {
            for (String line = file.readLine(); line != null; line = file.readLine()) {
                work.checkCancelled();
                String text = line.strip();
                if (file.lineNumber() > MOST_LINES) {
                    throw file.error("there are more than " + MOST_LINES + " lines, which is the limit");
                }
                if (!text.isEmpty() && !text.matches("(#|track\\s|browser\\s).*")) {
                    regions.add(text.split(text.contains("\t") ? "\t" : "\\s+", 13), file);
                }
            }
        }
        if (regions.byContig.isEmpty()) {
            throw new InputException(TextFile.name(path) + " holds no loci.");
        }
        regions.byContig.forEach((contig, list) -> {
            list.sort(Comparator.comparingLong(Region::start));
            long[] ends = new long[list.size()];
            index(list, ends, 0, ends.length);
            regions.farthestEnds.put(contig, ends);
        });
        return regions;
    }

    /** The contig on which each locus starts, in the file's order. */
    Map<String, String> contigOfLocus() {
        return contigOfLocus;
    }

    /** The loci that hold a position, counted from 1 as in VCF. */
    Set<String> at(String contig, long position) {
        Set<String> found = new LinkedHashSet<>();
        List<Region> list = byContig.get(contig);
        long[] ends = farthestEnds.get(contig);
        if (list != null && ends != null) {
            search(list, ends, 0, ends.length, position, found);
        }
        return found;
    }

    private void add(String[] fields, TextFile file) {
        if (fields.length < 3) {
            throw file.error("a BED line needs a contig, a start and an end");
        }
        String contig = fields[0].strip();
        long start = coordinate(fields[1], file);
        long end = coordinate(fields[2], file);
        if (end <= start) {
            throw file.error("the end must be greater than the start, which is counted from 0");
        }
        boolean named =
                fields.length > 3 && !fields[3].isBlank() && !fields[3].strip().equals(".");
        String name = named ? fields[3].strip() : contig + ":" + (start + 1) + "-" + end;
        contigOfLocus.putIfAbsent(name, contig);
        List<Region> list = byContig.computeIfAbsent(contig, key -> new ArrayList<>());
        if (fields.length < 12) {
            list.add(new Region(start, end, name));
            return;
        }
        String[] sizes = fields[10].strip().replaceFirst(",$", "").split(",", -1);
        String[] offsets = fields[11].strip().replaceFirst(",$", "").split(",", -1);
        if (sizes.length != coordinate(fields[9], file) || offsets.length != sizes.length) {
            throw file.error("the block count, sizes and starts in columns 10 to 12 do not agree");
        }
        for (int i = 0; i < sizes.length; i++) {
            long from = start + coordinate(offsets[i], file);
            list.add(new Region(from, from + coordinate(sizes[i], file), name));
        }
    }

    private static long coordinate(String text, TextFile file) {
        double value = file.number(text);
        if (!(value >= 0 && value < 1e15 && value == Math.rint(value))) {
            throw file.error(Names.quote(text) + " is not a position");
        }
        return (long) value;
    }

    /** Treats the sorted list as a binary tree, and stores at each middle the farthest end below it. */
    private static long index(List<Region> list, long[] ends, int from, int to) {
        if (from >= to) {
            return 0;
        }
        int middle = (from + to) >>> 1;
        long below = Math.max(index(list, ends, from, middle), index(list, ends, middle + 1, to));
        ends[middle] = Math.max(list.get(middle).end(), below);
        return ends[middle];
    }

    private static void search(List<Region> list, long[] ends, int from, int to, long position, Set<String> found) {
        int middle = (from + to) >>> 1;
        if (from >= to || ends[middle] < position) {
            return;
        }
        search(list, ends, from, middle, position, found);
        Region region = list.get(middle);
        if (region.start() < position) {
            if (position <= region.end()) {
                found.add(region.name());
            }
            search(list, ends, middle + 1, to, position, found);
        }
    }
}
