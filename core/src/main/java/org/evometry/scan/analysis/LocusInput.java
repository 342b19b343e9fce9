package org.evometry.scan.analysis;

import java.nio.file.Path;
import java.util.List;
import org.evometry.analysis.ColumnChoice.Content;
import org.evometry.analysis.Input;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.format.ReadOptions;
import org.evometry.format.TableFile;
import org.evometry.scan.Locus;
import org.evometry.scan.io.LocusFiles;
import org.evometry.scan.io.LocusSource;
import org.evometry.scan.io.TableSource;
import org.evometry.scan.io.TableSource.LabelColumns;
import org.evometry.table.Schema;
import org.evometry.table.Table;

/** The loci that an analysis reads, from a table or straight from a file, and the columns that label them. */
final class LocusInput {
    /** The columns with which {@link #labelled} starts a table. */
    static final int LABEL_COLUMNS = 4;

    static final Parameter<Path> FILE = Parameter.file("file", "Genotype file")
            .help("A VCF, PLINK .bed, sync or CSV file, plain or gzip, read in place of the table. This is the way to"
                    + " read millions of loci, because no table cell is made for a genotype.");
    static final Input LOCI = Input.table(
                    "genotypes",
                    "Genotypes",
                    "A row per locus, with id, chrom and pos, and a column per sample that holds 0, 1 or 2 copies of"
                            + " an allele, or its frequency. A VCF, PLINK .bed or sync file serves instead.")
            .orFile(FILE, LocusFiles::isOwnFormat);

    private static final Parameter<String> ID = Parameter.optionalColumn(
                    "id", "Locus column", LOCI, Content.LABELS, "id", "snp", "locus", "marker", "row_names")
            .advanced()
            .help("The names of the loci in a table.");
    private static final Parameter<String> CHROM = Parameter.optionalColumn(
                    "chrom", "Chromosome column", LOCI, Content.LABELS, "chrom", "chr", "chromosome")
            .advanced()
            .help("Their chromosomes or contigs.");
    private static final Parameter<String> POS = Parameter.optionalColumn(
                    "pos", "Position column", LOCI, Content.NUMBERS_OR_TEXT, "pos", "position", "bp")
            .advanced()
            .help("Their positions in base pairs.");
    private static final Parameter<TableSource.Content> CONTENT = Parameter.choice(
                    "content", "Table content", TableSource.Content.AUTO)
            .advanced()
            .help("What the sample columns of a table hold. auto tells from the first 2 or the first fraction.");
    private static final Parameter<Boolean> PASS_ONLY = Parameter.flag("pass-only", "Only records that pass")
            .advanced()
            .help("Leaves out the records of a VCF whose FILTER is neither PASS nor a dot.");

    /** The settings for particular formats, which follow an analysis's own. */
    static final List<Parameter<?>> FORMAT_PARAMETERS = List.of(PASS_ONLY, ID, CHROM, POS, CONTENT);

    private LocusInput() {}

    static LocusSource open(Run run) {
        Setup setup = run.setup();
        if (!setup.has(LOCI) && LocusFiles.isOwnFormat(run.get(FILE))) {
            return LocusFiles.open(run.get(FILE), run.get(PASS_ONLY));
        }
        Table table = setup.has(LOCI)
                ? run.table(LOCI)
                : TableFile.open(run.get(FILE), ReadOptions.defaults().withWarnings(run::warn));
        return new TableSource(table, labelColumns(setup, table.schema()), run.get(CONTENT), run.work());
    }

    /** The sample names of a table's columns or a file's header. */
    static List<String> sampleNames(Setup setup) {
        if (!setup.has(LOCI) && LocusFiles.isOwnFormat(setup.get(FILE))) {
            try (LocusSource source = LocusFiles.open(setup.get(FILE), false)) {
                return source.samples();
            }
        }
        Schema schema = setup.has(LOCI)
                ? setup.schema(LOCI)
                : TableFile.open(setup.get(FILE)).schema();
        return TableSource.sampleColumns(schema, labelColumns(setup, schema)).stream()
                .map(i -> schema.column(i).name())
                .toList();
    }

    /** Starts a table with the labels of a locus. */
    static Output labelled(Output table) {
        return table.text("id", "The locus's name, or else its place.")
                .text("chrom", "Its chromosome or contig.")
                .integer("pos", "Its position in base pairs.")
                .text("allele", "The counted allele, where the input names it; all others are pooled.");
    }

    static Row label(Row row, Locus locus) {
        row.set(0, locus.id()).set(1, locus.chromosome()).set(3, locus.allele());
        return locus.position() < 0 ? row : row.set(2, locus.position());
    }

    private static LabelColumns labelColumns(Setup setup, Schema schema) {
        return new LabelColumns(setup.columnIn(schema, ID), setup.columnIn(schema, CHROM), setup.columnIn(schema, POS));
    }
}
