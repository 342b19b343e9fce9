package org.evometry.prf.io;

import java.util.function.Function;
import org.evometry.numerics.Work;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** The base counts in each column of one aligned locus. Sequences are counted as they come, and not kept. */
public final class Alignment {
    public static final int MAX_COLUMNS = 20_000_000;

    /** Counts take two bytes each, because a table of sequences keeps those of all its loci. */
    private static final int MAX_SEQUENCES = Character.MAX_VALUE;

    private static final int COLUMNS_PER_CHECK = 1 << 16;
    private static final String BASES = "ACGT";
    private static final String MISSING = "-N?X*~";
    private static final String AMBIGUOUS = "RYSWKMBDHV";

    private final String name;
    private final NamePattern population;
    private final NamePattern outgroup;
    private char[] counts = new char[0];
    private byte[] outgroupBases = new byte[0];
    private int ingroupSize;
    private int outgroupSize;
    private boolean ambiguous;

    /** An empty population pattern takes every sequence that is not in the outgroup. */
    public Alignment(String name, NamePattern population, NamePattern outgroup) {
        this.name = name;
        this.population = population;
        this.outgroup = outgroup;
    }

    /** Counts one sequence, whose white space has been removed. {@code error} adds the place to a cause. */
    public void add(String sequenceName, CharSequence sequence, Function<String, InputException> error) {
        String which = "the sequence " + Names.quote(sequenceName);
        int length = sequence.length();
        if (length == 0 || length > MAX_COLUMNS) {
            throw error.apply(which + (length == 0 ? " is empty" : " is longer than " + MAX_COLUMNS + " bases"));
        }
        if (outgroupBases.length == 0) {
            counts = new char[4 * length];
            outgroupBases = new byte[length];
        } else if (length != outgroupBases.length) {
            throw error.apply(which + " has " + length + " columns but those before it have " + outgroupBases.length
                    + ", so they are not aligned or the file is cut short");
        }
        boolean isOutgroup = outgroup.matches(sequenceName);
        if (!isOutgroup && !population.isEmpty() && !population.matches(sequenceName)) {
            return;
        }
        if (isOutgroup) {
            outgroupSize++;
        } else if (++ingroupSize > MAX_SEQUENCES) {
            throw error.apply("there are more than " + MAX_SEQUENCES + " sequences, which is the limit");
        }
        for (int column = 0; column < length; column++) {
            char symbol = Character.toUpperCase(sequence.charAt(column));
            int base = BASES.indexOf(symbol == 'U' ? 'T' : symbol);
            if (base >= 0 && isOutgroup) {
                outgroupBases[column] |= (byte) (1 << base);
            } else if (base >= 0) {
                counts[4 * column + base]++;
            } else if (AMBIGUOUS.indexOf(symbol) >= 0) {
                ambiguous |= !isOutgroup;
            } else if (MISSING.indexOf(symbol) < 0) {
                throw error.apply(which + " has " + Names.quote(String.valueOf(sequence.charAt(column))) + " in column "
                        + (column + 1) + ", which is not a nucleotide, a gap or N");
            }
        }
    }

    /** Adds the locus. A column counts if it has two bases, and all called outgroup bases are the same one of them. */
    public void addTo(Census census, Work work) {
        Tally locus = census.locus(name);
        locus.raiseSampleSize(ingroupSize);
        if (ingroupSize < 2) {
            locus.fail(
                    population.isEmpty()
                            ? "there are fewer than two sequences besides the outgroup"
                            : "fewer than two sequence names contain " + population.quoted() + " (--population)");
            return;
        }
        if (outgroupSize == 0 && !census.fold()) {
            locus.fail("no sequence name contains " + outgroup.quoted()
                    + "; name the outgroup with --outgroup, or do without one by --fold");
            return;
        }
        if (ambiguous) {
            census.warn("Ambiguity codes such as R and Y count as missing. If they stand for heterozygotes, rare"
                    + " alleles are lost: give two phased sequences per individual instead.");
        }
        for (int column = 0; column < outgroupBases.length; column++) {
            if (column % COLUMNS_PER_CHECK == 0) {
                work.checkCancelled();
            }
            addColumn(column, locus, census);
        }
    }

    /** Whether any sequence was taken as the outgroup. */
    public boolean hasOutgroup() {
        return outgroupSize > 0;
    }

    private void addColumn(int column, Tally locus, Census census) {
        int present = 0;
        int called = 0;
        for (int base = 0; base < 4; base++) {
            present |= counts[4 * column + base] > 0 ? 1 << base : 0;
            called += counts[4 * column + base];
        }
        int ancestral = census.fold() ? Integer.lowestOneBit(present) : outgroupBases[column];
        if (Integer.bitCount(present) != 2) {
            census.drop(Integer.bitCount(present) < 2 ? Dropped.MONOMORPHIC : Dropped.MULTIALLELIC, 1);
        } else if (Integer.bitCount(ancestral) != 1 || (ancestral & present) == 0) {
            census.drop(Dropped.UNPOLARISED, 1);
        } else {
            census.count(locus, called - counts[4 * column + Integer.numberOfTrailingZeros(ancestral)], called);
        }
    }
}
