package org.evometry.scan.analysis;

import java.util.ArrayList;
import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.scan.Design;
import org.evometry.scan.FrequencyTest;
import org.evometry.scan.LocusTest;
import org.evometry.scan.MixedModel;
import org.evometry.scan.PowerStudy;
import org.evometry.scan.PowerStudy.Outcome;
import org.evometry.scan.PowerStudy.Rates;
import org.evometry.scan.PowerStudy.RocPoint;
import org.evometry.scan.Rule;
import org.evometry.scan.Scan;
import org.evometry.scan.Simulation;
import org.evometry.table.InputException;

/** Measures the error and power of each test on a simulated experiment. */
final class PowerAnalysis implements Analysis {
    private static final int MOST_OMEGAS = 10;

    private static final Parameter<Integer> LOCI = Parameter.integer("loci", "Loci")
            .withDefault(2000)
            .atLeast(1)
            .atMost(10_000_000)
            .help("Unlinked loci in each genome. Genome-wide power falls as this grows, so use a realistic number.");
    private static final Parameter<Integer> SELECTED = Parameter.integer("selected", "Selected loci")
            .withDefault(10)
            .atLeast(0)
            .atMost(10_000_000)
            .help("In each genome with selection.");
    private static final Parameter<Integer> GENOMES = Parameter.integer("genomes", "Simulated genomes")
            .withDefault(200)
            .atLeast(1)
            .atMost(100_000)
            .help("This many are simulated without selection, and as many with it.");
    private static final Parameter<List<Double>> OMEGA = Parameter.numbers("omega", "Omega values")
            .withDefault(List.of(0.1, 0.5))
            .atLeast(0)
            .atMost(1)
            .help("The regression F is measured at each. It equals the regularized F when two treatments have"
                    + " equally many lines. A default scan uses 0.5, and the publication 0.1."
                    + " The vbar of permuted lines is capped.");

    private static final Output POWER = named(Output.table("power", "Power", "A row per test and rule."))
            .text(
                    "rule",
                    "How a locus is called: fdr, family-wise or bonferroni, as in a scan; nominal, by its p-value"
                            + " alone; or calibrated, above the critical value found in the neutral genomes.")
            .number("critical", "The -log10 p above which the nominal or calibrated rule calls a locus.")
            .number("false_positive_rate", "The share of loci called in genomes without selection.")
            .number("family_wise_error", "The share of those genomes with any call.")
            .number("false_discovery_rate", "The mean share of calls that are false, in genomes with selection.")
            .number("power", "The share of selected loci called.")
            .number("power_se", "Its standard error from the simulation.")
            .note();
    private static final Output ROC = named(Output.table("roc", "ROC curves", "A row per test and critical value."))
            .number("critical", "The -log10 p above which a locus is called.")
            .number("false_positive_rate", "The share of neutral loci above it.")
            .number("power", "The share of selected loci above it.")
            .note();
    private static final Plot ROC_PLOT = new Plot("roc", "ROC curves", "Power against the false-positive rate.");

    private static final Declaration DECLARATION = Declaration.of(Family.SCAN, "scan-power", "Selection Scan Power")
            .summary("Measures the false-positive rate and power of each scan test for a planned experiment.")
            .description("""
                Simulates the experiment many times, with and without selection, and scans every genome with \
                each test. Use it to choose the number of lines before an experiment, or to learn what a \
                finished one could have found.

                The fdr row of the regression test at omega 0.5 is what a default Selection Scan does. The \
                nominal and calibrated rows judge one locus at a time, as the publication's power study does; \
                they are far higher than the power of a genome scan.\
                """)
            .methods("The error rates and power of the scan were estimated by simulation.", Citations.XU_GARLAND)
            .keywords("power", "design", "ROC", "drift", "false discovery")
            .parameters(LOCI, SELECTED, GENOMES)
            .parameters(Experiment.PARAMETERS)
            .parameters(OMEGA, ScanSettings.ANY_TRACE, ScanSettings.PERMUTE, ScanSettings.PERMUTATIONS)
            .parameters(ScanSettings.ALPHA, Parameter.SEED)
            .outputs(POWER, ROC)
            .plots(ROC_PLOT)
            .example(Example.withDefaults().with(LOCI, "300").with(GENOMES, "10"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        Design design = Experiment.design(setup);
        Experiment.checkSelected(setup, SELECTED, LOCI);
        ScanSettings.checkRoom(setup, design);
        if (setup.get(OMEGA).size() > MOST_OMEGAS) {
            throw new InputException(OMEGA.mention() + " may list at most " + MOST_OMEGAS + " values.");
        }
    }

    @Override
    public void run(Run run) {
        Simulation simulation = Experiment.simulation(run);
        Design design = simulation.design();
        List<LocusTest> tests = new ArrayList<>();
        if (design.samples().size() > design.lineCount()) {
            tests.add(MixedModel.allelic().withTrace(run.get(ScanSettings.ANY_TRACE)));
            tests.add(MixedModel.genotypic().withTrace(run.get(ScanSettings.ANY_TRACE)));
        } else {
            run.warn("The mixed models are left out, because every line has a single individual.");
        }
        run.get(OMEGA).forEach(omega -> tests.add(FrequencyTest.published().withOmega(omega)));
        List<Scan> scans =
                tests.stream().map(test -> ScanSettings.scan(run.setup(), test)).toList();
        double level = run.get(ScanSettings.ALPHA);
        ScanSettings.warnIfUnreachable(run, design);
        List<Outcome> outcomes = new PowerStudy(simulation, run.get(LOCI), run.get(SELECTED), run.get(GENOMES), level)
                .run(scans, run.seed(), run.work());
        String note = run.get(SELECTED) == 0 ? "no locus is selected" : "";
        for (int i = 0; i < tests.size(); i++) {
            LocusTest test = tests.get(i);
            Outcome outcome = outcomes.get(i);
            for (Rule rule : Rule.values()) {
                Row row = name(run.row(POWER), test).set("rule", ScanSettings.word(rule));
                rates(row, outcome.rates(rule), note)
                        .note("no fixed critical value")
                        .add();
            }
            Row nominal = name(run.row(POWER), test).set("rule", "nominal").set("critical", -Math.log10(level));
            rates(nominal, outcome.nominal(), note).add();
            point(name(run.row(POWER), test).set("rule", "calibrated"), outcome.calibrated(), note)
                    .note("measured per locus only")
                    .add();
            outcome.roc()
                    .forEach(at -> point(name(run.row(ROC), test), at, note).add());
        }
        run.plot(
                ROC_PLOT,
                () -> note.isEmpty()
                        ? roc(tests, outcomes, level)
                        : Figure.empty("ROC curves", "No locus is selected"));
    }

    private static Output named(Output table) {
        return table.text("method", "The test.").number("omega", "Its omega; empty for the mixed models.");
    }

    private static Row name(Row row, LocusTest test) {
        return row.set("method", ScanSettings.name(test))
                .set("omega", test instanceof FrequencyTest frequency ? frequency.omega() : Double.NaN);
    }

    private static Row rates(Row row, Rates rates, String note) {
        return row.set("false_positive_rate", rates.falsePositiveRate())
                .set("family_wise_error", rates.familyWiseError())
                .set("false_discovery_rate", rates.falseDiscoveryRate())
                .set("power", rates.power())
                .set("power_se", rates.powerError())
                .note(note.isEmpty() && Double.isNaN(rates.powerError()) ? "one genome gives no standard error" : note);
    }

    private static Row point(Row row, RocPoint point, String note) {
        return row.set("critical", point.critical())
                .set("false_positive_rate", point.falsePositiveRate())
                .set("power", point.power())
                .note(note);
    }

    private static Figure roc(List<LocusTest> tests, List<Outcome> outcomes, double level) {
        List<Layer> layers = new ArrayList<>();
        for (int i = 0; i < tests.size(); i++) {
            List<RocPoint> points = outcomes.get(i).roc();
            layers.add(Layer.line(
                    ScanSettings.describe(tests.get(i)),
                    points.stream().mapToDouble(RocPoint::falsePositiveRate).toArray(),
                    points.stream().mapToDouble(RocPoint::power).toArray()));
        }
        layers.add(Layer.vertical("Level " + level, level));
        Axis power = Axis.linear("Power").withLimits(0, 1.02);
        return Figure.of(
                "ROC curves of the scan tests",
                new Panel("Whole curve", Axis.linear("False-positive rate").withLimits(0, 1), power, layers),
                new Panel("Small error rates", Axis.log("False-positive rate"), power, layers));
    }
}
