package org.evometry.scan.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.scan.Design;
import org.evometry.scan.FrequencyTest;
import org.evometry.scan.Genome;
import org.evometry.scan.Regions;
import org.evometry.scan.Rule;
import org.evometry.scan.Scan;
import org.evometry.scan.Scan.Permute;
import org.evometry.scan.ScanResult;
import org.evometry.scan.TestResult;
import org.evometry.scan.TestResult.Status;
import org.evometry.scan.internal.FTail;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;

/** The tables of a scan, written as its loci go by. */
final class ScanTables {
    /** What a rule demands of a locus with data in every line; {@code f} is NaN if nothing could pass. */
    record Threshold(Rule rule, double f, double pValue, long significant, boolean used) {}

    static final Parameter<Integer> REGION_GAP = Parameter.integer("region-gap", "Largest gap in a region")
            .withDefault(1_000_000)
            .atLeast(0)
            .help("Significant loci at most this many base pairs apart are merged into one region. Choose about the"
                    + " distance over which loci are linked in your lines.");

    static final Output LOCI = mixedColumns(LocusInput.labelled(
                            Output.table("loci", "Loci", "A row per locus that passed the filters."))
                    .number("frequency", "The counted allele's frequency over all samples.")
                    .text("contrast", "The treatment furthest from the reference, minus the reference.")
                    .number("difference", "That contrast in mean line frequency.")
                    .number(
                            "effect",
                            "That contrast as the test sees it: a weighted frequency for a mixed"
                                    + " model, and asin(sqrt(frequency)) in radians otherwise.")
                    .number("effect_se", "Its standard error.")
                    .number("f", "The test statistic; Infinity if nothing varies within treatments to divide by.")
                    .integer("df1", "Its degrees of freedom between treatments.")
                    .integer("df2", "Its degrees of freedom between lines within treatments.")
                    .number("p_value", "The nominal p-value of this locus alone; use it only to rank loci.")
                    .number(
                            "p_adjusted",
                            "The family-wise p-value: the share of labellings whose largest F"
                                    + " reaches this one, or Bonferroni's if nothing is permuted.")
                    .number(
                            "q_value",
                            "The false-discovery rate of calling this locus and all above it, by"
                                    + " permutation, or Benjamini-Hochberg's if nothing is permuted.")
                    .flag("significant", "Whether the significance rule calls the locus."))
            .note();
    static final Output THRESHOLDS = Output.table("thresholds", "Thresholds", "A row per significance rule.")
            .text("rule", "fdr, family-wise or bonferroni.")
            .number("alpha", "The level.")
            .number("f", "The F to reach (fdr) or exceed (the others).")
            .number("p_value", "The nominal p-value of that F when every line has data.")
            .number("neg_log10_p", "Minus its logarithm: the height of the line in the Manhattan plot.")
            .integer("significant", "The loci that the rule calls.")
            .flag("used", "Whether this rule fills the column significant.")
            .note();
    static final Output REGIONS = Output.table("regions", "Regions", "A row per run of neighbouring significant loci.")
            .text("chrom", "Its chromosome or contig.")
            .integer("start", "The position of its first significant locus.")
            .integer("end", "The position of its last.")
            .integer("loci", "Its significant loci.")
            .text("top_id", "The locus with the largest F, which the other columns describe.")
            .integer("top_pos", "Its position.")
            .number("effect", "Its effect.")
            .number("f", "Its F.")
            .number("p_value", "Its nominal p-value.")
            .number("p_adjusted", "Its family-wise p-value.")
            .number("q_value", "Its q-value.")
            .note();
    static final Output SUMMARY = GenomeLoader.counted(
                    Output.table("summary", "Summary", "One row: what was done, to how many loci.")
                            .text("method", "The test.")
                            .number("omega", "Its omega.")
                            .number("vbar", "Its genome-wide or given vbar.")
                            .text("permute", "What was permuted.")
                            .integer("labellings", "The labellings compared, the observed one included.")
                            .flag("exhaustive", "Whether they are all the partitions of the lines.")
                            .text("rule", "The rule behind the column significant.")
                            .number("alpha", "Its level."))
            .integer("tested", "The polymorphic loci that could be tested.")
            .integer("not_testable", "The loci whose missing data leave too little to test.")
            .integer("fixed_differences", "The loci at which treatments are fixed for different alleles.")
            .integer("significant", "The loci called.")
            .integer("regions", "The regions that they form.")
            .note();

    private static final List<Rule> RULES = List.of(Rule.values());

    private final Run run;
    private final Scan scan;
    private final Genome genome;
    private final Design design;
    private final ScanResult result;
    private final Rule rule;
    private final double level;
    private final boolean mixed;
    private final boolean wantsLoci;
    private final Row lociRow;
    private final String[][] contrasts;
    private final Regions regions;
    private final LineSpread spread;
    private final long[] calls = new long[RULES.size()];
    private long notTestable;
    private long fixedDifferences;
    private long infinite;
    private long unplacedCalls;

    ScanTables(Run run, Scan scan, Genome genome, ScanResult result) {
        this.run = run;
        this.scan = scan;
        this.genome = genome;
        this.result = result;
        design = genome.design();
        rule = ScanSettings.rule(run.setup());
        level = run.get(ScanSettings.ALPHA);
        mixed = ScanSettings.isMixed(run.setup().settings());
        wantsLoci = run.wants(LOCI);
        lociRow = run.row(LOCI);
        regions = new Regions(run.get(REGION_GAP));
        spread = new LineSpread(design);
        List<String> names = design.treatments();
        contrasts = names.stream()
                .map(baseline ->
                        names.stream().map(name -> name + " - " + baseline).toArray(String[]::new))
                .toArray(String[][]::new);
    }

    /** Writes a locus, and returns whether it is significant. */
    boolean add(ScanResult.Row row) {
        for (int i = 0; i < calls.length; i++) {
            calls[i] += RULES.get(i).calls(result, row, level) ? 1 : 0;
        }
        spread.add(row.lineFrequencies(), row.frequency() > 0 && row.frequency() < 1);
        notTestable += row.test().status() == Status.NOT_TESTABLE ? 1 : 0;
        fixedDifferences += isFixedDifference(row) ? 1 : 0;
        infinite += Double.isInfinite(row.test().f()) ? 1 : 0;
        boolean significant = rule.calls(result, row, level);
        if (significant) {
            regions.add(row);
            unplacedCalls += row.locus().isPlaced() ? 0 : 1;
        }
        if (wantsLoci) {
            writeLocus(row, significant);
        }
        return significant;
    }

    /** Writes the other tables, and returns the thresholds. */
    List<Threshold> finish() {
        List<Threshold> thresholds = new ArrayList<>();
        for (Rule each : RULES) {
            thresholds.add(writeThreshold(each));
        }
        List<Regions.Region> found = regions.list();
        for (Regions.Region region : found) {
            ScanResult.Row peak = region.peak();
            run.row(REGIONS)
                    .set("chrom", region.chromosome())
                    .set("start", region.start())
                    .set("end", region.end())
                    .set("loci", region.loci())
                    .set("top_id", peak.locus().id())
                    .set("top_pos", peak.locus().position())
                    .set("effect", peak.test().effect())
                    .set("f", peak.test().f())
                    .set("p_value", peak.pValue())
                    .set("p_adjusted", peak.pAdjusted())
                    .set("q_value", peak.qValue())
                    .note(note(peak))
                    .add();
        }
        writeSummary(found.size());
        warn();
        return thresholds;
    }

    /** Goes by position, in the order of {@link #LOCI}, because looking up names would slow a large scan. */
    private void writeLocus(ScanResult.Row row, boolean significant) {
        TestResult test = row.test();
        int at = LocusInput.LABEL_COLUMNS;
        LocusInput.label(lociRow, row.locus()).set(at, row.frequency());
        if (test.status() != Status.NOT_TESTABLE) {
            lociRow.set(at + 1, contrasts[test.baseline()][test.compared()])
                    .set(at + 2, spread.difference(test.compared(), test.baseline()))
                    .set(at + 3, test.effect())
                    .set(at + 4, Math.sqrt(test.effectVariance()))
                    .set(at + 5, test.f())
                    .set(at + 6, test.df1())
                    .set(at + 7, test.df2())
                    .set(at + 8, row.pValue())
                    .set(at + 9, row.pAdjusted())
                    .set(at + 10, row.qValue());
            if (mixed) {
                lociRow.set(at + 12, test.variances().line())
                        .set(at + 13, test.variances().individual());
            }
            if (!Double.isNaN(test.variances().error())) {
                lociRow.set(at + 14, test.variances().error());
            }
        }
        if (test.status() != Status.TESTED) {
            lociRow.note(note(row));
        }
        lociRow.set(at + 11, significant).add();
    }

    private static String note(ScanResult.Row row) {
        return switch (row.test().status()) {
            case TESTED -> "";
            case MONOMORPHIC -> "monomorphic";
            case FIXED_DIFFERENCE -> isFixedDifference(row) ? "fixed difference" : "no variation within treatments";
            case NOT_TESTABLE -> "not testable";
        };
    }

    /** Lines can also agree by chance at an intermediate frequency, which no geneticist would call fixed. */
    private static boolean isFixedDifference(ScanResult.Row row) {
        return row.test().status() == Status.FIXED_DIFFERENCE
                && Arrays.stream(row.lineFrequencies()).noneMatch(p -> p > 0 && p < 1);
    }

    private Threshold writeThreshold(Rule each) {
        int df1 = design.treatmentCount() - 1;
        int df2 = design.lineCount() - design.treatmentCount();
        double f =
                switch (each) {
                    case FDR -> result.discoveryThreshold(level);
                    case FAMILY_WISE -> result.familyWiseThreshold(level);
                    case BONFERRONI -> FTail.critical(level / Math.max(1, result.tested()), df1, df2);
                };
        double p = Double.isFinite(f) ? FTail.upper(f, df1, df2) : Double.NaN;
        String note = "";
        if (each == Rule.BONFERRONI || scan.permute() == Permute.NONE) {
            note = Double.isNaN(f) ? "no locus passes" : "from nominal p-values, which drift distorts";
        } else if (1.0 / scan.labellings(design) > level) {
            note = "too few labellings to reach the level";
        } else if (!Double.isFinite(f)) {
            note = each == Rule.FAMILY_WISE
                    ? "relabelled scans reach an infinite F, so no locus can pass"
                    : Double.isNaN(f) ? "no locus passes" : "only an infinite F passes";
        }
        run.row(THRESHOLDS)
                .set("rule", ScanSettings.word(each))
                .set("alpha", level)
                .set("f", f)
                .set("p_value", p)
                .set("neg_log10_p", 0 - Math.log10(p))
                .set("significant", calls[RULES.indexOf(each)])
                .set("used", each == rule)
                .note(note)
                .add();
        return new Threshold(each, f, p, calls[RULES.indexOf(each)], each == rule);
    }

    private void writeSummary(int regionCount) {
        int[] sizes = design.treatmentSizes();
        boolean regularized = run.get(ScanSettings.METHOD) == ScanSettings.Method.REGULARIZED
                && sizes.length == 2
                && sizes[0] == sizes[1];
        GenomeLoader.count(run.row(SUMMARY), genome)
                .set("method", regularized ? "regularized" : ScanSettings.name(scan.test()))
                .set("omega", scan.test() instanceof FrequencyTest test ? test.omega() : Double.NaN)
                .set("vbar", result.vbar())
                .set("permute", ScanSettings.word(scan.permute()))
                .set("labellings", scan.labellings(design))
                .set("exhaustive", scan.isExhaustive(design))
                .set("rule", ScanSettings.word(rule))
                .set("alpha", level)
                .set("tested", result.tested())
                .set("not_testable", notTestable)
                .set("fixed_differences", fixedDifferences)
                .set("significant", calls[RULES.indexOf(rule)])
                .set("regions", regionCount)
                .note(Double.isNaN(result.vbar()) ? "this test has no single vbar" : "")
                .add();
    }

    private void warn() {
        if (result.tested() == 0) {
            run.warn("No polymorphic locus could be tested.");
        }
        if (scan.permute() == Permute.LINES) {
            spread.warning().ifPresent(run::warn);
        }
        if (notTestable > 0) {
            run.warn("Loci that are not testable, because missing data leave too few lines or individuals: "
                    + notTestable + ".");
        }
        if (infinite > 0) {
            run.warn("Loci with no variation within treatments, and so an infinite F and no p-value: " + infinite + ". "
                    + (scan.permute() == Permute.NONE || rule == Rule.BONFERRONI
                            ? "Only permutation can judge them, so they are not marked significant."
                            : "They rank above all other loci; drift alone can also cause them."));
        }
        if (rule == Rule.FAMILY_WISE && Double.isInfinite(result.familyWiseThreshold(level))) {
            run.warn("Relabelled scans also have an infinite F, so this test can call no locus by the family-wise"
                    + " rule. The default test has no infinite values.");
        }
        if (unplacedCalls > 0) {
            run.warn("Significant loci that are in no region, because their place is unknown: " + unplacedCalls + ".");
        }
    }

    private static Output mixedColumns(Output table) {
        Column line = new Column("var_line", ColumnType.NUMBER, "Mixed models: the variance between lines.");
        Column individual =
                new Column("var_individual", ColumnType.NUMBER, "Mixed models: the variance between individuals.");
        Column error = new Column("var_error", ColumnType.NUMBER, "Allelic model: the variance within individuals.");
        return table.varying(line, setup -> ScanSettings.isMixed(setup.settings()) ? List.of(line) : List.of())
                .varying(individual, setup -> ScanSettings.isMixed(setup.settings()) ? List.of(individual) : List.of())
                .varying(
                        error,
                        setup -> setup.get(ScanSettings.METHOD) == ScanSettings.Method.ALLELIC
                                ? List.of(error)
                                : List.of());
    }
}
