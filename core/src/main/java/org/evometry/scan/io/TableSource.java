package org.evometry.scan.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.evometry.numerics.Work;
import org.evometry.scan.Genome;
import org.evometry.scan.GenomeBuilder;
import org.evometry.scan.Locus;
import org.evometry.table.ColumnType;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.evometry.table.Schema;
import org.evometry.table.Table;

/** A table with a row per locus and a column per sample, of 0/1/2 genotypes or of allele frequencies. */
public final class TableSource extends LocusSource {
    /** What the sample columns hold. */
    public enum Content {
        AUTO,
        GENOTYPES,
        FREQUENCIES
    }

    /** The indices of the columns that label a locus, each -1 if there is none. */
    public record LabelColumns(int id, int chromosome, int position) {}

    /** Columns that describe a locus, as keys of {@link Names#key}; they are never samples. */
    private static final Set<String> DESCRIPTIVE = Set.of("allele", "ref", "alt", "frequency", "missing", "note");

    private static final Set<String> NO_CALL = Set.of(".", "./.", "?");

    private final Table table;
    private final LabelColumns labels;
    private final int alleleColumn;
    private final List<Integer> sampleColumns;
    private final Cursor cursor;
    private final Work work;
    private Content content;
    private int[] columns = new int[0];
    private boolean hasDots;
    private long rows;

    /** {@code work} is only asked about cancellation, while the content is being detected. */
    public TableSource(Table table, LabelColumns labels, Content content, Work work) {
        this.table = table;
        this.labels = labels;
        this.content = content;
        this.work = work;
        sampleColumns = sampleColumns(table.schema(), labels);
        alleleColumn = table.schema().find("allele").orElse(-1);
        cursor = table.open();
    }

    /** The columns that could be samples. */
    public static List<Integer> sampleColumns(Schema schema, LabelColumns labels) {
        List<Integer> columns = new ArrayList<>();
        for (int i = 0; i < schema.size(); i++) {
            boolean label = i == labels.id() || i == labels.chromosome() || i == labels.position();
            if (!label && !DESCRIPTIVE.contains(Names.key(schema.column(i).name()))) {
                columns.add(i);
            }
        }
        return columns;
    }

    @Override
    public String name() {
        return table.schema().source();
    }

    @Override
    public List<String> samples() {
        return sampleColumns.stream().map(i -> table.schema().column(i).name()).toList();
    }

    @Override
    public void choose(int[] samples) {
        super.choose(samples);
        columns = new int[samples.length];
        for (int i = 0; i < samples.length; i++) {
            columns[i] = sampleColumns.get(samples[i]);
            hasDots |= table.schema().column(columns[i]).type() == ColumnType.TEXT;
        }
    }

    /** Without being told, a table is taken for genotypes at its first 2, and for frequencies at its first fraction. */
    @Override
    public Genome.Kind kind() {
        if (content == Content.AUTO) {
            content = detect();
        }
        return content == Content.GENOTYPES ? Genome.Kind.GENOTYPES : Genome.Kind.POOLS;
    }

    @Override
    public boolean next() {
        boolean individuals = kind() == Genome.Kind.GENOTYPES;
        if (!cursor.next()) {
            return false;
        }
        rows++;
        for (int i = 0; i < columns.length; i++) {
            double value = number(cursor, columns[i]);
            boolean missing = Double.isNaN(value);
            if (!missing && (individuals ? value != 0 && value != 1 && value != 2 : value < 0 || value > 1)) {
                throw misfit(cursor, columns[i], individuals ? "a genotype" : "a frequency");
            }
            genotypes[i] = missing ? GenomeBuilder.MISSING : (byte) value;
            frequencies[i] = value + 0.0;
            sizes[i] = missing ? 0 : 1;
        }
        String chromosome = text(labels.chromosome());
        long position = position();
        String id = idOrPlace(text(labels.id()), chromosome, position);
        locus = new Locus(id.isEmpty() ? "row" + rows : id, chromosome, position, text(alleleColumn));
        return true;
    }

    @Override
    public double fractionRead() {
        return cursor.fractionRead();
    }

    @Override
    public void close() {
        cursor.close();
    }

    private Content detect() {
        boolean anyRow = false;
        try (Cursor ahead = table.open()) {
            while (ahead.next()) {
                work.checkCancelled();
                anyRow = true;
                for (int column : columns) {
                    double value = number(ahead, column);
                    if (value == 2) {
                        return Content.GENOTYPES;
                    } else if (value > 0 && value < 1) {
                        return Content.FREQUENCIES;
                    } else if (value < 0 || value > 1) {
                        throw misfit(ahead, column, "a genotype or a frequency");
                    }
                }
            }
        }
        if (anyRow) {
            throw new InputException("The samples in " + name() + " hold only 0 and 1, which could be genotypes or"
                    + " frequencies. Say which with \"Table content\" (--content genotypes or --content frequencies).");
        }
        return Content.GENOTYPES;
    }

    private static InputException misfit(Cursor row, int column, String wanted) {
        return row.error(
                column,
                Names.quote(String.valueOf(row.text(column))) + " is not " + wanted + ". A table holds either"
                        + " genotypes (0, 1 or 2 copies of"
                        + " an allele) or frequencies"
                        + " (from 0 to 1), with missing"
                        + " ones empty or NA");
    }

    /** Also reads the marks of a missing call that genotype files use. Once one is met, they are looked for first. */
    private double number(Cursor row, int column) {
        if (hasDots && isNoCall(row, column)) {
            return Double.NaN;
        }
        try {
            return row.number(column);
        } catch (InputException e) {
            if (!isNoCall(row, column)) {
                throw e;
            }
            hasDots = true;
            return Double.NaN;
        }
    }

    private static boolean isNoCall(Cursor row, int column) {
        String text = row.text(column);
        return text != null && NO_CALL.contains(text);
    }

    private String text(int column) {
        String text = column < 0 ? null : cursor.text(column);
        return text == null ? "" : text;
    }

    private long position() {
        double position = labels.position() < 0 ? Double.NaN : number(cursor, labels.position());
        if (Double.isNaN(position)) {
            return Locus.UNPLACED;
        }
        if (position < 0 || position > (double) Fields.LARGEST_POSITION || position != Math.rint(position)) {
            throw cursor.error(
                    labels.position(),
                    "a position must be a whole number of base pairs, from 0 to " + Fields.LARGEST_POSITION);
        }
        return (long) position;
    }
}
