package org.evometry.scan.analysis;

import java.util.List;
import java.util.Locale;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.analysis.Settings;
import org.evometry.analysis.Setup;
import org.evometry.numerics.internal.Digits;
import org.evometry.scan.Design;
import org.evometry.scan.FrequencyTest;
import org.evometry.scan.LocusTest;
import org.evometry.scan.MixedModel;
import org.evometry.scan.Rule;
import org.evometry.scan.Scan;
import org.evometry.scan.Scan.Permute;
import org.evometry.table.InputException;

/** The settings that choose a test and its genome-wide error control. */
final class ScanSettings {
    enum Method {
        AUTO,
        ALLELIC,
        GENOTYPIC,
        REGULARIZED,
        REGRESSION
    }

    enum Significance {
        AUTO,
        FDR,
        FAMILY_WISE,
        BONFERRONI
    }

    enum RelabelledVbar {
        AUTO,
        CAPPED,
        RECOMPUTED
    }

    static final Parameter<Method> METHOD = Parameter.choice("method", "Test", Method.AUTO)
            .help("The mixed models (allelic, genotypic) need individual genotypes; the tests on line frequencies"
                    + " (regularized, regression) also take pools. auto is the regression F with omega 0.5, which"
                    + " had the best overall power in simulated drifting lines.");
    static final Parameter<MixedModel.Trace> ANY_TRACE = Parameter.choice(
                    "trace", "MIVQUE trace", MixedModel.Trace.EXACT)
            .advanced()
            .help("exact gives unbiased variance components; paper reproduces the published figures.");
    static final Parameter<MixedModel.Trace> TRACE =
            ANY_TRACE.onlyWhen("the test is allelic or genotypic", ScanSettings::isMixed);
    static final Parameter<Double> OMEGA = frequency(Parameter.number("omega", "Omega"))
            .atLeast(0)
            .atMost(1)
            .help("The share of a locus's variance that is borrowed from other loci. Left empty, it is 0.5 for auto"
                    + " and the published 0.1 for regularized and regression.");
    static final Parameter<Double> VBAR = frequency(Parameter.number("vbar", "Typical variance (vbar)"))
            .atLeast(1e-12)
            .atMost(10)
            .advanced()
            .help("The variance of asin(sqrt(frequency)) between the lines of a treatment. Left empty, it is the mean"
                    + " over the polymorphic loci.");
    static final Parameter<Integer> WINDOW = frequency(Parameter.integer("window", "Window for vbar"))
            .atLeast(1)
            .atMost(FrequencyTest.MAX_WINDOW)
            .advanced()
            .help("Estimates vbar from each locus and this many polymorphic loci on either side of it on its"
                    + " chromosome, instead of from the whole genome.");
    static final Parameter<Boolean> WEIGHTED = frequency(Parameter.flag("weighted", "Weight lines by size"))
            .advanced()
            .help("Weights each line by its individuals called, or by its reads in a sync file.");
    static final Parameter<RelabelledVbar> RELABELLED_VBAR = frequency(
                    Parameter.choice("relabelled-vbar", "vbar of permuted lines", RelabelledVbar.AUTO))
            .advanced()
            .help("Each permutation of lines estimates vbar anew (recomputed), or does so up to the observed value"
                    + " (capped), which keeps the error controlled when many loci are selected. auto is recomputed for"
                    + " the tests regularized and regression without a window, and otherwise capped.");
    static final Parameter<Permute> PERMUTE = Parameter.choice("permute", "Permute", Permute.LINES)
            .help("What is exchanged between treatments to find genome-wide error rates. Only lines allows for drift."
                    + " individuals is the published method; none adjusts the nominal p-values by Bonferroni and"
                    + " Benjamini-Hochberg.");
    static final Parameter<Integer> PERMUTATIONS = Parameter.integer("permutations", "Permutations")
            .withDefault(Scan.withDefaults().permutations())
            .atLeast(1)
            .atMost(Scan.MAX_PERMUTATIONS)
            .onlyWhen("something is permuted", settings -> settings.get(PERMUTE) != Permute.NONE)
            .help("Random relabellings to draw. If the lines have no more partitions than this, all are used instead.");
    static final Parameter<Significance> SIGNIFICANCE = Parameter.choice(
                    "significance", "Significance rule", Significance.AUTO)
            .help("fdr calls loci by q_value, family-wise by p_adjusted, and bonferroni by the nominal p-value. auto"
                    + " is fdr when lines are permuted, family-wise when individuals are, and otherwise bonferroni.");
    static final Parameter<Double> ALPHA = Parameter.number("alpha", "Significance level")
            .withDefault(0.05)
            .atLeast(1e-12)
            .below(1)
            .help("The error rate to aim at.");

    static final List<Parameter<?>> PARAMETERS = List.of(
            METHOD, OMEGA, PERMUTE, PERMUTATIONS, SIGNIFICANCE, ALPHA, TRACE, VBAR, WINDOW, RELABELLED_VBAR, WEIGHTED);

    private ScanSettings() {}

    static LocusTest test(Setup setup) {
        Method method = setup.get(METHOD);
        if (isMixed(setup.settings())) {
            return (method == Method.ALLELIC ? MixedModel.allelic() : MixedModel.genotypic())
                    .withTrace(setup.get(TRACE));
        }
        if (setup.find(VBAR).isPresent() && setup.find(WINDOW).isPresent()) {
            throw new InputException("Give " + VBAR.mention() + " or " + WINDOW.mention() + ", not both.");
        }
        FrequencyTest usual = method == Method.AUTO ? FrequencyTest.withDefaults() : FrequencyTest.published();
        return new FrequencyTest(
                setup.find(OMEGA).orElse(usual.omega()),
                setup.get(WEIGHTED),
                setup.find(VBAR).orElse(Double.NaN),
                setup.find(WINDOW).orElse(0));
    }

    static Scan scan(Setup setup, LocusTest test) {
        return new Scan(test, setup.get(PERMUTE), setup.get(PERMUTATIONS));
    }

    static boolean capsVbar(Setup setup) {
        return switch (setup.get(RELABELLED_VBAR)) {
            case CAPPED -> true;
            case RECOMPUTED -> false;
            case AUTO -> setup.get(METHOD) == Method.AUTO || setup.find(WINDOW).isPresent();
        };
    }

    static Rule rule(Setup setup) {
        return switch (setup.get(SIGNIFICANCE)) {
            case FDR -> Rule.FDR;
            case FAMILY_WISE -> Rule.FAMILY_WISE;
            case BONFERRONI -> Rule.BONFERRONI;
            case AUTO ->
                switch (setup.get(PERMUTE)) {
                    case LINES -> Rule.FDR;
                    case INDIVIDUALS -> Rule.FAMILY_WISE;
                    case NONE -> Rule.BONFERRONI;
                };
        };
    }

    static void checkRoom(Setup setup, Design design) {
        Scan scan = scan(setup, FrequencyTest.withDefaults());
        if (scan.labellings(design) - 1 > scan.mostPermutations(design)) {
            throw new InputException(PERMUTATIONS.mention() + " can be at most " + scan.mostPermutations(design)
                    + " for an experiment of this size.");
        }
    }

    /** Warns if there are too few labellings for any locus to reach the level. */
    static void warnIfUnreachable(Run run, Design design) {
        Scan scan = scan(run.setup(), FrequencyTest.withDefaults());
        int labellings = scan.labellings(design);
        double level = run.get(ALPHA);
        if (scan.permute() == Permute.NONE || 1.0 / labellings <= level) {
            return;
        }
        String floor = ", so p_adjusted and q_value cannot fall below 1/" + labellings
                + " and no locus can reach the level " + Digits.plain(level) + " by permutation. ";
        run.warn(
                scan.isExhaustive(design)
                        ? "Too few lines: these " + design.lineCount() + " lines can be split into treatments in only "
                                + labellings + " ways" + floor + "Rank loci by f as candidates, raise "
                                + ALPHA.mention() + ", or add lines; 4 + 3 are enough for 0.05."
                        : "Too few permutations: there are " + labellings + " labellings" + floor + "Raise "
                                + PERMUTATIONS.mention() + ".");
    }

    static boolean isMixed(Settings settings) {
        return settings.get(METHOD) == Method.ALLELIC || settings.get(METHOD) == Method.GENOTYPIC;
    }

    /** A choice as users type it. */
    static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String name(LocusTest test) {
        return test instanceof MixedModel model ? word(model.response()) : word(Method.REGRESSION);
    }

    static String describe(LocusTest test) {
        return name(test)
                + (test instanceof FrequencyTest frequency ? " F, omega " + Digits.plain(frequency.omega()) : " model");
    }

    private static <T> Parameter<T> frequency(Parameter<T> parameter) {
        return parameter.onlyWhen("the test is auto, regularized or regression", settings -> !isMixed(settings));
    }
}
