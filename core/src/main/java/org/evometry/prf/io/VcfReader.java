package org.evometry.prf.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.evometry.format.internal.TextFile;
import org.evometry.format.internal.VcfFile;
import org.evometry.numerics.Work;
import org.evometry.prf.Spectrum;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.jspecify.annotations.Nullable;

/** Counts the biallelic SNPs of a VCF file, from the called alleles of GT. */
public final class VcfReader {
    /**
     * What to count.
     *
     * @param populations a list of samples and their populations; without it, {@code population} matches names
     * @param outgroup samples whose alleles are ancestral; without any, the INFO field AA gives them
     * @param loci a BED file; without it, each contig is a locus
     */
    public record Options(
            @Nullable Path populations,
            String population,
            NamePattern outgroup,
            @Nullable Path loci,
            boolean keepFiltered) {}

    /** A substitution, held back until it is known that no other record shares its position. */
    private record Site(String contig, long position, int derived, int called, Set<String> loci) {}

    private static final int UNKNOWN = -1;

    private final VcfFile vcf;
    private final Options options;
    private final Census census;
    private final @Nullable Regions regions;
    private final int[] outgroup;
    private final int[] ingroup;
    private final Set<String> contigs = new HashSet<>();
    private final List<Site> waiting = new ArrayList<>();
    private int largestSample;
    private boolean sawAncestralField;

    private VcfReader(VcfFile vcf, Options options, Census census, Work work) {
        this.vcf = vcf;
        this.options = options;
        this.census = census;
        regions = options.loci() == null ? null : Regions.read(options.loci(), work);
        List<String> names = vcf.samples();
        if (names.isEmpty()) {
            throw vcf.error("the file has no samples, so there are no genotypes to count");
        }
        outgroup = IntStream.range(0, names.size())
                .filter(i -> options.outgroup().matches(names.get(i)))
                .toArray();
        if (outgroup.length == 0 && !options.outgroup().isEmpty()) {
            throw vcf.error("no sample name contains " + options.outgroup().quoted() + " (--outgroup)");
        }
        ingroup = chooseIngroup(names);
        if (regions != null) {
            regions.contigOfLocus().keySet().forEach(census::locus);
        }
    }

    public static void read(Path path, Options options, Census census, Work work) {
        try (VcfFile vcf = VcfFile.open(path)) {
            VcfReader reader = new VcfReader(vcf, options, census, work);
            while (vcf.next()) {
                work.progress(vcf.fractionRead());
                reader.readRecord();
            }
            reader.finish(TextFile.name(path));
        }
    }

    private int[] chooseIngroup(List<String> names) {
        Set<String> chosen = new HashSet<>(names);
        NamePattern pattern = new NamePattern(options.population());
        if (options.populations() != null) {
            Set<String> listed = PopulationList.samples(options.populations(), options.population());
            List<String> absent =
                    listed.stream().filter(name -> !chosen.contains(name)).toList();
            if (!absent.isEmpty()) {
                census.warn("These samples of the population are not in the VCF: " + Names.list(absent) + ".");
            }
            chosen.retainAll(listed);
        } else if (!pattern.isEmpty()) {
            chosen.removeIf(name -> !pattern.matches(name));
        }
        for (int sample : outgroup) {
            chosen.remove(names.get(sample));
        }
        if (chosen.isEmpty()) {
            throw vcf.error("none of the samples " + Names.list(names) + " is in the population"
                    + (options.populations() == null ? "; give a list of samples with --populations" : ""));
        }
        return IntStream.range(0, names.size())
                .filter(i -> chosen.contains(names.get(i)))
                .toArray();
    }

    private void readRecord() {
        String contig = vcf.chrom();
        contigs.add(contig);
        if (!waiting.isEmpty()
                && (waiting.get(0).position() != vcf.pos()
                        || !waiting.get(0).contig().equals(contig))) {
            countWaiting();
        }
        Set<String> loci = regions == null ? Set.of(contig) : regions.at(contig, vcf.pos());
        if (regions == null) {
            census.locus(contig);
        }
        if (!vcf.hasGenotypes()) {
            throw vcf.error("FORMAT has no GT field, so there are no called genotypes to count");
        }
        int chromosomes = 0;
        int called = 0;
        int alternative = 0;
        for (int sample : ingroup) {
            chromosomes += vcf.ploidy(sample);
            called += vcf.ploidy(sample) - vcf.copies(sample, VcfFile.MISSING);
            alternative += vcf.copies(sample, 1);
        }
        if (chromosomes > Spectrum.MAX_SAMPLE_SIZE) {
            throw vcf.error("there are more than " + Spectrum.MAX_SAMPLE_SIZE + " chromosomes, which is the limit");
        }
        largestSample = Math.max(largestSample, chromosomes);
        for (String locus : loci) {
            census.locus(locus).raiseSampleSize(chromosomes);
        }
        Dropped reason = loci.isEmpty() ? Dropped.OUTSIDE : fault();
        if (reason != null) {
            census.drop(reason, 1);
        } else {
            int ancestral = census.fold() ? 0 : ancestralAllele();
            int derived = ancestral == UNKNOWN ? UNKNOWN : ancestral == 0 ? alternative : called - alternative;
            waiting.add(new Site(contig, vcf.pos(), derived, called, loci));
        }
    }

    private @Nullable Dropped fault() {
        if (!vcf.passes() && !options.keepFiltered()) {
            return Dropped.FILTERED;
        }
        if (vcf.alleleCount() == 1) {
            return Dropped.MONOMORPHIC;
        }
        if (!vcf.alleles().stream().allMatch(allele -> allele.length() == 1 && "ACGTacgt".contains(allele))) {
            return Dropped.NOT_SNP;
        }
        return vcf.alleleCount() > 2 ? Dropped.MULTIALLELIC : null;
    }

    /** 0 for REF, 1 for ALT, or UNKNOWN. */
    private int ancestralAllele() {
        if (outgroup.length > 0) {
            boolean reference = false;
            boolean alternative = false;
            for (int sample : outgroup) {
                reference |= vcf.copies(sample, 0) > 0;
                alternative |= vcf.copies(sample, 1) > 0;
            }
            return reference == alternative ? UNKNOWN : reference ? 0 : 1;
        }
        String field = vcf.info("AA");
        if (field == null) {
            return UNKNOWN;
        }
        sawAncestralField = true;
        int bar = field.indexOf('|');
        String base = (bar < 0 ? field : field.substring(0, bar)).toUpperCase(Locale.ROOT);
        return base.equalsIgnoreCase(vcf.ref()) ? 0 : base.equalsIgnoreCase(vcf.alt()) ? 1 : UNKNOWN;
    }

    /** Several substitutions at one position are a site with more than two alleles, split into records. */
    private void countWaiting() {
        Site site = waiting.get(0);
        if (waiting.size() > 1) {
            census.drop(Dropped.MULTIALLELIC, waiting.size());
        } else if (site.derived() == UNKNOWN) {
            census.drop(Dropped.UNPOLARISED, 1);
        } else if (site.derived() == 0 || site.derived() == site.called()) {
            census.drop(Dropped.MONOMORPHIC, 1);
        } else {
            site.loci().forEach(locus -> census.count(census.locus(locus), site.derived(), site.called()));
            if (site.loci().size() > 1) {
                census.warn("Some loci overlap. A site counts in each locus that holds it, so those loci are not"
                        + " independent.");
            }
        }
        waiting.clear();
    }

    private void finish(String file) {
        if (!waiting.isEmpty()) {
            countWaiting();
        }
        if (contigs.isEmpty()) {
            throw new InputException(file + " has no records.");
        }
        if (outgroup.length == 0 && !sawAncestralField && census.dropped(Dropped.UNPOLARISED) > 0) {
            throw new InputException("No SNP in " + file + " has the INFO field AA, which gives the ancestral allele."
                    + " Use --fold to do without it, or name an outgroup sample with --outgroup.");
        }
        for (Tally locus : census.loci()) {
            String contig = regions == null ? null : regions.contigOfLocus().get(locus.name());
            if (locus.sampleSize() == 0 && contig != null && !contigs.contains(contig)) {
                locus.fail("the VCF has no record on its contig " + Names.quote(contig) + ", only on "
                        + Names.list(contigs.stream().limit(100).sorted().toList()));
            }
            if (locus.sampleSize() == 0) {
                locus.raiseSampleSize(largestSample);
            }
            if (locus.sampleSize() < 2) {
                locus.fail("the population has fewer than two chromosomes");
            }
        }
    }
}
