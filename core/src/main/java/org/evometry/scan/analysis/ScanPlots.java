package org.evometry.scan.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Run;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Digits;
import org.evometry.numerics.internal.Doubles;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.scan.Design;
import org.evometry.scan.FrequencyTest;
import org.evometry.scan.Genome;
import org.evometry.scan.LocusTest;
import org.evometry.scan.MixedModel;
import org.evometry.scan.Scan;
import org.evometry.scan.ScanResult;
import org.evometry.scan.TestResult.Status;
import org.evometry.scan.analysis.ScanTables.Threshold;

/** The plots of a scan, gathered as its loci go by. */
final class ScanPlots {
    static final Plot MANHATTAN =
            new Plot("manhattan", "Manhattan plot", "-log10 p along the genome, with the thresholds.");
    static final Plot QQ = new Plot("qq", "Q-Q plot", "The nominal p-values against those of the F distribution.");
    static final Plot FREQUENCIES =
            new Plot("frequencies", "Top loci", "The allele frequency of each line at the six top loci.");
    static final Plot COMPARISON =
            new Plot("comparison", "Test against test", "The chosen test against one of the other kind.");

    private static final int TOP_LOCI = 6;
    private static final int COMPARISON_COLUMNS = 3000;
    private static final int QQ_STEPS_PER_SCORE = 500;
    private static final int QQ_POINTS_PER_STEP = 10;

    private final Scan scan;
    private final Design design;
    private final Manhattan manhattan;
    private final int[] scoreCounts = new int[PointCloud.LARGEST_SCORE * QQ_STEPS_PER_SCORE + 1];
    private final List<ScanResult.Row> top = new ArrayList<>();
    private final LocusTest other;
    private final PointCloud pairs = new PointCloud(COMPARISON_COLUMNS);
    private final SimpleRegression agreement = new SimpleRegression();
    private final double[] otherPValues;
    private int seen;
    private int scored;
    private double highest;

    ScanPlots(Scan scan, Genome genome, Work work) {
        this.scan = scan;
        design = genome.design();
        manhattan = new Manhattan(genome);
        other = counterpart(scan.test(), genome);
        otherPValues = scan.withTest(other).nominalPValues(genome, work);
    }

    void add(ScanResult.Row row, boolean significant) {
        Status status = row.test().status();
        boolean shown = status == Status.TESTED || status == Status.FIXED_DIFFERENCE;
        double f = row.test().f();
        double score = !shown ? Double.NaN : Double.isInfinite(f) ? f : PointCloud.score(row.pValue());
        manhattan.add(row.locus(), score, significant);
        double otherP = otherPValues[seen++];
        if (Double.isFinite(score)) {
            scored++;
            scoreCounts[(int) Math.round(score * QQ_STEPS_PER_SCORE)]++;
            if (otherP > 0) {
                double otherScore = PointCloud.score(otherP);
                pairs.add((int) (otherScore * PointCloud.STEPS_PER_SCORE), otherScore, score);
                agreement.addData(otherScore, score);
                highest = Math.max(highest, Math.min(score, otherScore));
            }
        }
        if (shown && (top.size() < TOP_LOCI || f > top.get(TOP_LOCI - 1).test().f())) {
            top.add(row);
            top.sort(Comparator.comparingDouble(each -> -each.test().f()));
            top.subList(Math.min(TOP_LOCI, top.size()), top.size()).clear();
        }
    }

    void offer(Run run, List<Threshold> thresholds) {
        Threshold used = thresholds.stream().filter(Threshold::used).findFirst().orElseThrow();
        String test = ScanSettings.describe(scan.test());
        String calls = "Test: " + test + ". Significant by the " + ScanSettings.word(used.rule()) + " rule at "
                + Digits.plain(run.get(ScanSettings.ALPHA)) + ": " + used.significant()
                + (scan.permute() != Scan.Permute.NONE && 1.0 / scan.labellings(design) > run.get(ScanSettings.ALPHA)
                        ? " (too few labellings)"
                        : "");
        run.plot(MANHATTAN, () -> Figure.of(
                        "Selection scan", manhattan.panel(thresholds, scan.permute() != Scan.Permute.NONE))
                .withSubtitle(calls));
        run.plot(QQ, () -> quantiles().withSubtitle("Test: " + test));
        run.plot(
                FREQUENCIES,
                () -> top.isEmpty()
                        ? Figure.empty("Top loci", "No locus could be tested")
                        : Figure.perItem("Allele frequency by line at the top loci", top, this::frequencies));
        run.plot(COMPARISON, this::comparison);
    }

    /** A test of the other kind, or for pools the same test with and without regularization. */
    private static LocusTest counterpart(LocusTest test, Genome genome) {
        if (!(test instanceof FrequencyTest frequency)) {
            return FrequencyTest.published();
        }
        Design design = genome.design();
        if (genome.kind() == Genome.Kind.GENOTYPES && design.samples().size() > design.lineCount()) {
            return MixedModel.allelic();
        }
        return frequency.omega() == 0 ? FrequencyTest.published() : frequency.withOmega(0);
    }

    private Figure quantiles() {
        Doubles expected = new Doubles();
        Doubles observed = new Doubles();
        long above = 0;
        for (int step = scoreCounts.length - 1; step >= 0; step--) {
            int count = scoreCounts[step];
            for (int i = 0; i < count; i += 1 + count / QQ_POINTS_PER_STEP) {
                expected.add(-Math.log10((above + i + 0.5) / scored));
                observed.add((double) step / QQ_STEPS_PER_SCORE);
            }
            above += count;
        }
        Panel panel = Panel.of(
                Axis.linear("Expected −log10 p"),
                Axis.linear("Observed −log10 p"),
                diagonal(scored == 0 ? 1 : expected.get(0)),
                Layer.points("", expected.toArray(), observed.toArray()).withColour(0));
        return Figure.of("Q-Q plot of the nominal p-values", panel);
    }

    private Panel frequencies(ScanResult.Row row) {
        List<Layer> layers = new ArrayList<>();
        List<String> treatments = design.treatments();
        for (String treatment : treatments) {
            int t = layers.size();
            int[] lines = IntStream.range(0, design.lineCount())
                    .filter(line -> design.treatmentOf(line) == t)
                    .toArray();
            double[] x = IntStream.of(lines).asDoubleStream().toArray();
            double[] y = IntStream.of(lines)
                    .mapToDouble(j -> row.lineFrequencies()[j])
                    .toArray();
            layers.add(Layer.points(treatment, x, y).withColour(t));
        }
        String title = String.format(Locale.ROOT, "%s, q = %.2g", row.locus().id(), row.qValue());
        return new Panel(
                Double.isNaN(row.qValue()) ? row.locus().id() : title,
                Axis.categories("Line", design.lines()),
                Axis.linear("Allele frequency").withLimits(-0.05, 1.05),
                layers);
    }

    private Figure comparison() {
        Panel panel = Panel.of(
                Axis.linear("−log10 p, " + ScanSettings.describe(other)),
                Axis.linear("−log10 p, " + ScanSettings.describe(scan.test())),
                pairs.layer("", 0),
                diagonal(highest));
        double r = agreement.getR();
        return Figure.of("Test against test", panel)
                .withSubtitle(
                        Double.isNaN(r)
                                ? ""
                                : String.format(Locale.ROOT, "Pearson r = %.3f over %d loci", r, agreement.getN()));
    }

    private static Layer diagonal(double end) {
        return Layer.line("", new double[] {0, end}, new double[] {0, end})
                .withColour(Layer.BLACK)
                .dashed();
    }
}
