package org.evometry.scan.analysis;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.numerics.Work;
import org.evometry.scan.Design;
import org.evometry.scan.Genome;
import org.evometry.scan.GenomeBuilder;
import org.evometry.scan.LocusFilter;
import org.evometry.scan.io.LocusSource;
import org.evometry.table.InputException;

/** Reads the loci of the matched samples through the filters. Close it once the genome is loaded. */
final class GenomeLoader implements AutoCloseable {
    private static final Parameter<Double> MAX_MISSING = Parameter.number("max-missing", "Largest missing share")
            .withDefault(1.0)
            .atLeast(0)
            .atMost(1)
            .help("Drops loci at which more than this share of the samples has no data; 0 keeps complete loci only.");
    private static final Parameter<Double> MIN_MAF = Parameter.number("min-maf", "Smallest minor-allele frequency")
            .withDefault(0.0)
            .atLeast(0)
            .atMost(0.5)
            .help("Drops loci whose rarer allele is below this frequency over all samples.");

    static final List<Parameter<?>> FILTERS = List.of(MAX_MISSING, MIN_MAF);

    private static final int CALLS_PER_CHECK = 1 << 16;

    private final Run run;
    private final LocusSource source;
    private final Design design;

    /** Matches the samples; {@code rearrange} may deal them out anew. */
    GenomeLoader(Run run, UnaryOperator<Design> rearrange) {
        this.run = run;
        source = LocusInput.open(run);
        try {
            SampleSheet sheet = new SampleSheet(run, source);
            design = sheet.withReference(rearrange.apply(sheet.design()).samples());
            source.choose(sheet.places(design));
            if (source.kind() == Genome.Kind.GENOTYPES) {
                sheet.requireLines();
            }
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** Adds the columns that say what was read and what each filter dropped. */
    static Output counted(Output table) {
        return table.integer("samples", "The samples used.")
                .integer("lines", "Their lines.")
                .integer("treatments", "Their treatments.")
                .integer("loci_read", "The loci in the input.")
                .integer("dropped_missing", "Those dropped for missing data.")
                .integer("dropped_maf", "Of the rest, those dropped for a rare minor allele.")
                .integer("polymorphic", "The loci kept that have two alleles.");
    }

    static Row count(Row row, Genome genome) {
        return row.set("samples", genome.design().samples().size())
                .set("lines", genome.design().lineCount())
                .set("treatments", genome.design().treatmentCount())
                .set("loci_read", genome.census().read())
                .set("dropped_missing", genome.census().tooManyMissing())
                .set("dropped_maf", genome.census().tooRare())
                .set("polymorphic", genome.polymorphicCount());
    }

    Design design() {
        return design;
    }

    Genome.Kind kind() {
        return source.kind();
    }

    boolean hasSizes() {
        return kind() == Genome.Kind.GENOTYPES || source.hasDepths();
    }

    Genome load(Work work) {
        Genome.Kind kind = kind();
        int lociPerCheck =
                Math.max(1, Math.min(1024, CALLS_PER_CHECK / source.samples().size()));
        try (GenomeBuilder builder =
                new GenomeBuilder(design, kind, new LocusFilter(run.get(MAX_MISSING), run.get(MIN_MAF)))) {
            int read = 0;
            while (source.next()) {
                if (read % lociPerCheck == 0) {
                    work.progress(source.fractionRead());
                }
                if (++read > GenomeBuilder.MAX_LOCI) {
                    throw new InputException(
                            source.name() + " has more than " + GenomeBuilder.MAX_LOCI + " loci, the limit.");
                }
                if (source.isExcluded()) {
                    continue;
                }
                if (kind == Genome.Kind.GENOTYPES) {
                    builder.addGenotypes(source.locus(), source.genotypes());
                } else {
                    builder.addPools(source.locus(), source.frequencies(), source.sizes());
                }
            }
            work.progress(1);
            source.warnings().forEach(run::warn);
            report(builder.census());
            return builder.build();
        } catch (UncheckedIOException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public void close() {
        source.close();
    }

    private void report(Genome.Census census) {
        if (census.read() == 0) {
            throw new InputException("There are no loci in " + source.name() + ".");
        }
        String dropped = "Of " + census.read() + " loci, " + MAX_MISSING.mention() + " dropped "
                + census.tooManyMissing() + " and " + MIN_MAF.mention() + " dropped " + census.tooRare();
        if (census.tooManyMissing() + census.tooRare() == census.read()) {
            throw new InputException(dropped + ", which leaves none.");
        }
        if (census.tooManyMissing() + census.tooRare() > 0) {
            run.warn(dropped + ".");
        }
        if (census.missingCalls() > 0) {
            run.warn((kind() == Genome.Kind.GENOTYPES ? "Missing genotypes" : "Missing or uncovered pool values")
                    + " skipped: " + census.missingCalls() + ". Each locus uses the samples that have data.");
        }
    }
}
