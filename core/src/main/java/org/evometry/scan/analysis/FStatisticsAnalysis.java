package org.evometry.scan.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.scan.FStatistics;
import org.evometry.scan.Genome;
import org.evometry.scan.Heterozygosity;
import org.evometry.scan.Locus;
import org.evometry.scan.VarianceComponents;
import org.evometry.scan.VarianceComponents.Estimator;
import org.evometry.table.InputException;

/** Hierarchical F-statistics, per locus and pooled, and heterozygosity by treatment. */
final class FStatisticsAnalysis implements Analysis {
    private record Statistic(String column, String meaning, ToDoubleFunction<VarianceComponents> value) {}

    private static final List<Statistic> STATISTICS = List.of(
            new Statistic(
                    "f_it", "Deficit of heterozygotes relative to the whole experiment.", VarianceComponents::fIt),
            new Statistic("f_trt", "Differentiation between treatments.", VarianceComponents::fTreatment),
            new Statistic(
                    "f_line", "Differentiation between the lines of a treatment: drift.", VarianceComponents::fLine),
            new Statistic("f_is", "Deficit of heterozygotes within lines.", VarianceComponents::fIs),
            new Statistic("f_st", "Differentiation between all lines.", VarianceComponents::fSt));

    private static final Parameter<Estimator> ESTIMATOR = Parameter.choice("estimator", "Estimator", Estimator.MIVQUE)
            .help("mivque is the published method; anova is the nested analysis of variance of hierfstat. They agree"
                    + " when the design is balanced.");

    private static final Output POOLED = pooledTable();
    private static final Output LOCI = withStatistics(
                    LocusInput.labelled(Output.table("loci", "Loci", "A row per locus.")))
            .number("var_trt", "The variance between treatments; a component can be negative.")
            .number("var_line", "The variance between lines within treatments.")
            .number("var_individual", "The variance between individuals within lines.")
            .number("var_error", "The variance between the two gene copies of an individual.")
            .note();
    private static final Output HETEROZYGOSITY = Output.table(
                    "heterozygosity", "Heterozygosity", "A row per treatment.")
            .text("treatment", "The treatment; the reference comes first.")
            .integer("loci", "The polymorphic loci called in it.")
            .number("observed", "Their mean share of heterozygotes.")
            .number("expected", "The share expected from the allele frequencies of its lines.")
            .number("difference", "Its observed share minus the reference's, over the loci called in both.")
            .number("p_value", "Student's t test of the lines' observed shares against those of the reference.")
            .number("t_loci", "The published paired t statistic, with loci as the replicates.")
            .number("p_value_loci", "Its p-value; too small, because the loci of a line share its history.")
            .note();
    private static final Plot PLOT =
            new Plot("f-statistics", "F-statistics", "The pooled statistics, and the heterozygosity of each line.");

    private static final Declaration DECLARATION = Declaration.of(
                    Family.SCAN, "f-statistics", "Hierarchical F-Statistics")
            .summary("Splits genetic variation between treatments, lines and individuals.")
            .description("""
                Estimates how far treatments, and the lines within them, have diverged, and whether heterozygotes \
                are scarce within lines. Pooled values sum each variance component over the loci before taking \
                ratios. Estimates can be slightly negative, which means no differentiation.

                Standard errors come from a jackknife over runs of neighbouring loci, so they describe these lines \
                and not a repeat of the experiment. Individual genotypes are needed, from at least two treatments.\
                """)
            .methods(
                    "Hierarchical F-statistics were estimated from variance components summed over loci.",
                    Citations.XU_GARLAND)
            .keywords("Fst", "Fis", "heterozygosity", "differentiation", "hierfstat", "inbreeding")
            .inputs(LocusInput.LOCI, SampleSheet.SHEET)
            .parameters(LocusInput.FILE, ESTIMATOR)
            .parameters(GenomeLoader.FILTERS)
            .parameters(SampleSheet.PARAMETERS)
            .parameters(LocusInput.FORMAT_PARAMETERS)
            .outputs(POOLED, LOCI, HETEROZYGOSITY, SampleSheet.SAMPLES)
            .plots(PLOT)
            .example(Example.of(SampleSheet.SHEET, "scan_samples.csv").with(LocusInput.FILE, "scan_lines.vcf.gz"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void run(Run run) {
        try (Genome genome = load(run)) {
            boolean perLocus = run.wants(LOCI);
            FStatistics result = FStatistics.of(
                    genome,
                    run.get(ESTIMATOR),
                    (locus, components) -> {
                        if (perLocus) {
                            writeLocus(run.row(LOCI), locus, components);
                        }
                    },
                    run.work().part(0.5));
            writePooled(GenomeLoader.count(run.row(POOLED), genome), result);
            if (result.loci() < genome.polymorphicCount()) {
                run.warn("Polymorphic loci left out of the pooled values, because missing calls leave a level without"
                        + " replication: " + (genome.polymorphicCount() - result.loci()) + ".");
            }
            for (int t = 0; t < result.heterozygosity().size(); t++) {
                writeHeterozygosity(
                        run.row(HETEROZYGOSITY), result.heterozygosity().get(t), t == 0);
            }
            run.plot(PLOT, () -> figure(result));
        }
    }

    private static Genome load(Run run) {
        try (GenomeLoader loader = new GenomeLoader(run, UnaryOperator.identity())) {
            if (loader.kind() == Genome.Kind.POOLS) {
                throw new InputException(
                        "F-statistics need individual genotypes, but the input holds pooled frequencies.");
            }
            if (loader.design().treatmentCount() < 2) {
                throw new InputException(
                        "Hierarchical F-statistics need two treatments, but all matched samples belong to one.");
            }
            return loader.load(run.work().part(0.5));
        }
    }

    private static Output withStatistics(Output start) {
        Output table = start;
        for (Statistic statistic : STATISTICS) {
            table = table.number(statistic.column(), statistic.meaning());
        }
        return table;
    }

    private static Output pooledTable() {
        Output table = withStatistics(Output.table("pooled", "Pooled F-statistics", "One row for the whole genome."));
        for (Statistic statistic : STATISTICS) {
            table = table.number(
                    statistic.column() + "_se", "The jackknife standard error of " + statistic.column() + ".");
        }
        return GenomeLoader.counted(table.integer("loci", "The loci pooled.")).note();
    }

    /** Sets the five statistics, and returns whether all are defined. */
    private static boolean setStatistics(Row row, VarianceComponents components) {
        boolean defined = true;
        for (Statistic statistic : STATISTICS) {
            double value = statistic.value().applyAsDouble(components);
            row.set(statistic.column(), value);
            defined &= !Double.isNaN(value);
        }
        return defined;
    }

    private static void writeLocus(Row row, Locus locus, VarianceComponents components) {
        if (!setStatistics(LocusInput.label(row, locus), components)) {
            row.note(
                    Double.isNaN(components.total())
                            ? "not estimable: missing calls leave a level without replication"
                            : components.equals(VarianceComponents.ZERO)
                                    ? "monomorphic"
                                    : "no variation at some level");
        }
        row.set("var_trt", components.treatment())
                .set("var_line", components.line())
                .set("var_individual", components.individual())
                .set("var_error", components.error())
                .add();
    }

    private static void writePooled(Row row, FStatistics result) {
        if (!setStatistics(row, result.pooled())) {
            row.note("no variation at some level");
        }
        boolean defined = true;
        for (Statistic statistic : STATISTICS) {
            double error = result.standardError(statistic.value());
            row.set(statistic.column() + "_se", error);
            defined &= !Double.isNaN(error);
        }
        row.set("loci", result.loci())
                .note(defined ? "" : "too few varying loci for a standard error")
                .add();
    }

    private static void writeHeterozygosity(Row row, Heterozygosity value, boolean isReference) {
        boolean tested = !Double.isNaN(value.pValueLines() + value.pValueLoci());
        row.set("treatment", value.treatment())
                .set("loci", value.loci())
                .set("observed", value.observed())
                .set("expected", value.expected())
                .set("difference", value.difference())
                .set("p_value", value.pValueLines())
                .set("t_loci", value.pairedT())
                .set("p_value_loci", value.pValueLoci())
                .note(isReference ? "the reference" : tested ? "" : "too little variation or replication for a test")
                .add();
    }

    private static Figure figure(FStatistics result) {
        double[] x = IntStream.range(0, STATISTICS.size()).asDoubleStream().toArray();
        double[] estimate = new double[x.length];
        double[] lower = new double[x.length];
        double[] upper = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            estimate[i] = STATISTICS.get(i).value().applyAsDouble(result.pooled());
            double error = result.standardError(STATISTICS.get(i).value());
            lower[i] = estimate[i] - 2 * error;
            upper[i] = estimate[i] + 2 * error;
        }
        Panel statistics = Panel.of(
                Axis.categories(
                        "Statistic", STATISTICS.stream().map(Statistic::column).toList()),
                Axis.linear("Estimate, with two standard errors"),
                Layer.horizontal("", 0).withColour(Layer.GREY),
                Layer.intervals("", x, lower, upper).withColour(Layer.BLACK),
                Layer.points("", x, estimate).withColour(Layer.BLACK));
        List<Layer> lines = new ArrayList<>();
        for (Heterozygosity treatment : result.heterozygosity()) {
            double[] means = treatment.lineMeans();
            int t = lines.size();
            double[] spread = IntStream.range(0, means.length)
                    .mapToDouble(j -> t + 0.5 * ((j + 0.5) / means.length - 0.5))
                    .toArray();
            lines.add(Layer.points("", spread, means).withColour(t));
        }
        Axis treatments = Axis.categories(
                "Treatment",
                result.heterozygosity().stream().map(Heterozygosity::treatment).toList());
        return Figure.of(
                "Hierarchical F-statistics",
                statistics.titled("Pooled over " + result.loci() + " loci"),
                new Panel(
                        "Each line",
                        treatments,
                        Axis.linear("Observed heterozygosity").withLimits(0, Double.NaN),
                        lines));
    }
}
