package org.evometry.scan.analysis;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.evometry.analysis.ColumnChoice.Content;
import org.evometry.analysis.Input;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.scan.Design;
import org.evometry.scan.Design.Sample;
import org.evometry.scan.io.LocusSource;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Reads the sample sheet and matches it to the samples of the genotypes. */
final class SampleSheet {
    static final Input SHEET = Input.table(
            "samples",
            "Sample sheet",
            "A row per individual or pool, with its sample name, treatment and line, in any order. For a sync file"
                    + " with no header, a column called column gives each pool's column in the file, from 4 on.");

    private static final Parameter<String> SAMPLE = Parameter.column(
                    "sample", "Sample column", SHEET, Content.LABELS, "sample", "individual", "id", "name")
            .advanced()
            .help("The sheet's sample names, as they are in the genotypes.");
    private static final Parameter<String> TREATMENT = Parameter.column(
                    "treatment", "Treatment column", SHEET, Content.LABELS, "treatment")
            .help("The sheet's treatments, such as control and selected.");
    private static final Parameter<String> LINE = Parameter.optionalColumn(
                    "line", "Line column", SHEET, Content.LABELS, "line", "replicate")
            .help("The sheet's replicate lines. Without it, each pool is a line of its own.");
    private static final Parameter<String> REFERENCE = Parameter.text("reference", "Reference treatment")
            .help("Differences are measured from this treatment. Left empty, it is the alphabetically first.");

    static final List<Parameter<?>> PARAMETERS = List.of(TREATMENT, LINE, REFERENCE, SAMPLE);

    static final Output SAMPLES = Output.table("samples", "Samples", "Every sample of the sheet or the genotypes.")
            .text("sample", "Its name.")
            .text("treatment", "Its treatment in the sheet.")
            .text("line", "Its line in the sheet.")
            .flag("used", "Whether it is in both the sheet and the genotypes.")
            .note();

    private static final int FIRST_POOL_COLUMN = 4;

    private final Run run;
    private final String name;
    private final Map<String, Sample> rows = new LinkedHashMap<>();

    /** For each matched sample of the sheet, its number in the source. */
    private final Map<String, Integer> places = new HashMap<>();

    /** Reads and matches the sheet, and reports on the samples that are left out. */
    SampleSheet(Run run, LocusSource source) {
        this.run = run;
        name = run.table(SHEET).schema().source();
        List<String> inSource = source.samples();
        boolean unnamed = !inSource.isEmpty() && inSource.equals(LocusSource.unnamedPools(inSource.size()));
        int poolColumn = unnamed ? run.table(SHEET).schema().find("column").orElse(-1) : -1;
        Set<Integer> taken = new HashSet<>();
        run.read(SHEET, run.work().part(0), row -> {
            String sample = add(row);
            if (poolColumn >= 0) {
                places.put(sample, pool(row, poolColumn, inSource.size(), taken));
            }
        });
        if (rows.isEmpty()) {
            throw new InputException("There are no samples in " + name + ".");
        }
        if (poolColumn < 0) {
            matchByName(source);
            matchIgnoringCase(source.samples());
        }
        if (places.isEmpty() && unnamed) {
            matchByOrder(source);
        }
        if (places.isEmpty()) {
            throw new InputException("No sample of " + name + " (" + Names.list(rows.keySet()) + ") is in "
                    + source.name() + ", which has " + (inSource.isEmpty() ? "none" : Names.list(inSource)) + ".");
        }
        report(source);
    }

    /** The design of the matched samples. */
    Design design() {
        List<Sample> matched =
                rows.values().stream().filter(s -> places.containsKey(s.name())).toList();
        warnOfDoubtfulLabels(matched);
        return withReference(matched);
    }

    /** The same samples in another arrangement, with the chosen reference. */
    Design withReference(List<Sample> samples) {
        try {
            Design design = Design.of(samples);
            return run.find(REFERENCE)
                    .map(String::strip)
                    .map(design::withReference)
                    .orElse(design);
        } catch (IllegalArgumentException e) {
            throw new InputException("Among the matched samples of " + name + ", " + e.getMessage() + ".", e);
        }
    }

    /** The number in the source of each sample of the design. */
    int[] places(Design design) {
        return design.samples().stream()
                .mapToInt(sample -> places.getOrDefault(sample.name(), -1))
                .toArray();
    }

    /** Individuals cannot stand in for lines: that would mistake drift for selection. */
    void requireLines() {
        if (!run.setup().hasColumn(LINE)) {
            throw new InputException("There is no column \"line\" in " + name + ", but individual genotypes need their"
                    + " replicate lines. Choose the column with " + LINE.mention() + ".");
        }
    }

    private String add(Cursor row) {
        String sample = label(row, SAMPLE, "a sample needs a name");
        String treatment = label(row, TREATMENT, "a sample needs a treatment; remove its row to leave it out");
        String line = run.setup().hasColumn(LINE)
                ? label(row, LINE, "a sample needs a line; remove its row to leave it out")
                : sample;
        if (rows.put(sample, new Sample(sample, treatment, line)) != null) {
            throw row.error(run.column(SAMPLE), "the sample " + Names.quote(sample) + " is listed twice");
        }
        if (rows.size() > Design.MAX_SAMPLES) {
            throw row.error(run.column(SAMPLE), "there are more than " + Design.MAX_SAMPLES + " samples, the limit");
        }
        return sample;
    }

    private String label(Cursor row, Parameter<String> column, String complaint) {
        String text = row.text(run.column(column));
        if (text == null || text.isBlank()) {
            throw row.error(run.column(column), complaint);
        }
        return text.strip();
    }

    private static int pool(Cursor row, int column, int pools, Set<Integer> taken) {
        double pool = row.number(column) - FIRST_POOL_COLUMN;
        if (pool != Math.rint(pool) || pool < 0 || pool >= pools) {
            throw row.error(column, "the pools are in columns 4 to " + (pools + 3) + " of the sync file");
        }
        if (!taken.add((int) pool)) {
            throw row.error(column, "an earlier sample has the same column");
        }
        return (int) pool;
    }

    private void matchByName(LocusSource source) {
        List<String> names = source.samples();
        for (int i = 0; i < names.size(); i++) {
            String sample = names.get(i).strip();
            if (rows.containsKey(sample) && places.put(sample, i) != null) {
                throw new InputException(
                        "The sample " + Names.quote(sample) + " appears twice in " + source.name() + ".");
            }
        }
    }

    /** Pairs the names still unmatched that differ only in letter case, unless several share that spelling. */
    private void matchIgnoringCase(List<String> names) {
        Map<String, List<String>> inSheet = rows.keySet().stream().collect(Collectors.groupingBy(SampleSheet::folded));
        Map<String, Long> inSource =
                names.stream().collect(Collectors.groupingBy(SampleSheet::folded, Collectors.counting()));
        List<String> paired = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String key = folded(names.get(i));
            List<String> candidates = inSheet.getOrDefault(key, List.of());
            if (candidates.size() == 1
                    && inSource.getOrDefault(key, 0L) == 1
                    && places.putIfAbsent(candidates.get(0), i) == null) {
                paired.add(candidates.get(0));
            }
        }
        if (!paired.isEmpty()) {
            run.warn("Matched to the genotypes only by ignoring letter case: " + Names.list(paired) + ".");
        }
    }

    private static String folded(String label) {
        return Normalizer.normalize(label.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    private void matchByOrder(LocusSource source) {
        int pools = source.samples().size();
        if (rows.size() != pools) {
            throw new InputException("The " + pools + " pools of " + source.name() + " have no names, and " + name
                    + " lists " + rows.size() + ". Add a column called \"column\" with each pool's column in the file,"
                    + " from 4 on.");
        }
        rows.keySet().forEach(sample -> places.put(sample, places.size()));
        run.warn("The pools of " + source.name() + " have no names, so they are taken in the order of the rows of "
                + name
                + ". To be sure, add a column called \"column\" with each pool's column in the file, from 4 on.");
    }

    private void report(LocusSource source) {
        List<String> onlyInSheet = new ArrayList<>();
        for (Sample sample : rows.values()) {
            boolean used = places.containsKey(sample.name());
            if (!used) {
                onlyInSheet.add(sample.name());
            }
            run.row(SAMPLES)
                    .set("sample", sample.name())
                    .set("treatment", sample.treatment())
                    .set("line", sample.line())
                    .set("used", used)
                    .note(used ? "" : "not in the genotypes")
                    .add();
        }
        Set<Integer> used = new HashSet<>(places.values());
        List<String> names = source.samples();
        List<String> onlyInSource = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (!used.contains(i)) {
                onlyInSource.add(names.get(i));
                run.row(SAMPLES)
                        .set("sample", names.get(i))
                        .set("used", false)
                        .note("not in the sample sheet")
                        .add();
            }
        }
        warnOfUnmatched(onlyInSheet, name, source.name());
        warnOfUnmatched(onlyInSource, source.name(), name);
    }

    private void warnOfUnmatched(List<String> samples, String present, String absent) {
        if (!samples.isEmpty()) {
            run.warn("Left out, because they are in " + present + " but not in " + absent + ": " + Names.list(samples)
                    + ".");
        }
    }

    private void warnOfDoubtfulLabels(List<Sample> samples) {
        Set<String> treatments = new LinkedHashSet<>();
        Map<String, String> treatmentOfLine = new LinkedHashMap<>();
        Set<String> shared = new LinkedHashSet<>();
        for (Sample sample : samples) {
            treatments.add(sample.treatment());
            if (!treatmentOfLine
                    .computeIfAbsent(sample.line(), line -> sample.treatment())
                    .equals(sample.treatment())) {
                shared.add(sample.line());
            }
        }
        if (!shared.isEmpty()) {
            run.warn("The line names " + Names.list(shared) + " occur in more than one treatment. They are taken as"
                    + " separate, unpaired lines; check the sheet if that is not meant.");
        }
        warnOfDoubtful(treatments, "treatment");
        warnOfDoubtful(treatmentOfLine.keySet(), "line");
    }

    private void warnOfDoubtful(Collection<String> labels, String what) {
        Map<String, String> byLowerCase = new HashMap<>();
        for (String label : labels) {
            String other = byLowerCase.put(folded(label), label);
            if (other != null) {
                run.warn(Names.quote(other) + " and " + Names.quote(label) + " in " + name
                        + " differ only in letter case, and count as two " + what + "s.");
            }
            if (List.of("na", "n/a", "nan", "-", "?").contains(folded(label))) {
                run.warn(Names.quote(label) + " in " + name + " counts as the name of a " + what
                        + ". If it means unknown, remove those rows.");
            }
        }
    }
}
