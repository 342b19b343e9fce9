package org.evometry.scan;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;

/** The labels of a genome's loci, packed for reading in order, and the extent of each chromosome. */
final class Labels implements Iterable<Locus>, AutoCloseable {
    private static final int PAGE_BYTES = 1 << 16;
    private static final int FIXED_BYTES = Long.BYTES + 3 * Integer.BYTES;

    private final Pages pages;
    private final List<String> names = new ArrayList<>();
    private final List<long[]> extents = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final BitSet chromosomeStarts = new BitSet();
    private ByteBuffer page = Pages.wrap(new byte[PAGE_BYTES]);
    private int size;
    private int chromosome = -1;
    private long position;
    private boolean sorted = true;

    Labels(long heapBudget) {
        pages = new Pages(heapBudget);
    }

    void add(Locus locus) {
        if (chromosome < 0 || !locus.chromosome().equals(names.get(chromosome))) {
            enter(locus.chromosome());
        } else {
            sorted &= locus.position() >= position;
        }
        position = locus.position();
        if (locus.isPlaced()) {
            long[] extent = extents.get(chromosome);
            extent[0] = Math.min(extent[0], position);
            extent[1] = Math.max(extent[1], position);
        }
        byte[] id = locus.id().getBytes(StandardCharsets.UTF_8);
        byte[] allele = locus.allele().getBytes(StandardCharsets.UTF_8);
        int needed = FIXED_BYTES + id.length + allele.length;
        if (page.remaining() < needed) {
            flush();
            if (page.remaining() < needed) {
                page = Pages.wrap(new byte[needed]);
            }
        }
        page.putInt(chromosome).putLong(position);
        page.putInt(id.length).put(id).putInt(allele.length).put(allele);
        size++;
    }

    void flush() {
        if (page.position() > 0) {
            pages.add(page);
        }
    }

    boolean isSorted() {
        return sorted;
    }

    /** The first locus after this one that lies on another chromosome, or the number of loci. */
    int chromosomeEnd(int locus) {
        int next = chromosomeStarts.nextSetBit(locus + 1);
        return next < 0 ? size : next;
    }

    List<Genome.Chromosome> chromosomes() {
        List<Genome.Chromosome> placed = new ArrayList<>();
        for (int c = 0; c < names.size(); c++) {
            if (extents.get(c)[1] >= 0) {
                placed.add(new Genome.Chromosome(names.get(c), extents.get(c)[0], extents.get(c)[1]));
            }
        }
        return placed;
    }

    @Override
    public Iterator<Locus> iterator() {
        return new Iterator<>() {
            private ByteBuffer current = ByteBuffer.allocate(0);
            private int nextPage;
            private int read;

            @Override
            public boolean hasNext() {
                return read < size;
            }

            @Override
            public Locus next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                if (!current.hasRemaining()) {
                    current = pages.get(nextPage++);
                }
                read++;
                String name = names.get(current.getInt());
                long place = current.getLong();
                return new Locus(text(current), name, place, text(current));
            }
        };
    }

    @Override
    public void close() {
        pages.close();
    }

    private void enter(String name) {
        chromosomeStarts.set(size);
        Integer known = numbers.putIfAbsent(name, names.size());
        if (known == null) {
            chromosome = names.size();
            names.add(name);
            extents.add(new long[] {Long.MAX_VALUE, -1});
        } else {
            chromosome = known;
            sorted = false;
        }
    }

    private static String text(ByteBuffer page) {
        int length = page.getInt();
        int start = page.position();
        page.position(start + length);
        return new String(page.array(), page.arrayOffset() + start, length, StandardCharsets.UTF_8);
    }
}
