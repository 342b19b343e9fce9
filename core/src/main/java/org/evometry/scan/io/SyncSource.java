package org.evometry.scan.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.evometry.format.internal.TextFile;
import org.evometry.scan.Design;
import org.evometry.scan.Genome;
import org.evometry.scan.Locus;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/**
 * A PoPoolation2 sync file: chromosome, position, reference base, and A:T:C:G:N:deletion counts for each pool. The
 * counted allele is the commonest base other than the reference, among the chosen pools; without a reference base it is
 * the second commonest. Reads of N and deletions are left out.
 */
final class SyncSource extends LocusSource {
    static final Pattern POOL = Pattern.compile("(\\d+:){5}\\d+|(\\.:){5}\\.");

    private static final List<String> BASES = List.of("A", "T", "C", "G");
    private static final int FIXED_FIELDS = 3;
    private static final int COUNTS = 6;
    private static final long LARGEST_COUNT = 1_000_000_000_000L;

    private final String name;
    private final TextFile file;
    private final Fields fields = new Fields();
    private final List<String> samples;
    private final long[] totals = new long[BASES.size()];
    private long[] counts = new long[0];
    private boolean pending = true;
    private long multiAllelic;

    SyncSource(Path path) {
        name = TextFile.name(path);
        file = TextFile.open(path);
        try {
            samples = readHead();
        } catch (InputException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> samples() {
        return samples;
    }

    @Override
    public Genome.Kind kind() {
        return Genome.Kind.POOLS;
    }

    @Override
    public boolean hasDepths() {
        return true;
    }

    @Override
    public void choose(int[] pools) {
        super.choose(pools);
        counts = new long[pools.length * COUNTS];
    }

    @Override
    public boolean next() {
        while (!pending) {
            if (!fields.read(file)) {
                return false;
            }
            pending = !isComment();
        }
        pending = false;
        if (fields.count() != FIXED_FIELDS + samples.size()) {
            throw file.error("there are " + fields.count() + " columns instead of " + (FIXED_FIELDS + samples.size())
                    + (file.isLineComplete() ? "" : "; the file seems to be cut short"));
        }
        long position = fields.position(1, file);
        if (position < 0) {
            throw file.error("a position cannot be negative");
        }
        String reference = fields.get(2).toUpperCase(Locale.ROOT);
        if (reference.indexOf(':') >= 0) {
            throw file.error("column 3 is " + Names.quote(reference) + ", but must be the reference base, or N");
        }
        Arrays.fill(totals, 0);
        for (int i = 0; i < chosen.length; i++) {
            readPool(FIXED_FIELDS + chosen[i], i * COUNTS);
        }
        int counted = countedBase(BASES.indexOf(reference));
        for (int i = 0; i < chosen.length; i++) {
            int at = i * COUNTS;
            sizes[i] = (double) (counts[at] + counts[at + 1] + counts[at + 2] + counts[at + 3]);
            frequencies[i] = counts[at + counted] / sizes[i];
        }
        String chromosome = fields.get(0);
        locus = new Locus(
                chromosome + ":" + position, chromosome, position, totals[counted] > 0 ? BASES.get(counted) : "");
        return true;
    }

    @Override
    public double fractionRead() {
        return file.fractionRead();
    }

    @Override
    public List<String> warnings() {
        return multiAllelic == 0
                ? List.of()
                : List.of("Sites with more than two bases: " + multiAllelic + ". At each, the base in the column"
                        + " allele is counted against all others.");
    }

    @Override
    public void close() {
        file.close();
    }

    /** Reads up to the first site, and returns the names from a header line that starts with chr, pos and ref. */
    private List<String> readHead() {
        List<String> names = List.of();
        while (fields.read(file)) {
            int first = fields.get(0).equals("#") ? 1 : 0;
            if (fields.count() > first + FIXED_FIELDS
                    && Names.key(fields.get(first + 1)).startsWith("pos")) {
                names = IntStream.range(first + FIXED_FIELDS, fields.count())
                        .mapToObj(fields::get)
                        .toList();
            } else if (!isComment()) {
                int pools = fields.count() - FIXED_FIELDS;
                if (pools < 1 || pools > Design.MAX_SAMPLES) {
                    throw file.error("a sync line needs a chromosome, a position, a base and from 1 to "
                            + Design.MAX_SAMPLES + " pools");
                }
                return names.isEmpty() ? unnamedPools(pools) : names;
            }
        }
        throw new InputException("There are no sites in " + name + ".");
    }

    private boolean isComment() {
        return fields.line().charAt(fields.start(0)) == '#';
    }

    private void readPool(int field, int offset) {
        String line = fields.line();
        int at = fields.start(field);
        int end = fields.end(field);
        if (!Fields.isDigit(line.charAt(at))) {
            if (!List.of(".:.:.:.:.:.", "-").contains(fields.get(field))) {
                throw malformed(field);
            }
            Arrays.fill(counts, offset, offset + COUNTS, 0);
            return;
        }
        for (int k = 0; k < COUNTS; k++) {
            int start = at;
            long count = 0;
            for (; at < end && Fields.isDigit(line.charAt(at)) && count < LARGEST_COUNT; at++) {
                count = 10 * count + line.charAt(at) - '0';
            }
            if (at == start || (k < COUNTS - 1 ? at == end || line.charAt(at++) != ':' : at != end)) {
                throw malformed(field);
            }
            counts[offset + k] = count;
        }
        for (int base = 0; base < totals.length; base++) {
            totals[base] += counts[offset + base];
        }
    }

    private InputException malformed(int field) {
        return file.error("column " + (field + 1) + " is " + Names.quote(fields.get(field))
                + ", but a pool needs six counts, A:T:C:G:N:deletion"
                + (file.isLineComplete() ? "" : "; the file seems to be cut short"));
    }

    private int countedBase(int reference) {
        int seen = 0;
        for (long total : totals) {
            seen += total > 0 ? 1 : 0;
        }
        multiAllelic += seen > 2 ? 1 : 0;
        return commonestBut(reference >= 0 ? reference : commonestBut(-1));
    }

    private int commonestBut(int excluded) {
        int best = -1;
        for (int base = 0; base < totals.length; base++) {
            if (base != excluded && (best < 0 || totals[base] > totals[best])) {
                best = base;
            }
        }
        return best;
    }
}
