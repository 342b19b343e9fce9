package org.evometry.scan.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.evometry.format.internal.TextFile;
import org.evometry.format.internal.VcfFile;
import org.evometry.scan.Genome;
import org.evometry.scan.GenomeBuilder;
import org.evometry.scan.Locus;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/**
 * The GT calls of a VCF as copies of ALT. Of several ALT alleles, the commonest among the chosen samples is counted. A
 * haploid call counts as a homozygote, and a partly missing call as missing.
 */
final class VcfSource extends LocusSource {
    private final String name;
    private final VcfFile file;
    private final boolean passOnly;
    private long records;
    private long failed;
    private long withoutGenotypes;
    private long multiAllelic;
    private long haploid;
    private long partial;

    VcfSource(Path path, boolean passOnly) {
        name = TextFile.name(path);
        file = VcfFile.open(path);
        this.passOnly = passOnly;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> samples() {
        return file.samples();
    }

    @Override
    public Genome.Kind kind() {
        return Genome.Kind.GENOTYPES;
    }

    @Override
    public boolean next() {
        if (!file.next()) {
            if (records > 0 && withoutGenotypes == records) {
                throw new InputException(name + " has no GT field, so it holds no genotypes. Give pools as a sync file"
                        + " or a table of frequencies.");
            }
            return false;
        }
        records++;
        withoutGenotypes += file.hasGenotypes() ? 0 : 1;
        failed += file.passes() ? 0 : 1;
        excluded = passOnly && !file.passes();
        if (!excluded) {
            readCalls();
        }
        return true;
    }

    @Override
    public double fractionRead() {
        return file.fractionRead();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        mention(
                warnings,
                failed,
                "Records that fail a FILTER",
                passOnly ? "They are left out." : "They are used; --pass-only leaves them out.");
        mention(warnings, withoutGenotypes, "Records without a GT field", "Their calls are missing.");
        mention(
                warnings,
                multiAllelic,
                "Records with several ALT alleles",
                "The commonest is counted against all other alleles.");
        mention(
                warnings,
                haploid,
                "Haploid calls",
                "Each counts as a homozygote, which lowers heterozygosity and raises f_is and f_it.");
        mention(warnings, partial, "Partly missing calls, such as ./1", "They count as missing.");
        return warnings;
    }

    @Override
    public void close() {
        file.close();
    }

    private void readCalls() {
        int counted = file.alleleCount() > 2 ? commonestAlt() : 1;
        if (!file.completeDiploidCopies(counted, chosen, genotypes)) {
            for (int i = 0; i < chosen.length; i++) {
                if (genotypes[i] < 0) {
                    genotypes[i] = irregular(chosen[i], counted);
                }
            }
        }
        String id = file.id();
        String chromosome = file.chrom();
        String allele = file.alleleCount() == 1
                ? ""
                : file.alleleCount() == 2 ? file.alt() : file.alleles().get(counted);
        locus = new Locus(idOrPlace(id == null ? "" : id, chromosome, file.pos()), chromosome, file.pos(), allele);
    }

    private byte irregular(int sample, int counted) {
        int ploidy = file.ploidy(sample);
        int missing = file.copies(sample, VcfFile.MISSING);
        if (missing == ploidy) {
            return GenomeBuilder.MISSING;
        } else if (ploidy > 2) {
            throw file.error(
                    "the sample " + Names.quote(file.samples().get(sample)) + " has " + ploidy + " alleles, but"
                            + " the models are for diploids. Give polyploids or pools as a table of frequencies");
        } else if (missing > 0) {
            partial++;
            return GenomeBuilder.MISSING;
        }
        haploid++;
        return (byte) (2 * file.copies(sample, counted));
    }

    /** The first among equals. */
    private int commonestAlt() {
        multiAllelic++;
        int[] copies = new int[file.alleleCount()];
        for (int sample : chosen) {
            if (file.copies(sample, VcfFile.MISSING) == 0) {
                for (int copy = 0; copy < file.ploidy(sample); copy++) {
                    copies[file.allele(sample, copy)] += file.ploidy(sample) == 1 ? 2 : 1;
                }
            }
        }
        int best = 1;
        for (int allele = 2; allele < copies.length; allele++) {
            best = copies[allele] > copies[best] ? allele : best;
        }
        return best;
    }

    private static void mention(List<String> warnings, long count, String what, String consequence) {
        if (count > 0) {
            warnings.add(what + ": " + count + ". " + consequence);
        }
    }
}
