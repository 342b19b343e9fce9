package org.evometry.prf.analysis;

import static org.evometry.analysis.ColumnChoice.Content.LABELS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.evometry.analysis.Input;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.format.internal.TextFile;
import org.evometry.numerics.Work;
import org.evometry.prf.io.Alignment;
import org.evometry.prf.io.Census;
import org.evometry.prf.io.FastaReader;
import org.evometry.prf.io.HaplotypeTable;
import org.evometry.prf.io.NamePattern;
import org.evometry.prf.io.SourceFormat;
import org.evometry.prf.io.SpectrumReader;
import org.evometry.prf.io.VcfReader;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.evometry.table.Schema;

/** The settings that say where sites come from, and the choice of a reader for them. */
final class SfsSource {
    /** What the rows of a 0/1 table are. */
    enum Rows {
        AUTO,
        CHROMOSOMES,
        SITES
    }

    private static final Parameter<Path> FILE = Parameter.file("file", "File or folder")
            .help("An aligned FASTA file, a VCF, a dadi .fs file or one line of realSFS output; or a folder of FASTA,"
                    + " .fs or .sfs files, one per locus.");
    static final Input INPUT = Input.table(
                    "data",
                    "Sequences or alleles",
                    "A row per aligned sequence, with its locus and name; or a table of 0 (ancestral) and 1 (derived).")
            .orFile(FILE, SourceFormat::recognises);
    private static final Parameter<String> OUTGROUP = Parameter.text("outgroup", "Outgroup")
            .help("Text in the names of the outgroup's sequences or samples, ignoring case. Separate alternatives by"
                    + " commas, and write =name for a whole name. Left empty, an alignment uses names that contain"
                    + " \"outgroup\", and a VCF uses its AA field.");
    private static final Parameter<String> POPULATION = Parameter.text("population", "Population")
            .help("A population of the population list; without a list, text in the names to use. Left empty, all"
                    + " but the outgroup are used.");
    private static final Parameter<Path> POPULATIONS = Parameter.file("populations", "Population list")
            .help("For a VCF: a file with a line per sample, holding its name and, optionally, its population.");
    private static final Parameter<Path> LOCI = Parameter.file("loci", "Loci (BED)")
            .help("For a VCF: a BED file of loci. Lines that share a name form one locus. Without it, each contig is"
                    + " a locus.");
    private static final Parameter<Boolean> KEEP_FILTERED = Parameter.flag("keep-filtered", "Keep filtered records")
            .advanced()
            .help("For a VCF: also counts records whose FILTER is neither PASS nor missing.");
    private static final Parameter<String> LOCUS = Parameter.optionalColumn(
                    "locus", "Locus column", INPUT, LABELS, "locus", "gene")
            .advanced()
            .help("The locus of each row. Without it, the table is one locus.");
    private static final Parameter<String> NAME = Parameter.optionalColumn(
                    "name", "Name column", INPUT, LABELS, "name", "sample", "haplotype", "individual", "id")
            .advanced()
            .help("The name of each sequence, or the label of each row of a 0/1 table.");
    private static final Parameter<String> SEQUENCE = Parameter.optionalColumn(
                    "sequence", "Sequence column", INPUT, LABELS, "sequence", "seq")
            .advanced()
            .help("The aligned bases. Without it, the table is taken to hold 0 and 1.");
    private static final Parameter<Rows> ROWS = Parameter.choice("rows", "Rows of a 0/1 table", Rows.AUTO)
            .advanced()
            .help("Whether a row is a chromosome or a site. Auto takes sites if a column is called site, snp, pos or"
                    + " position, and otherwise chromosomes.");

    static final List<Parameter<?>> MAIN = List.of(FILE, OUTGROUP, POPULATION, POPULATIONS, LOCI);
    static final List<Parameter<?>> ADVANCED = List.of(KEEP_FILTERED, LOCUS, NAME, SEQUENCE, ROWS);

    private static final Set<String> SITE_LABELS = Set.of("site", "snp", "pos", "position");
    private static final Set<String> OTHER_LABELS = Set.of("chrom", "chr", "contig", "ref", "alt");
    private static final Set<String> CHROMOSOME_LABELS = Set.of("sample", "haplotype", "individual");

    private final Run run;
    private final Census census;
    private final NamePattern population;
    private final NamePattern outgroup;
    private boolean foundOutgroup;

    private SfsSource(Run run, boolean fold) {
        this.run = run;
        census = new Census(fold);
        population = new NamePattern(run.find(POPULATION).orElse(""));
        outgroup = new NamePattern(run.find(OUTGROUP).orElse("outgroup"));
    }

    static Census read(Run run, boolean fold, Work work) {
        SfsSource source = new SfsSource(run, fold);
        if (!run.setup().has(INPUT)) {
            source.readPath(run.get(FILE), work);
        } else if (run.column(SEQUENCE) >= 0) {
            source.readSequences(work);
        } else {
            source.readAlleles(work);
        }
        if (fold && run.find(OUTGROUP).isPresent() && !source.foundOutgroup) {
            throw new InputException("No sequence name contains " + Names.quote(run.get(OUTGROUP)) + ", given as "
                    + OUTGROUP.mention() + ".");
        }
        return source.census;
    }

    private void readPath(Path path, Work work) {
        boolean folder = Files.isDirectory(path);
        List<Path> files = folder ? SourceFormat.filesIn(path) : List.of(path);
        if (files.isEmpty()) {
            throw new InputException("The folder " + path + " has no files ending in .fa, .fasta, .fs or .sfs.");
        }
        for (Path file : files) {
            work.checkCancelled();
            String name = SourceFormat.locusName(file);
            SourceFormat format = SourceFormat.of(file)
                    .filter(found -> !folder || found != SourceFormat.VCF)
                    .orElseThrow(() -> new InputException(TextFile.name(file) + " is not a FASTA alignment, a "
                            + (folder ? "" : "VCF, a ") + "dadi spectrum or a line of realSFS output."));
            if (census.has(name)) {
                throw new InputException(
                        "Two files in " + path + " are named for the locus " + Names.quote(name) + ".");
            }
            readFile(file, name, format, work.part(1.0 / files.size()));
        }
    }

    private void readFile(Path file, String name, SourceFormat format, Work work) {
        switch (format) {
            case FASTA -> {
                refuse("an alignment", POPULATIONS, LOCI);
                Alignment alignment = new Alignment(name, population, outgroup);
                FastaReader.read(file, alignment, work);
                add(alignment);
            }
            case SPECTRUM -> {
                refuse("a spectrum file", OUTGROUP, POPULATION, POPULATIONS, LOCI);
                SpectrumReader.read(file, name, census);
            }
            case VCF -> {
                VcfReader.Options options = new VcfReader.Options(
                        run.find(POPULATIONS).orElse(null),
                        run.find(POPULATION).orElse(""),
                        new NamePattern(run.find(OUTGROUP).orElse("")),
                        run.find(LOCI).orElse(null),
                        run.get(KEEP_FILTERED));
                VcfReader.read(file, options, census, work);
                foundOutgroup = true;
            }
        }
    }

    private void readSequences(Work work) {
        refuse("a table of sequences", POPULATIONS, LOCI);
        int names = run.column(NAME);
        int sequences = run.column(SEQUENCE);
        if (names < 0
                && !(census.fold() && population.isEmpty() && run.find(OUTGROUP).isEmpty())) {
            throw new InputException("The outgroup and the population are found by name. Choose the column of names"
                    + " with " + NAME.mention() + ".");
        }
        Map<String, Alignment> alignments = new LinkedHashMap<>();
        readRows(work, row -> {
            String name = names < 0 ? null : row.text(names);
            String text = row.text(sequences);
            alignments
                    .computeIfAbsent(locus(row), locus -> new Alignment(locus, population, outgroup))
                    .add(
                            name == null ? "" : name.strip(),
                            FastaReader.appendBases(text == null ? "" : text, new StringBuilder()),
                            cause -> row.error(sequences, cause));
        });
        alignments.values().forEach(this::add);
    }

    private void readAlleles(Work work) {
        refuse("a table of 0 and 1, which has no column of sequences", OUTGROUP, POPULATION, POPULATIONS, LOCI);
        Schema schema = run.setup().schema(INPUT);
        List<String> keys = schema.names().stream().map(Names::key).toList();
        if (keys.contains("derivedcount")) {
            throw new InputException("The input holds spectra already. Give it to a fit, which can also project, fold"
                    + " and pool them.");
        }
        boolean namesSites = keys.stream().anyMatch(SITE_LABELS::contains);
        boolean rowsAreSites = run.get(ROWS) == Rows.AUTO ? namesSites : run.get(ROWS) == Rows.SITES;
        if (run.get(ROWS) == Rows.AUTO && namesSites == keys.stream().anyMatch(CHROMOSOME_LABELS::contains)) {
            run.warn("Each row is taken as a " + (rowsAreSites ? "site" : "chromosome") + ", and each column as a "
                    + (rowsAreSites ? "chromosome" : "site") + ". Confirm or change this with " + ROWS.mention() + ".");
        }
        boolean rowNames = run.column(NAME) < 0 && !schema.column(0).type().isNumeric() && keys.size() > 1;
        int[] columns = IntStream.range(0, schema.size())
                .filter(i -> i != run.column(LOCUS) && i != run.column(NAME))
                .filter(i -> !SITE_LABELS.contains(keys.get(i)) && !OTHER_LABELS.contains(keys.get(i)))
                .filter(i -> i > 0 || !rowNames || startsWithAllele())
                .toArray();
        HaplotypeTable table = new HaplotypeTable(census, columns);
        readRows(work, row -> {
            if (rowsAreSites) {
                table.addSite(locus(row), row);
            } else {
                table.addChromosome(locus(row), row);
            }
        });
        table.finish();
    }

    /** Whether a first column of text holds alleles, some of them marked as missing, rather than labels. */
    private boolean startsWithAllele() {
        try (Cursor row = run.table(INPUT).open()) {
            String text = row.next() ? row.text(0) : null;
            return text == null || text.matches("[01?.Nn-]|NA");
        }
    }

    private void readRows(Work work, Consumer<Cursor> eachRow) {
        long rows = run.read(INPUT, work, row -> {
            work.checkCancelled();
            eachRow.accept(row);
        });
        if (rows == 0) {
            throw new InputException(
                    "There are no rows in " + run.setup().schema(INPUT).source() + ".");
        }
    }

    private void add(Alignment alignment) {
        run.work().checkCancelled();
        alignment.addTo(census, run.work());
        foundOutgroup |= alignment.hasOutgroup();
    }

    private String locus(Cursor row) {
        int column = run.column(LOCUS);
        String label = column < 0 ? SpectraTable.WHOLE : row.text(column);
        if (label == null) {
            throw row.error(column, "the label is empty; every row needs one");
        }
        return label;
    }

    private void refuse(String source, Parameter<?>... unused) {
        for (Parameter<?> parameter : unused) {
            if (run.find(parameter).isPresent()) {
                throw new InputException(parameter.mention() + " does not apply to " + source + ".");
            }
        }
    }
}
