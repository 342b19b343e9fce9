package org.evometry.fluctuation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.evometry.testing.Project;

/** The data sets of reference.csv, read without the code under test. */
final class Assays {
    private final List<String> header;
    private final List<String[]> rows;

    private Assays(List<String> header, List<String[]> rows) {
        this.header = header;
        this.rows = rows;
    }

    /** A file, or one experiment of it as file#experiment. */
    static Assays read(String dataset) {
        String[] parts = dataset.split("#", -1);
        Path file = parts[0].startsWith("synthetic")
                ? Project.fixture("fluctuation/" + parts[0])
                : Project.shared("fluctuation/public/" + parts[0]);
        try {
            List<String> lines = Files.readAllLines(file);
            Assays all = new Assays(
                    List.of(lines.get(0).split(",", -1)),
                    lines.stream().skip(1).map(line -> line.split(",", -1)).toList());
            return parts.length == 1 ? all : all.by("experiment").get(parts[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Map<String, Assays> by(String column) {
        Map<String, Assays> parts = new LinkedHashMap<>();
        rows.stream()
                .collect(Collectors.groupingBy(
                        row -> row[header.indexOf(column)], LinkedHashMap::new, Collectors.toList()))
                .forEach((label, part) -> parts.put(label, new Assays(header, part)));
        return parts;
    }

    double[] column(String name) {
        int index = header.indexOf(name);
        return rows.stream()
                .mapToDouble(row -> index < 0 || row[index].isEmpty() ? Double.NaN : Double.parseDouble(row[index]))
                .toArray();
    }

    /** The counts and final counts, with no censoring, plating or stated CV. */
    Assay assay() {
        return Assay.of(rows.stream()
                        .mapToLong(row -> Long.parseLong(row[header.indexOf("mutants")]))
                        .toArray())
                .withFinalCounts(column("final_count"))
                .withMeanFinalCount(column("mean_final_count"));
    }
}
