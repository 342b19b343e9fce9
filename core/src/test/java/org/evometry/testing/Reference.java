package org.evometry.testing;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** A row of a family's table of expected values. The cells stay text, because their forms differ between cases. */
public record Reference(
        String name, String dataset, String settings, String quantity, String value, String tolerance, String source) {

    /** Reads test-fixtures/FAMILY/reference.csv. */
    public static List<Reference> of(String family) {
        try (CsvReader<NamedCsvRecord> csv =
                CsvReader.builder().ofNamedCsvRecord(Project.fixture(family + "/reference.csv"))) {
            return csv.stream()
                    .map(row -> new Reference(
                            row.getField("case"),
                            row.getField("dataset"),
                            row.getField("settings"),
                            row.getField("quantity"),
                            row.getField("value"),
                            row.getField("tolerance"),
                            row.getField("source")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
