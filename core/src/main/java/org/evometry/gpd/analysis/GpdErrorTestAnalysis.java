package org.evometry.gpd.analysis;

import java.util.Comparator;
import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.gpd.Domain;
import org.evometry.gpd.ErrorFit;
import org.evometry.gpd.ErrorModel;
import org.evometry.gpd.ErrorTest;
import org.evometry.gpd.Genotype;
import org.evometry.gpd.analysis.Measurements.Measured;
import org.evometry.table.InputException;

/** Tests for an exponential tail while allowing for error in the fitness measurements. */
final class GpdErrorTestAnalysis implements Analysis {
    private record Tested(ErrorFit fit, double pValue, NullHistogram histogram) {}

    private static final double UNEQUAL_VARIANCES = 0.001;

    private static final Parameter<Double> THRESHOLD = Parameter.number("threshold", "Known threshold")
            .atLeast(-Genotype.LARGEST)
            .atMost(Genotype.LARGEST)
            .help("Subtracts this fitness, such as the wild type's, instead of the smallest mean. Every genotype is"
                    + " taken to be truly above it, so means that fall below it are kept.");

    private static final Parameter<Integer> BOOTSTRAP = Shared.BOOTSTRAP
            .withDefault(1_000)
            .help("Experiments simulated with an exponential tail and the estimated error, to calibrate the test.");

    private static final Output TESTS = Output.table("tests", "Tests", "One row per group.")
            .grouped(Measurements.GROUP)
            .integer("n", "The number of genotype means fitted.")
            .number("sigma", "The pooled standard deviation of one measurement, or of its logarithm.")
            .number("kappa", Shared.KAPPA)
            .number("tau", Shared.TAU)
            .number("lrt", Shared.LRT)
            .number("p_value", Shared.P_VALUE)
            .text("domain", Shared.DOMAIN)
            .number("p_se", Shared.P_SE)
            .number("threshold", "The fitness subtracted.")
            .number("loglik", "The log-likelihood of the means, or of the mean logarithms.")
            .number("tau0", "The scale of the exponential fit.")
            .number("loglik0", "The log-likelihood of the exponential fit.")
            .number("error_ratio", "The standard error of a mean at the threshold, over tau0. Up to 0.18 is safe.")
            .number(
                    "variance_p_value",
                    "Bartlett's test that the genotypes share one error variance, as the model assumes.")
            .note();

    private static final Output MEANS = Output.table(
                    "genotypes", "Genotype means", "A row per genotype, ready for the analyses that take one.")
            .grouped(Measurements.GROUP)
            .text("genotype", "The genotype's label.")
            .number("fitness", "The arithmetic mean of its measurements.")
            .integer("replicates", "Their number.")
            .number("se", "The standard error of the mean, from this genotype alone.")
            .note();

    private static final Declaration DECLARATION = Declaration.of(
                    Family.GPD, "gpd-error-test", "Domain Test with Measurement Error")
            .summary("Tests for an exponential tail of fitness effects, allowing for error in the measurements.")
            .description("""
                Measurement error blurs the lower edge of shifted data, which makes the plain test report a \
                bounded tail too often. This test estimates the error from the replicates, builds it into the \
                likelihood, and repeats the whole analysis on simulated experiments to get its p-value.

                Give unshifted fitness: either a row per replicate with a genotype column, or a row per genotype \
                with its standard error and number of replicates. Replicate counts may differ. All genotypes kept \
                share one error variance, on the raw scale (normal error) or the log scale (lognormal error); the \
                residual and spread plots show which suits the data.\
                """)
            .methods(
                    "An exponential tail was tested against a generalized Pareto one by a likelihood-ratio test that"
                            + " allows for measurement error, with the error variance pooled over genotypes and a"
                            + " parametric bootstrap that repeats the whole analysis.",
                    Shared.CITATION)
            .keywords("measurement error", "replicates", "generalized Pareto", "likelihood ratio", "lognormal", "DFE")
            .inputs(Measurements.TABLE)
            .parameters(Measurements.FITNESS, Measurements.GENOTYPE, Measurements.SE, Measurements.REPLICATES)
            .parameters(
                    Measurements.GROUP, Shared.TOP, THRESHOLD, Shared.ERROR, BOOTSTRAP, Shared.ALPHA, Parameter.SEED)
            .outputs(TESTS, MEANS)
            .plots(ErrorPlots.RESIDUALS, ErrorPlots.SPREAD, Shared.NULL_PLOT)
            .example(Example.of(Measurements.TABLE, "gpd_replicates.csv").with(BOOTSTRAP, "499"))
            .build();

    private static final List<Caution<Tested>> CAUTIONS = List.of(
            new Caution<>(
                    tested -> tested.fit().errorRatio() > ErrorFit.SAFE_ERROR_RATIO,
                    "large measurement error",
                    "The measurement error is large: a mean's standard error is more than 0.18 of the mean effect."
                            + " After a shift the test then fails to hold its size, and rejects a truly exponential tail"
                            + " about 11% of the time instead of 5% when error_ratio is 0.35. With a known threshold it"
                            + " holds its size. More replicates would help."),
            new Caution<>(
                    tested -> tested.fit().variancePValue() < UNEQUAL_VARIANCES,
                    "error variances differ between genotypes",
                    "The replicates' spread differs between genotypes, but the test assumes one error variance, so its"
                            + " p-value may be wrong. Look at the spread plot for outliers, and try the other error"
                            + " model."),
            Shared.lowPower().about(tested -> tested.fit().size()));

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        Measurements.check(setup);
        Shared.checkOneCut(setup, THRESHOLD);
        Shared.checkCanReject(setup, BOOTSTRAP);
        if (setup.get(Shared.ERROR) == ErrorModel.LOGNORMAL
                && setup.find(THRESHOLD).orElse(0.0) < 0) {
            throw new InputException("Lognormal error needs " + THRESHOLD.mention() + " to be at least 0.");
        }
    }

    @Override
    public void run(Run run) {
        ErrorModel model = run.get(Shared.ERROR);
        List<Group<List<Measured>>> data =
                Measurements.read(run, model, run.work().part(0.05));
        if (model == ErrorModel.LOGNORMAL && Measurements.givesMeans(run.setup())) {
            run.warn("The logarithms' means and spread are approximated from the means and standard errors. A row per"
                    + " replicate avoids that.");
        }
        int top = run.find(Shared.TOP).orElse(Integer.MAX_VALUE);
        if (run.find(Shared.TOP).isPresent()) {
            Groups.warn(
                    run, data, all -> all.size() < top, "There are fewer than " + top + " genotypes, so all are used.");
        }
        int replicates = run.get(BOOTSTRAP);
        ErrorTest shifting = ErrorTest.withDefaults().withReplicates(replicates).withTop(top);
        ErrorTest test = run.find(THRESHOLD).map(shifting::withThreshold).orElse(shifting);
        List<Group<Tested>> groups = Groups.map(run, data, run.work().part(0.95), (group, work) -> {
            ErrorTest.Result result =
                    test.test(group.get().stream().map(Measured::summary).toList(), run.seed(), work);
            return new Tested(result.fit(), result.pValue(), NullHistogram.of(result.nullDistribution()));
        });
        Caution.warn(run, groups, CAUTIONS);
        Row row = run.row(TESTS);
        for (Group<Tested> group : groups) {
            row.group(group.label()).note(group.trouble());
            group.result().ifPresent(tested -> {
                set(row, tested.fit(), Domain.of(tested.fit().kappa(), tested.pValue(), run.get(Shared.ALPHA)));
                Shared.setPValue(row, tested.pValue(), replicates);
                Caution.note(row, tested, CAUTIONS);
            });
            row.add();
        }
        writeMeans(run, data);
        run.plot(ErrorPlots.RESIDUALS, () -> ErrorPlots.residuals(kept(data, top)));
        run.plot(ErrorPlots.SPREAD, () -> ErrorPlots.spread(kept(data, top)));
        run.plot(
                Shared.NULL_PLOT,
                () -> FitPlots.perGroup(Shared.NULL_PLOT, groups, group -> {
                    Tested tested = group.get();
                    return tested.histogram().panel(group.label(), tested.fit().lrt(), tested.pValue());
                }));
    }

    private static void set(Row row, ErrorFit fit, Domain domain) {
        row.set("n", fit.size())
                .set("sigma", fit.sigma())
                .set("kappa", fit.kappa())
                .set("tau", fit.tau())
                .set("lrt", fit.lrt())
                .set("domain", Shared.name(domain))
                .set("threshold", fit.threshold())
                .set("loglik", fit.logLikelihood())
                .set("tau0", fit.tau0())
                .set("loglik0", fit.logLikelihood0())
                .set("error_ratio", fit.errorRatio())
                .set("variance_p_value", fit.variancePValue())
                .note(fit.kappa() == -1 ? "kappa is at its boundary of -1" : "");
    }

    private static void writeMeans(Run run, List<Group<List<Measured>>> data) {
        Row row = run.row(MEANS);
        for (Group<List<Measured>> group : data) {
            for (Measured measured : group.get()) {
                int count = measured.summary().replicates();
                row.group(group.label())
                        .set("genotype", measured.label())
                        .set("fitness", measured.mean())
                        .set("replicates", count)
                        .set("se", count > 1 ? measured.sd() / Math.sqrt(count) : Double.NaN)
                        .note(count > 1 ? "" : "one replicate has no standard error")
                        .add();
            }
        }
    }

    /** The genotypes whose replicates give sigma. */
    private static List<Group<List<Measured>>> kept(List<Group<List<Measured>>> data, int top) {
        Comparator<Measured> fittestFirst =
                Comparator.comparingDouble(measured -> -measured.summary().mean());
        return data.stream()
                .map(group -> Group.of(
                        group.label(),
                        group.get().stream().sorted(fittestFirst).limit(top).toList()))
                .toList();
    }
}
