package org.evometry.fluctuation.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Setup;
import org.evometry.fluctuation.Assay;
import org.evometry.fluctuation.AssaySimulator;
import org.evometry.fluctuation.CloneModel;
import org.evometry.fluctuation.Division;
import org.evometry.fluctuation.MutationRate;
import org.evometry.fluctuation.RateMethod;
import org.evometry.table.InputException;

/** The settings of the model and the estimator that several nodes share. */
final class ModelSettings {
    static final String CITATION = "Ycart B, Veziris N (2014) Unbiased estimation of mutation rates under fluctuating"
            + " final counts. PLoS ONE 9:e101434.";

    /** The names that users give to {@link MutationRate.Interval}. */
    enum IntervalName {
        LR(MutationRate.Interval.LIKELIHOOD_RATIO),
        WALD(MutationRate.Interval.WALD),
        WALD_OPG(MutationRate.Interval.WALD_OUTER_PRODUCT);

        final MutationRate.Interval interval;

        IntervalName(MutationRate.Interval interval) {
            this.interval = interval;
        }
    }

    private static final String RHO_HELP =
            "The growth rate of normal cells divided by that of mutants, so the reciprocal of mutant fitness";

    static final Parameter<RateMethod> METHOD = Parameter.choice("method", "Method", RateMethod.AUTO)
            .help("auto takes mlpairs if every culture has its own final count, mlg if their CV is known, and otherwise"
                    + " ml. The p0 methods and mlp0 use only which cultures have no mutants. p0 and ml ignore the"
                    + " variation of final counts; p0u, mlu and mlu-damped correct for it approximately; p0g and mlg"
                    + " are exact for gamma-distributed final counts.");
    static final Parameter<Optional<Double>> RHO_OR_FIT = Parameter.numberOrWord("rho", "Rho (1 / fitness)", "fit", "1")
            .atLeast(CloneModel.MIN_RHO)
            .atMost(CloneModel.MAX_RHO)
            .help(RHO_HELP + ": a number, or fit to estimate it.");
    static final Parameter<Double> RHO = Parameter.number("rho", "Rho (1 / fitness)")
            .withDefault(1.0)
            .atLeast(CloneModel.MIN_RHO)
            .atMost(CloneModel.MAX_RHO)
            .help(RHO_HELP + ".");
    static final Parameter<Division> DIVISION = Parameter.choice("division", "Division times", Division.EXPONENTIAL)
            .advanced()
            .help("exponential is the Luria-Delbruck (Lea-Coulson) model, and constant is Haldane's.");
    static final Parameter<Double> DEATH = Parameter.number("death", "Death probability")
            .withDefault(0.0)
            .atLeast(0)
            .atMost(CloneModel.MAX_DEATH)
            .advanced()
            .help("The chance that a cell dies instead of dividing. Needs exponential division times.");
    static final Parameter<IntervalName> INTERVAL = Parameter.choice("interval", "Interval", IntervalName.LR)
            .advanced()
            .help("lr is the likelihood-ratio interval; wald is the estimate plus or minus z standard errors, as in the"
                    + " paper; wald-opg takes its standard errors from outer products of scores, as flan does.");
    static final Parameter<List<Double>> MUTATIONS = Parameter.numbers("mutations", "Mutations per culture")
            .withDefault(List.of(2.0))
            .atLeast(1e-9)
            .atMost(AssaySimulator.MAX_MUTATIONS)
            .help("The mutation rate times the mean final count; one value or several.");
    static final Parameter<Double> PLATED = Parameter.number("plated", "Plated fraction")
            .withDefault(1.0)
            .atLeast(Assay.MIN_PLATED_FRACTION)
            .atMost(1)
            .help("The share of each culture that is spread on the selective plate.");
    static final Parameter<Double> CV = Parameter.number("cv", "CV of final counts")
            .withDefault(0.0)
            .atLeast(0)
            .atMost(3)
            .help("The standard deviation of the final count between cultures over its mean.");

    private ModelSettings() {}

    /** The estimator of the nodes that read assays. */
    static MutationRate estimator(Setup setup) {
        return allowed(() -> {
            MutationRate estimator = MutationRate.withDefaults()
                    .withMethod(setup.get(METHOD))
                    .withDivision(setup.get(DIVISION))
                    .withDeath(setup.get(DEATH))
                    .withInterval(setup.get(INTERVAL).interval)
                    .withConfidence(setup.get(Parameter.CONFIDENCE));
            return setup.get(RHO_OR_FIT).map(estimator::withRho).orElseGet(estimator::withFittedRho);
        });
    }

    /** Turns the library's refusal of a combination of settings into an error for the user. */
    static <T> T allowed(Supplier<T> build) {
        try {
            return build.get();
        } catch (IllegalArgumentException e) {
            throw new InputException(e.getMessage() + ".", e);
        }
    }
}
