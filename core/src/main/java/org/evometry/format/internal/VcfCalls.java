package org.evometry.format.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** The genotypes of one VCF record. Nearly all are diploid with one digit per allele, and those stay in the line. */
final class VcfCalls {
    private static final int LARGEST_PLOIDY = 10_000;

    private final List<String> samples;
    private final Lines lines;

    /** Where a sample's three characters are in the line, or else the complement of its place in {@link #others}. */
    private final int[] places;

    /** For each other genotype: its ploidy, 1 if it is phased, and its alleles. */
    private int[] others = new int[64];

    private int used;
    private byte[] bytes = new byte[0];

    VcfCalls(List<String> samples, Lines lines) {
        this.samples = samples;
        this.lines = lines;
        places = new int[samples.size()];
    }

    /** Reads the sample fields of the current line. An allele count of 0 says that they hold no genotypes. */
    void read(int from, int to, int alleleCount) {
        byte[] line = lines.buffer();
        int[] found = places;
        bytes = line;
        used = 0;
        int lastDigit = alleleCount == 0 ? 0 : '0' + Math.min(9, alleleCount - 1);
        int at = from;
        for (int sample = 0; sample < found.length; sample++) {
            if (at + 3 <= to && isSimple(line[at], line[at + 1], line[at + 2], lastDigit)) {
                if (at + 3 == to || line[at + 3] == '\t') {
                    found[sample] = at;
                    at += 4;
                    continue;
                }
                if (line[at + 3] == ':') {
                    found[sample] = at;
                    at = afterField(at + 4, to);
                    continue;
                }
            }
            if (at > to) {
                throw miscounted(sample);
            }
            found[sample] = ~used;
            readOther(sample, at, to, alleleCount);
            at = afterField(at, to);
        }
        int count = found.length;
        for (; at <= to; count++) {
            at = afterField(at, to);
        }
        if (count > found.length) {
            throw miscounted(count);
        }
    }

    /** Makes every allele missing in the genotypes just read whose given subfield, the depth, is 0. */
    void dropThoseWithoutReads(int from, int to, int depthField) {
        int at = from;
        for (int sample = 0; sample < places.length; sample++) {
            int end = afterField(at, to) - 1;
            int field = 0;
            while (at < end && field < depthField) {
                field += bytes[at++] == ':' ? 1 : 0;
            }
            if (at < end && bytes[at] == '0' && (at + 1 == end || bytes[at + 1] == ':')) {
                int ploidy = ploidy(sample);
                int phased = isPhased(sample) ? 1 : 0;
                places[sample] = ~used;
                push(ploidy);
                push(phased);
                for (int copy = 0; copy < ploidy; copy++) {
                    push(VcfFile.MISSING);
                }
            }
            at = end + 1;
        }
    }

    int ploidy(int sample) {
        return places[sample] >= 0 ? 2 : others[~places[sample]];
    }

    int allele(int sample, int copy) {
        int place = places[sample];
        if (place < 0) {
            return others[~place + 2 + Objects.checkIndex(copy, others[~place])];
        }
        // The dot comes two before the digits in ASCII.
        return Math.max(VcfFile.MISSING, bytes[place + 2 * Objects.checkIndex(copy, 2)] - '0');
    }

    int copies(int sample, int allele) {
        int place = places[sample];
        if (place >= 0) {
            int symbol = allele == VcfFile.MISSING ? '.' : '0' + allele;
            return same(bytes[place], symbol) + same(bytes[place + 2], symbol);
        }
        int copies = 0;
        for (int copy = 0; copy < others[~place]; copy++) {
            copies += others[~place + 2 + copy] == allele ? 1 : 0;
        }
        return copies;
    }

    boolean completeDiploidCopies(int allele, int[] chosen, byte[] copies) {
        int symbol = '0' + allele;
        int all = 0;
        for (int i = 0; i < chosen.length; i++) {
            int place = places[chosen[i]];
            int value;
            if (place >= 0) {
                int first = bytes[place];
                int second = bytes[place + 2];
                value = (same(first, symbol) + same(second, symbol)) | (((first - '0') | (second - '0')) >> 31);
            } else {
                value = ploidy(chosen[i]) == 2 && copies(chosen[i], VcfFile.MISSING) == 0
                        ? copies(chosen[i], allele)
                        : -1;
            }
            copies[i] = (byte) value;
            all |= value;
        }
        return all >= 0;
    }

    boolean isPhased(int sample) {
        int place = places[sample];
        return place >= 0 ? bytes[place + 1] == '|' : others[~place + 1] == 1;
    }

    /** 1 or 0, for numbers that are not negative. Genotypes are too random for a branch to be predicted. */
    private static int same(int a, int b) {
        return ((a ^ b) - 1) >>> 31;
    }

    private static boolean isSimple(int first, int between, int second, int lastDigit) {
        return ((first - '.') | (second - '.') | (lastDigit - first) | (lastDigit - second)) >= 0
                && first != '/'
                && second != '/'
                && (between == '/' || between == '|');
    }

    private int afterField(int from, int to) {
        int at = from;
        while (at < to && bytes[at] != '\t') {
            at++;
        }
        return at + 1;
    }

    private void readOther(int sample, int from, int to, int alleleCount) {
        int head = used;
        push(0);
        push(1);
        if (alleleCount == 0) {
            return;
        }
        int end = from;
        while (end < to && bytes[end] != '\t' && bytes[end] != ':') {
            end++;
        }
        int at = from;
        do {
            // From VCF 4.4, the first allele may have a separator before it too.
            if (at < end && (bytes[at] == '/' || bytes[at] == '|')) {
                others[head + 1] &= bytes[at++] == '|' ? 1 : 0;
            } else if (at > from) {
                throw invalid(sample, from, end, "is not valid");
            }
            int start = at;
            long allele = 0;
            while (at < end && bytes[at] >= '0' && bytes[at] <= '9' && allele < alleleCount) {
                allele = 10 * allele + bytes[at++] - '0';
            }
            if (allele >= alleleCount) {
                throw invalid(sample, from, end, "names an allele that ALT does not have");
            }
            if (at == start && (at == end || bytes[at++] != '.')) {
                throw invalid(sample, from, end, "is not valid");
            }
            push(bytes[start] == '.' ? VcfFile.MISSING : (int) allele);
            if (++others[head] > LARGEST_PLOIDY) {
                throw invalid(sample, from, end, "has more than " + LARGEST_PLOIDY + " alleles, which is the limit");
            }
        } while (at < end);
    }

    private void push(int value) {
        if (used == others.length) {
            others = Arrays.copyOf(others, 2 * used);
        }
        others[used++] = value;
    }

    private InputException invalid(int sample, int from, int to, String fault) {
        return lines.error(
                lines.number(),
                "the genotype " + Names.quote(Encodings.decode(bytes, from, to)) + " of sample "
                        + Names.quote(samples.get(sample)) + " " + fault);
    }

    private InputException miscounted(int count) {
        return lines.error(
                lines.number(), "the record has " + count + " samples where the #CHROM line names " + samples.size());
    }
}
