package org.evometry.prf.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.evometry.format.internal.TextFile;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Reads lines of a sample name and, optionally, its population. */
final class PopulationList {
    private static final int MOST_LINES = 2_000_000;
    private static final Set<String> SAMPLE_HEADINGS =
            Set.of("sample", "samples", "sampleid", "samplename", "id", "iid", "individual", "name");

    private PopulationList() {}

    /** The samples of the population, which may be left empty if the file has only one. */
    static Set<String> samples(Path path, String population) {
        Map<String, Set<String>> byPopulation = new LinkedHashMap<>();
        try (TextFile file = TextFile.open(path)) {
            for (String line = file.readLine(); line != null; line = file.readLine()) {
                String text = line.replace('\u00a0', ' ').replace("\"", "").strip();
                if (file.lineNumber() > MOST_LINES) {
                    throw file.error("there are more than " + MOST_LINES + " lines, which is the limit");
                }
                String separator = List.of("\t", ",", ";").stream()
                        .filter(text::contains)
                        .findFirst()
                        .orElse("\\s+");
                String[] fields = text.split(separator, 3);
                boolean heading = byPopulation.isEmpty() && SAMPLE_HEADINGS.contains(Names.key(fields[0]));
                if (!fields[0].isBlank() && !text.startsWith("#") && !heading) {
                    byPopulation
                            .computeIfAbsent(fields.length > 1 ? fields[1].strip() : "", key -> new LinkedHashSet<>())
                            .add(fields[0].strip());
                }
            }
        }
        String name = TextFile.name(path);
        if (byPopulation.isEmpty()) {
            throw new InputException(name + " lists no samples.");
        }
        if (population.isEmpty() && byPopulation.size() == 1) {
            return byPopulation.values().iterator().next();
        }
        Set<String> samples = population.isEmpty() ? null : byPopulation.get(population);
        if (samples == null) {
            throw new InputException(name
                    + (population.isEmpty()
                            ? " lists several populations"
                            : " has no population " + Names.quote(population))
                    + ". Choose one of " + Names.list(byPopulation.keySet()) + " with --population.");
        }
        LookAlikes.refuse(population, byPopulation.keySet(), name);
        return samples;
    }
}
