package org.evometry.scan.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.scan.Genome;
import org.evometry.scan.GenomeBuilder;
import org.evometry.scan.io.LocusSource;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Turns a genotype or pool file into a table. */
final class GenotypesAnalysis implements Analysis {
    private static final List<String> FIXED = List.of("id", "chrom", "pos", "allele", "frequency", "missing", "note");

    private static final Parameter<Boolean> SUMMARY = Parameter.flag("summary", "Leave out the sample columns")
            .help("Gives only each locus's labels, frequency and missing share, which keeps a large file's table"
                    + " small.");

    private static final Output LOCI = LocusInput.labelled(Output.table("genotypes", "Genotypes", "A row per locus."))
            .number("frequency", "The counted allele's frequency over all samples.")
            .number("missing", "The share of the samples without data.")
            .note()
            .varying(
                    new Column(
                            "SAMPLE",
                            ColumnType.NUMBER,
                            "A column per sample: its copies of the allele, or a pool's frequency."),
                    GenotypesAnalysis::sampleColumns);
    private static final Output SAMPLES = Output.table(
                    "samples", "Samples", "A row per sample, to start a sample sheet from.")
            .text("sample", "Its name.")
            .integer("missing_loci", "The loci at which it has no data.");

    private static final Declaration DECLARATION = Declaration.of(Family.SCAN, "genotypes", "Genotype Reader")
            .summary("Reads a VCF, PLINK, sync or CSV file into a table with a row per locus.")
            .description("""
                Each individual's cell holds 0, 1 or 2 copies of the counted allele, and each pool's its \
                frequency. The counted allele is the commonest ALT of a VCF, A1 of a PLINK file, and the commonest \
                base other than the reference in a sync file. A haploid call counts as a homozygote, and a partly \
                missing one as missing.

                Use the table to inspect or filter loci. For millions of loci, give the file straight to Selection \
                Scan or Hierarchical F-Statistics, which then make no cell per genotype.\
                """)
            .methods("Genotypes were coded as copies of one allele per locus.", Citations.XU_GARLAND)
            .keywords("VCF", "PLINK", "bed", "sync", "PoPoolation", "SNP", "reader")
            .inputs(LocusInput.LOCI)
            .parameters(LocusInput.FILE, SUMMARY)
            .parameters(LocusInput.FORMAT_PARAMETERS)
            .outputs(LOCI, SAMPLES)
            .example(Example.withDefaults().with(LocusInput.FILE, "scan_lines.vcf.gz"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void run(Run run) {
        try (LocusSource source = LocusInput.open(run)) {
            List<String> names = source.samples();
            if (names.isEmpty()) {
                throw new InputException("There are no samples in " + source.name() + ".");
            }
            source.choose(IntStream.range(0, names.size()).toArray());
            long[] missingLoci = new long[names.size()];
            boolean withCells = !run.get(SUMMARY) && run.wants(LOCI);
            long loci = 0;
            while (source.next()) {
                if (loci++ % 256 == 0) {
                    run.work().progress(source.fractionRead());
                }
                if (!source.isExcluded()) {
                    write(source, run.row(LOCI), withCells, missingLoci);
                }
            }
            if (loci == 0) {
                throw new InputException("There are no loci in " + source.name() + ".");
            }
            source.warnings().forEach(run::warn);
            for (int i = 0; i < names.size(); i++) {
                run.row(SAMPLES)
                        .set("sample", names.get(i))
                        .set("missing_loci", missingLoci[i])
                        .add();
            }
        }
    }

    private static void write(LocusSource source, Row row, boolean withCells, long[] missingLoci) {
        boolean pooled = source.kind() == Genome.Kind.POOLS;
        double counted = 0;
        double total = 0;
        int missing = 0;
        for (int i = 0; i < missingLoci.length; i++) {
            if (pooled ? source.sizes()[i] == 0 : source.genotypes()[i] == GenomeBuilder.MISSING) {
                missing++;
                missingLoci[i]++;
            } else {
                double value = pooled ? source.frequencies()[i] : source.genotypes()[i];
                counted += pooled ? value * source.sizes()[i] : value;
                total += pooled ? source.sizes()[i] : 2;
                if (withCells) {
                    row.set(FIXED.size() + i, value);
                }
            }
        }
        LocusInput.label(row, source.locus())
                .set("frequency", counted / total)
                .set("missing", (double) missing / missingLoci.length)
                .note(total == 0 ? "no sample has data" : "")
                .add();
    }

    private static List<Column> sampleColumns(Setup setup) {
        List<Column> columns = new ArrayList<>();
        if (!setup.get(SUMMARY)) {
            Set<String> taken = new HashSet<>(FIXED);
            for (String name : LocusInput.sampleNames(setup)) {
                if (name.isBlank() || !taken.add(name)) {
                    throw new InputException("The sample " + Names.quote(name) + " cannot have a column of its own,"
                            + " because that name is empty or taken. Rename it, or give " + SUMMARY.mention() + ".");
                }
                columns.add(new Column(name, ColumnType.NUMBER));
            }
        }
        return columns;
    }
}
