package org.evometry.fluctuation.analysis;

import static org.evometry.fluctuation.analysis.ModelSettings.DEATH;
import static org.evometry.fluctuation.analysis.ModelSettings.INTERVAL;
import static org.evometry.fluctuation.analysis.ModelSettings.PLATED;
import static org.evometry.fluctuation.analysis.ModelSettings.RHO;
import static org.evometry.fluctuation.analysis.SimulationSettings.CENSOR_AT;
import static org.evometry.fluctuation.analysis.SimulationSettings.CULTURES;
import static org.evometry.fluctuation.analysis.SimulationSettings.FINAL_COUNTS;
import static org.evometry.fluctuation.analysis.SimulationSettings.KNOWN;
import static org.evometry.fluctuation.analysis.SimulationSettings.LIFETIMES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.fluctuation.Accuracy;
import org.evometry.fluctuation.Division;
import org.evometry.fluctuation.FinalCounts;
import org.evometry.fluctuation.MutationRate;
import org.evometry.fluctuation.RateMethod;
import org.evometry.fluctuation.analysis.AccuracyPlots.Study;
import org.evometry.table.InputException;

/** The node Mutation Rate Accuracy. */
final class MutationAccuracyAnalysis implements Analysis {
    private static final double MEAN_FINAL_COUNT = 1e9;
    private static final double MOST_RUNS = 1e6;

    /** The division times that the estimators assume. */
    private enum Assumed {
        AUTO,
        EXPONENTIAL,
        CONSTANT
    }

    private static final Parameter<List<Double>> MUTATIONS = ModelSettings.MUTATIONS.withDefault(List.of(1.0));
    private static final Parameter<List<Double>> CVS = Parameter.numbers("cv", "CV of final counts")
            .withDefault(List.of(0.5))
            .atLeast(0)
            .atMost(3)
            .help("The standard deviation of the final count between cultures over its mean; one value or several.");
    private static final Parameter<Integer> RUNS = Parameter.integer("runs", "Runs")
            .withDefault(1000)
            .atLeast(2)
            .atMost(100_000)
            .help("Assays simulated for each design. With 1,000, a coverage is known to about 1.4 points either way.");
    private static final Parameter<String> METHODS = Parameter.text("methods", "Methods")
            .withDefault("all")
            .help("Methods of Mutation Rate, separated by commas, or all for every one that the design allows.");
    private static final Parameter<Boolean> FIT_RHO = Parameter.flag("fit-rho", "Fit rho")
            .help("Lets the methods that can do so fit rho. Otherwise every method is told the true rho.");
    private static final Parameter<Assumed> ASSUMED = Parameter.choice(
                    "assumed-division", "Assumed division times", Assumed.AUTO)
            .advanced()
            .help("What the methods assume. auto is the truth, or exponential if that is lognormal.");

    private static final Output ACCURACY = Output.table("accuracy", "Accuracy", "A row per design and method.")
            .number("mutations", "The true number of mutations per culture.")
            .number("cv", "The true CV of final counts.")
            .text("method", "The estimator.")
            .integer("runs", "The runs that gave an estimate; the other columns describe these.")
            .number("mean_ratio", "The mean of estimate / truth.")
            .number("median_ratio", "Its median.")
            .number("bias", "mean_ratio - 1.")
            .number("spread", "The standard deviation of estimate / truth.")
            .number("mean_se", "The mean standard error / truth, which should be near the spread.")
            .number("coverage", "The share of intervals that contain the truth.")
            .note();
    private static final Output LARGE_SAMPLE = Output.table(
                    "large_sample", "Large-sample bias", "The P0 estimate in an infinite, fully plated sample.")
            .number("mutations", "The true number of mutations per culture.")
            .number("cv", "The CV of final counts.")
            .number("ratio_p0", "Estimate / truth without correction.")
            .number("ratio_p0u", "Estimate / truth with the correction of the paper.");

    private static final Declaration DECLARATION = Declaration.of(
                    Family.FLUCTUATION, "mutation-accuracy", "Mutation Rate Accuracy")
            .summary("Measures the bias, spread and coverage of each mutation-rate method on simulated assays.")
            .description("""
                Simulates many assays of one design and applies every method to each. Use it to choose a \
                method, to check a design, or to see what unequal final counts do to a published estimate.

                The plots follow the two figures of Ycart and Veziris (2014): the estimates of each method, \
                and the bias of the P0 method against the CV of final counts. For the paper's own design, set \
                the division times to lognormal and fit rho.\
                """)
            .methods(
                    "The accuracy of the mutation-rate estimators was measured on simulated fluctuation assays.",
                    ModelSettings.CITATION)
            .keywords("bias", "coverage", "simulation", "fluctuation test", "Luria", "Delbruck")
            .parameters(MUTATIONS, CVS, CULTURES, RUNS, METHODS, FIT_RHO, RHO, PLATED, FINAL_COUNTS, KNOWN)
            .parameters(LIFETIMES, ASSUMED, DEATH, CENSOR_AT, INTERVAL, Parameter.CONFIDENCE, Parameter.SEED)
            .outputs(ACCURACY, LARGE_SAMPLE)
            .plots(AccuracyPlots.ESTIMATES, AccuracyPlots.BIAS)
            .example(Example.withDefaults().with(RUNS, "100"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        SimulationSettings.simulator(setup, 1, MEAN_FINAL_COUNT, 0);
        methods(setup).forEach(method -> estimator(setup, method));
        double runsEach = (double) setup.get(CVS).size() * setup.get(RUNS);
        SimulationSettings.checkSize(setup, runsEach);
        if (runsEach * setup.get(MUTATIONS).size() > MOST_RUNS) {
            throw new InputException("The designs times " + RUNS.mention() + " may be at most a million.");
        }
    }

    private static List<RateMethod> methods(Setup setup) {
        boolean eachCulture = setup.get(KNOWN) == Accuracy.Knowledge.EACH_CULTURE;
        if (setup.get(METHODS).strip().equalsIgnoreCase("all")) {
            return Arrays.stream(RateMethod.values())
                    .filter(method -> method != RateMethod.AUTO && (eachCulture || !method.needsFinalCounts()))
                    .toList();
        }
        Parameter<RateMethod> one = Parameter.choice(METHODS.name(), METHODS.label(), RateMethod.AUTO);
        List<RateMethod> methods = Arrays.stream(setup.get(METHODS).split("[,;]", -1))
                .map(one::parse)
                .distinct()
                .toList();
        for (RateMethod method : methods) {
            if (method.needsFinalCounts() && !eachCulture) {
                throw new InputException(
                        "The method " + method.label() + " needs " + KNOWN.mention() + " to be each-culture.");
            }
        }
        return methods;
    }

    private static MutationRate estimator(Setup setup, RateMethod method) {
        boolean constant = setup.get(ASSUMED) == Assumed.AUTO
                ? setup.get(LIFETIMES) == SimulationSettings.Lifetimes.CONSTANT
                : setup.get(ASSUMED) == Assumed.CONSTANT;
        MutationRate estimator = ModelSettings.allowed(() -> MutationRate.withDefaults()
                .withMethod(method)
                .withDivision(constant ? Division.CONSTANT : Division.EXPONENTIAL)
                .withDeath(setup.get(DEATH))
                .withInterval(setup.get(INTERVAL).interval)
                .withConfidence(setup.get(Parameter.CONFIDENCE)));
        return setup.get(FIT_RHO) && !method.usesZerosOnly()
                ? estimator.withFittedRho()
                : estimator.withRho(setup.get(RHO));
    }

    @Override
    public void run(Run run) {
        List<RateMethod> methods = methods(run.setup());
        List<MutationRate> estimators =
                methods.stream().map(method -> estimator(run.setup(), method)).toList();
        double share = 1.0 / (run.get(MUTATIONS).size() * run.get(CVS).size());
        List<Study> studies = new ArrayList<>();
        for (double mutations : run.get(MUTATIONS)) {
            for (double cv : run.get(CVS)) {
                List<Accuracy> results = Accuracy.study(
                        SimulationSettings.simulator(run.setup(), mutations, MEAN_FINAL_COUNT, cv),
                        run.get(CULTURES),
                        run.get(KNOWN),
                        estimators,
                        run.get(RUNS),
                        run.seed().child(Double.doubleToLongBits(mutations)).child(Double.doubleToLongBits(cv)),
                        run.work().part(share));
                Study study = new Study(mutations, cv, methods, results);
                write(run, study);
                studies.add(study);
            }
        }
        FinalCounts finalCounts = run.get(FINAL_COUNTS);
        for (double mutations : run.wants(LARGE_SAMPLE) ? AccuracyPlots.MUTATIONS : List.<Double>of()) {
            for (double cv : AccuracyPlots.cvs()) {
                run.row(LARGE_SAMPLE)
                        .set("mutations", mutations)
                        .set("cv", cv)
                        .set("ratio_p0", RateMethod.P0.largeSampleRatio(mutations, finalCounts, cv))
                        .set("ratio_p0u", RateMethod.P0U.largeSampleRatio(mutations, finalCounts, cv))
                        .add();
            }
        }
        run.plot(AccuracyPlots.ESTIMATES, () -> AccuracyPlots.estimates(studies));
        run.plot(AccuracyPlots.BIAS, () -> AccuracyPlots.bias(finalCounts));
    }

    private static void write(Run run, Study study) {
        for (int i = 0; i < study.methods().size(); i++) {
            Accuracy result = study.results().get(i);
            int failed = run.get(RUNS) - result.ratios().length;
            String note = failed == 0 ? "" : failed + " of " + run.get(RUNS) + " runs gave no estimate";
            if (failed > 0) {
                run.warn("Some runs gave no estimate, as the P0 methods do when every culture has mutants. Their rows"
                        + " describe only the other runs; see the note column.");
            }
            double level = run.get(Parameter.CONFIDENCE);
            boolean misses = result.coverage() < level - 3 * Math.sqrt(level * (1 - level) / result.ratios().length);
            if (misses) {
                run.warn("The intervals of " + study.methods().get(i).label()
                        + " miss the truth too often; see the coverage column.");
            }
            run.row(ACCURACY)
                    .set("mutations", study.mutations())
                    .set("cv", study.cv())
                    .set("method", study.methods().get(i).label())
                    .set("runs", result.ratios().length)
                    .set("mean_ratio", result.mean())
                    .set("median_ratio", result.quantile(0.5))
                    .set("bias", result.mean() - 1)
                    .set("spread", result.spread())
                    .set("mean_se", result.meanError())
                    .set("coverage", result.coverage())
                    .note(note)
                    .note(misses ? "the intervals miss the truth too often" : "")
                    .note(result.mean() == 0 ? "no run had mutants" : "")
                    .add();
        }
    }
}
