package org.evometry.prf.analysis;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.evometry.analysis.Output;
import org.evometry.analysis.Row;
import org.evometry.prf.Spectrum;

/** Writes spectra in the form that the fits read. */
final class SpectrumRows {
    static final String HELP = "A row per locus and count that has sites; counts not listed have none. A locus without"
            + " polymorphism has one row with 0 sites.";

    private SpectrumRows() {}

    /** Adds the columns that follow the locus. */
    static Output withColumns(Output output) {
        return output.integer("sample_size", "The number of chromosomes sampled, n.")
                .integer("derived_count", "How many of them carry the derived allele, or the minor one if folded.")
                .number("sites", "The number of sites with that count. Empty means masked: not observed.")
                .flag("folded", "Whether counts are of the minor allele. The fits follow this column.");
    }

    /** Writes one locus; {@code others} sets the remaining cells of each row. */
    static void write(Row row, NamedLocus locus, Consumer<Row> others) {
        Spectrum spectrum = locus.spectrum();
        int[] masked = spectrum.masked().stream().mapToInt(Integer::intValue).toArray();
        int[] counts = IntStream.concat(Arrays.stream(spectrum.counts()), Arrays.stream(masked))
                .sorted()
                .toArray();
        for (int count : counts.length == 0 ? new int[] {1} : counts) {
            row.set("locus", locus.name())
                    .set("sample_size", spectrum.sampleSize())
                    .set("derived_count", count)
                    .set("sites", Arrays.binarySearch(masked, count) >= 0 ? Double.NaN : spectrum.sites(count))
                    .set("folded", spectrum.folded());
            others.accept(row);
            row.add();
        }
    }
}
