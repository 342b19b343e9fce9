package org.evometry.format.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the records of a VCF 4 file, plain, gzip or bgzip. Samples are counted from 0. Allele 0 is REF, and 1
 * onwards are those of ALT. Genotypes are read without allocating; text is decoded only when asked for. A
 * genotype whose DP is 0 is missing, because some callers write a sample without reads as {@code 0/0}.
 *
 * <p>Every fault is an {@link InputException} that names the line. That includes truncation: cut gzip data, a missing
 * bgzip end block, and a last line without its line break. A plain file cut exactly between lines cannot be told.
 */
public final class VcfFile implements AutoCloseable {
    /** The allele of a genotype that was not called. */
    public static final int MISSING = -1;

    private static final List<String> FIXED = List.of("#CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO");
    private static final int CHROM = 0;
    private static final int POS = 1;
    private static final int ID = 2;
    private static final int REF = 3;
    private static final int ALT = 4;
    private static final int FILTER = 6;
    private static final int INFO = 7;
    private static final int FORMAT = 8;
    private static final int LONGEST_POSITION = 18;

    private final Lines lines;
    private final List<String> metaLines = new ArrayList<>();
    private final List<String> samples;
    private final VcfCalls calls;
    private final int[] starts = new int[FORMAT + 2];
    private int fixedFields;
    private byte[] bytes = new byte[0];
    private byte[] chromBytes = new byte[0];
    private String chrom = "";
    private long position;
    private int alleleCount;
    private boolean hasGenotypes;

    private VcfFile(Lines lines) {
        this.lines = lines;
        samples = readHeader();
        calls = new VcfCalls(samples, lines);
    }

    /** Opens a file and reads its header. */
    public static VcfFile open(Path path) {
        Lines lines = new Lines(path, TextFile.name(path), null);
        try {
            return new VcfFile(lines);
        } catch (InputException e) {
            lines.close();
            throw e;
        }
    }

    /** Whether the content starts as a VCF does; false for a file that cannot be read. */
    public static boolean recognises(Path path) {
        try (Lines lines = new Lines(path, TextFile.name(path), null)) {
            while (lines.next()) {
                String line = lines.text().strip();
                if (line.startsWith("##fileformat=VCF") || line.startsWith(String.join("\t", FIXED))) {
                    return true;
                }
                if (!line.isEmpty() && !line.startsWith("##")) {
                    break;
                }
            }
            return false;
        } catch (InputException e) {
            return false;
        }
    }

    /** The lines that start with {@code ##}. */
    public List<String> metaLines() {
        return List.copyOf(metaLines);
    }

    /** The samples' names, which are distinct; empty for a file of sites alone. */
    public List<String> samples() {
        return samples;
    }

    /** Moves to the next record, and checks all of it; false at the end. */
    public boolean next() {
        int end;
        do {
            if (!nextLine()) {
                return false;
            }
            bytes = lines.buffer();
            end = lines.end();
            while (end > lines.start() && (bytes[end - 1] == '\t' || bytes[end - 1] == ' ')) {
                end--;
            }
        } while (end == lines.start());
        if (bytes[lines.start()] == '#') {
            throw error("a header line follows the records, as when files are joined");
        }
        findFields(end);
        readPosition();
        countAlleles();
        if (!samples.isEmpty()) {
            hasGenotypes = formatStartsWithGenotype();
            calls.read(starts[FORMAT + 1], end, hasGenotypes ? alleleCount : 0);
            int depthField = hasGenotypes ? depthField() : 0;
            if (depthField > 0) {
                calls.dropThoseWithoutReads(starts[FORMAT + 1], end, depthField);
            }
        } else if (starts[fixedFields] <= end) {
            throw error("the record has more fields than the #CHROM line names");
        }
        return true;
    }

    /** Consecutive records of a chromosome share one string. */
    public String chrom() {
        if (!Arrays.equals(bytes, starts[CHROM], end(CHROM), chromBytes, 0, chromBytes.length)) {
            chromBytes = Arrays.copyOfRange(bytes, starts[CHROM], end(CHROM));
            chrom = field(CHROM);
        }
        return chrom;
    }

    public long pos() {
        return position;
    }

    /** Null where it is missing. */
    public @Nullable String id() {
        return isDot(ID) ? null : field(ID);
    }

    public String ref() {
        return field(REF);
    }

    /** As written: alleles separated by commas, or a dot for none. */
    public String alt() {
        return field(ALT);
    }

    /** REF, then each allele of ALT, as written; they may be in either letter case. */
    public List<String> alleles() {
        List<String> alleles = new ArrayList<>(List.of(ref()));
        if (alleleCount > 1) {
            alleles.addAll(List.of(alt().split(",", -1)));
        }
        return alleles;
    }

    /** The number of alleles, REF included. */
    public int alleleCount() {
        return alleleCount;
    }

    public String filter() {
        return field(FILTER);
    }

    /** Whether FILTER is PASS or missing. */
    public boolean passes() {
        return isDot(FILTER) || (end(FILTER) - starts[FILTER] == 4 && startsWith(starts[FILTER], end(FILTER), "PASS"));
    }

    /** The value of an INFO key, as written; empty for a flag, and null where the key is absent. */
    public @Nullable String info(String key) {
        for (int from = starts[INFO], to; from < end(INFO); from = to + 1) {
            to = from;
            while (to < end(INFO) && bytes[to] != ';') {
                to++;
            }
            int after = from + key.length();
            if (startsWith(from, to, key) && (after == to || bytes[after] == '=')) {
                return after == to ? "" : Encodings.decode(bytes, after + 1, to);
            }
        }
        return null;
    }

    /** Whether FORMAT has GT. Without it, every sample has ploidy 0. */
    public boolean hasGenotypes() {
        return hasGenotypes;
    }

    /** The number of alleles in the genotype, missing ones included. A lone dot counts as one. */
    public int ploidy(int sample) {
        return calls.ploidy(sample);
    }

    /** The allele's index, or {@link #MISSING}, for a copy from 0 up to the {@link #ploidy}. */
    public int allele(int sample, int copy) {
        return calls.allele(sample, copy);
    }

    /** How many copies of an allele, or of {@link #MISSING}, the sample has. */
    public int copies(int sample, int allele) {
        return calls.copies(sample, allele);
    }

    /**
     * {@link #copies} for many samples at once: {@code copies[i]} is that of {@code chosen[i]}, or -1 unless the
     * genotype has two alleles and both are called.
     *
     * @return whether none is -1
     */
    public boolean completeDiploidCopies(int allele, int[] chosen, byte[] copies) {
        return calls.completeDiploidCopies(allele, chosen, copies);
    }

    /** Whether no slash stands in the genotype. */
    public boolean isPhased(int sample) {
        return calls.isPhased(sample);
    }

    public double fractionRead() {
        return lines.fractionRead();
    }

    /** Where the record is, such as {@code calls.vcf, line 12}. */
    public String place() {
        return lines.place(lines.number());
    }

    /** An error about the record; the cause is a plain clause. */
    public InputException error(String cause) {
        return lines.error(lines.number(), cause);
    }

    @Override
    public void close() {
        lines.close();
    }

    private boolean nextLine() {
        boolean more = lines.next();
        if (more && !lines.isTerminated()) {
            throw error("the last line has no line break, so the file seems to be truncated. If it is whole, add one");
        }
        return more;
    }

    private List<String> readHeader() {
        long size = 0;
        while (nextLine()) {
            String line = lines.text().strip();
            size += line.length() + 1;
            if (size > 4L * Limits.LINE_BYTES) {
                throw error("the header is longer than 256 MB, which is the limit");
            } else if (line.startsWith("##")) {
                metaLines.add(line);
            } else if (!line.isEmpty()) {
                return readNames(line);
            }
        }
        throw lines.error(0, "there is no #CHROM line, so the file is truncated or is not a VCF");
    }

    private List<String> readNames(String line) {
        List<String> names = new ArrayList<>();
        for (String name : line.split("\t", FORMAT + 2 + Limits.COLUMNS)) {
            names.add(name.strip());
        }
        fixedFields = Math.min(names.size(), FORMAT + 1);
        if (names.size() < FIXED.size()
                || !names.subList(0, FIXED.size()).equals(FIXED)
                || (names.size() > FORMAT && !names.get(FORMAT).equals("FORMAT"))) {
            throw error("a VCF needs the columns " + String.join(" ", FIXED)
                    + " here, and then FORMAT and the samples, with tabs between them");
        }
        List<String> found = List.copyOf(names.subList(fixedFields, names.size()));
        if (found.size() > Limits.COLUMNS) {
            throw error("there are more than " + Limits.COLUMNS + " samples, which is the limit");
        }
        Set<String> seen = new HashSet<>();
        for (String name : found) {
            if (name.isEmpty() || !seen.add(name)) {
                throw error(name.isEmpty() ? "a sample has no name" : "two samples are called " + Names.quote(name));
            }
        }
        return found;
    }

    private void findFields(int end) {
        int at = lines.start();
        for (int field = 0; field < fixedFields; field++) {
            if (at > end) {
                throw error("the record has " + field + " fields where the #CHROM line names "
                        + (fixedFields + samples.size()) + "; tabs must separate them");
            }
            starts[field] = at;
            while (at < end && bytes[at] != '\t') {
                at++;
            }
            if (at == starts[field] && field != INFO) {
                throw error((field == FORMAT ? "FORMAT" : FIXED.get(field)) + " is empty; a missing value is a dot");
            }
            at++;
        }
        starts[fixedFields] = at;
    }

    private void readPosition() {
        position = 0;
        for (int at = starts[POS]; at < end(POS); at++) {
            if (bytes[at] < '0' || bytes[at] > '9' || at - starts[POS] >= LONGEST_POSITION) {
                throw error("the position " + Names.quote(field(POS)) + " is not a whole number");
            }
            position = 10 * position + bytes[at] - '0';
        }
    }

    private void countAlleles() {
        alleleCount = isDot(ALT) ? 1 : 2;
        for (int at = starts[ALT]; at < end(ALT); at++) {
            if (bytes[at] == ',') {
                if (at == starts[ALT] || at + 1 == end(ALT) || bytes[at + 1] == ',') {
                    throw error("ALT " + Names.quote(alt()) + " has an empty allele");
                }
                alleleCount++;
            }
        }
    }

    private boolean formatStartsWithGenotype() {
        int from = starts[FORMAT];
        if (startsWith(from, end(FORMAT), "GT") && (from + 2 == end(FORMAT) || bytes[from + 2] == ':')) {
            return true;
        }
        String format = new String(bytes, from, end(FORMAT) - from, StandardCharsets.ISO_8859_1);
        if (List.of(format.replace(" ", "").split(":", -1)).contains("GT")) {
            throw error("GT must come first in FORMAT, which is " + Names.quote(format));
        }
        return false;
    }

    /** The place of DP in FORMAT, or 0 if it is absent. */
    private int depthField() {
        int field = 0;
        for (int at = starts[FORMAT]; at < end(FORMAT); at++) {
            if (bytes[at] == ':') {
                field++;
                if (startsWith(at + 1, end(FORMAT), "DP") && (at + 3 == end(FORMAT) || bytes[at + 3] == ':')) {
                    return field;
                }
            }
        }
        return 0;
    }

    private boolean startsWith(int from, int to, String text) {
        boolean equal = to - from >= text.length();
        for (int i = 0; equal && i < text.length(); i++) {
            equal = bytes[from + i] == text.charAt(i);
        }
        return equal;
    }

    private boolean isDot(int field) {
        return end(field) - starts[field] == 1 && bytes[starts[field]] == '.';
    }

    private int end(int field) {
        return starts[field + 1] - 1;
    }

    private String field(int field) {
        return Encodings.decode(bytes, starts[field], end(field));
    }
}
