package org.evometry.prf.analysis;

import static org.evometry.analysis.ColumnChoice.Content.LABELS;
import static org.evometry.analysis.ColumnChoice.Content.NUMBERS;
import static org.evometry.analysis.ColumnChoice.Content.NUMBERS_OR_TEXT;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Input;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.numerics.Work;
import org.evometry.prf.Loci;
import org.evometry.prf.Spectrum;
import org.evometry.prf.io.LookAlikes;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** The input of the three fits: a row per locus, class and count. */
final class SpectraTable {
    static final Input INPUT = Input.table(
            "spectra",
            "Spectra",
            "A row per locus and count, as from Site Frequency Spectrum. Counts not listed have no sites.");
    static final Parameter<String> CLASS = Parameter.text("class", "Class of sites")
            .help("The class to fit, such as nonsynonymous. Needed when the table has several.");
    static final Parameter<String> NEUTRAL_CLASS = Parameter.text("neutral-class", "Neutral class")
            .help("A class taken to be neutral, such as synonymous. Its spectrum, summed over loci, replaces the"
                    + " neutral expectation, which roughly absorbs demography. It is treated as known without error.");
    static final Parameter<String> GROUP = Parameter.group(INPUT);

    private static final Parameter<String> LOCUS = Parameter.optionalColumn(
                    "locus", "Locus column", INPUT, LABELS, "locus", "gene")
            .advanced()
            .help("The name of each locus. Without it, the table is one locus.");
    private static final Parameter<String> CLASS_COLUMN = Parameter.optionalColumn(
                    "class-column", "Class column", INPUT, LABELS, "class")
            .advanced()
            .help("The class of each row's sites.");
    private static final Parameter<String> SAMPLE_SIZE = Parameter.column(
                    "sample-size", "Sample size column", INPUT, NUMBERS, "sample_size", "n")
            .advanced()
            .help("The number of chromosomes sampled, which may differ between loci.");
    private static final Parameter<String> COUNT = Parameter.column(
                    "derived-count", "Derived count column", INPUT, NUMBERS, "derived_count")
            .advanced()
            .help("How many chromosomes carry the derived allele.");
    private static final Parameter<String> SITES = Parameter.column("sites", "Sites column", INPUT, NUMBERS, "sites")
            .advanced()
            .help("The number of sites with that count. A missing value masks the count: it is left out of the model.");
    private static final Parameter<String> FOLDED = Parameter.optionalColumn(
                    "folded-column", "Folded column", INPUT, NUMBERS_OR_TEXT, "folded")
            .advanced()
            .help("True where counts are of the minor allele. Such loci are fitted as folded without being asked.");
    private static final Parameter<String> TRUE_GAMMA = Parameter.optionalColumn(
                    "true-gamma", "True gamma column", INPUT, NUMBERS, "true_gamma")
            .advanced()
            .help("For simulated loci, the gamma (2 Ne s) to show in plots.");
    private static final Parameter<String> TRUE_THETA = Parameter.optionalColumn(
                    "true-theta", "True theta column", INPUT, NUMBERS, "true_theta")
            .advanced()
            .help("For simulated loci, the theta to show in plots.");

    static final List<Parameter<?>> COLUMNS =
            List.of(GROUP, LOCUS, CLASS_COLUMN, SAMPLE_SIZE, COUNT, SITES, FOLDED, TRUE_GAMMA, TRUE_THETA);

    /** The name of a locus that is the whole table. */
    static final String WHOLE = "all";

    /** The loci of one group in the class to fit, and in the neutral class. */
    record Classes(List<NamedLocus> chosen, List<NamedLocus> neutral) {}

    /** The rows of one locus and class so far. A masked count has NaN sites. */
    private record Rows(int sampleSize, boolean folded, double gamma, double theta, Map<Integer, Double> sites) {}

    private final Run run;
    private final Set<String> classes = new LinkedHashSet<>();
    private final String wanted;
    private final String neutral;
    private long missingSizes;
    private long missingCounts;
    private long masked;

    private SpectraTable(Run run) {
        this.run = run;
        wanted = run.find(CLASS).orElse("");
        neutral = run.find(NEUTRAL_CLASS).orElse("");
    }

    static List<Group<Classes>> read(Run run, Work work) {
        return new SpectraTable(run).read(work);
    }

    private List<Group<Classes>> read(Work work) {
        if (run.column(CLASS_COLUMN) < 0 && !(wanted.isEmpty() && neutral.isEmpty())) {
            throw new InputException((wanted.isEmpty() ? NEUTRAL_CLASS : CLASS).mention()
                    + " needs a column of classes. Choose one with " + CLASS_COLUMN.mention() + ".");
        }
        List<Group<Map<String, Map<String, Rows>>>> groups =
                Groups.collect(run, GROUP, work, LinkedHashMap::new, this::add);
        String chosen = chosenClass();
        Groups.warnMissing(run, SAMPLE_SIZE, missingSizes);
        Groups.warnMissing(run, COUNT, missingCounts);
        if (masked > 0) {
            run.warn("The number of sites is missing in " + masked + (masked == 1 ? " row" : " rows")
                    + ". Those counts are masked: left out of the model, rather than taken as zero.");
        }
        List<Group<Classes>> read = new ArrayList<>();
        for (Group<Map<String, Map<String, Rows>>> group : groups) {
            List<NamedLocus> reference = neutral.isEmpty() ? List.of() : build(group.get(), neutral);
            read.add(Group.of(group.label(), new Classes(build(group.get(), chosen), reference)));
        }
        return read;
    }

    private String chosenClass() {
        for (String name : List.of(wanted, neutral)) {
            if (!name.isEmpty() && !classes.contains(name)) {
                throw new InputException("There is no class " + Names.quote(name) + "." + Names.hint(name, classes)
                        + " The classes are " + Names.list(classes) + ".");
            }
            if (!name.isEmpty()) {
                LookAlikes.refuse(name, classes, run.setup().schema(INPUT).source());
            }
        }
        if (!wanted.isEmpty()) {
            return wanted;
        }
        List<String> candidates = classes.stream()
                .filter(name -> neutral.isEmpty() || !name.equals(neutral))
                .toList();
        if (candidates.size() != 1) {
            throw new InputException("The table has the " + (classes.size() == 1 ? "class " : "classes ")
                    + Names.list(classes) + ", and classes are never pooled. Choose one to fit with " + CLASS.mention()
                    + ".");
        }
        return candidates.get(0);
    }

    private void add(Map<String, Map<String, Rows>> byClass, Cursor row) {
        String className = label(row, CLASS_COLUMN, "");
        classes.add(className);
        if (!wanted.isEmpty() && !className.equals(wanted) && !className.equals(neutral)) {
            return;
        }
        int n = wholeNumber(row, SAMPLE_SIZE, 2, Spectrum.MAX_SAMPLE_SIZE);
        int count = n < 0 ? -1 : wholeNumber(row, COUNT, 0, n);
        if (count < 0) {
            missingSizes += n < 0 ? 1 : 0;
            missingCounts += n < 0 ? 0 : 1;
            return;
        }
        double sites = row.number(run.column(SITES));
        boolean polymorphic = count > 0 && count < n;
        if (sites < 0 || (polymorphic && sites > Spectrum.MAX_SITES)) {
            throw row.error(run.column(SITES), "a number of sites must be from 0 to a billion");
        }
        masked += polymorphic && Double.isNaN(sites) ? 1 : 0;
        String locus = label(row, LOCUS, WHOLE);
        boolean folded = folded(row);
        Map<String, Rows> loci = byClass.computeIfAbsent(className, key -> new LinkedHashMap<>());
        Rows rows = loci.computeIfAbsent(
                locus, key -> new Rows(n, folded, number(row, TRUE_GAMMA), number(row, TRUE_THETA), new TreeMap<>()));
        if (loci.size() > Loci.MAX_LOCI) {
            throw row.error(run.column(LOCUS), "there are more than " + Loci.MAX_LOCI + " loci, which is the limit");
        }
        if (rows.sampleSize() != n) {
            throw row.error(
                    run.column(SAMPLE_SIZE),
                    "locus " + Names.quote(locus) + " had a sample size of " + rows.sampleSize() + " in earlier rows");
        }
        if (rows.folded() != folded) {
            throw row.error(run.column(FOLDED), "locus " + Names.quote(locus) + " is folded in only some of its rows");
        }
        if (folded && 2 * count > n && polymorphic && sites != 0) {
            throw row.error(run.column(COUNT), "a folded spectrum has no counts above half the sample size");
        }
        if (rows.sites().put(count, polymorphic ? sites : 0) != null) {
            throw row.error(
                    run.column(COUNT),
                    "locus " + Names.quote(locus) + " already has a row for a count of " + count + "; if the rows"
                            + " belong to different loci, classes or populations, choose that column with --locus,"
                            + " --class-column or --group");
        }
    }

    private List<NamedLocus> build(Map<String, Map<String, Rows>> byClass, String className) {
        List<NamedLocus> loci = new ArrayList<>();
        byClass.getOrDefault(className, Map.of()).forEach((name, rows) -> {
            run.work().checkCancelled();
            Spectrum.Builder spectrum = Spectrum.builder(rows.sampleSize(), rows.folded());
            rows.sites().forEach((count, sites) -> {
                if (sites.isNaN()) {
                    spectrum.mask(count);
                } else {
                    spectrum.add(count, sites);
                }
            });
            try {
                loci.add(new NamedLocus(name, spectrum.build(), rows.gamma(), rows.theta()));
            } catch (IllegalArgumentException e) {
                throw new InputException("Locus " + Names.quote(name) + ": " + e.getMessage() + ".", e);
            }
        });
        return loci;
    }

    private String label(Cursor row, Parameter<String> parameter, String withoutColumn) {
        int column = run.column(parameter);
        String label = column < 0 ? withoutColumn : row.text(column);
        if (label == null) {
            throw row.error(column, "the label is empty; every row needs one");
        }
        return label;
    }

    private double number(Cursor row, Parameter<String> parameter) {
        return run.column(parameter) < 0 ? Double.NaN : row.number(run.column(parameter));
    }

    /** The cell, or -1 if it is missing. */
    private int wholeNumber(Cursor row, Parameter<String> parameter, int least, int most) {
        double value = number(row, parameter);
        if (Double.isNaN(value)) {
            return -1;
        }
        if (value < least || value > most || value != Math.rint(value)) {
            throw row.error(run.column(parameter), "the value must be a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    private boolean folded(Cursor row) {
        int column = run.column(FOLDED);
        String text = column < 0 ? null : row.text(column);
        return switch (text == null ? "false" : text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "t", "yes", "1", "folded" -> true;
            case "false", "f", "no", "0", "unfolded" -> false;
            default -> throw row.error(column, "the value must be true or false");
        };
    }
}
