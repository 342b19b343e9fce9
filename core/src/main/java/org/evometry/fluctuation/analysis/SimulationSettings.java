package org.evometry.fluctuation.analysis;

import org.evometry.analysis.Parameter;
import org.evometry.analysis.Setup;
import org.evometry.fluctuation.Accuracy;
import org.evometry.fluctuation.Assay;
import org.evometry.fluctuation.AssaySimulator;
import org.evometry.fluctuation.CloneModel;
import org.evometry.fluctuation.Division;
import org.evometry.fluctuation.FinalCounts;
import org.evometry.table.InputException;

/** The settings that describe simulated assays. */
final class SimulationSettings {
    private static final double MOST_CLONES = 1e11;

    /** The division times that can be simulated. */
    enum Lifetimes {
        EXPONENTIAL,
        CONSTANT,
        LOGNORMAL
    }

    static final Parameter<Integer> CULTURES = Parameter.integer("cultures", "Cultures per assay")
            .withDefault(50)
            .atLeast(1)
            .atMost(Cultures.MOST)
            .help("The number of parallel cultures.");
    static final Parameter<FinalCounts> FINAL_COUNTS = Parameter.choice(
                    "final-counts", "Distribution of final counts", FinalCounts.LOGNORMAL)
            .advanced()
            .help("How the final count varies between cultures.");
    static final Parameter<Accuracy.Knowledge> KNOWN = Parameter.choice(
                    "known", "What is known of final counts", Accuracy.Knowledge.EACH_CULTURE)
            .advanced()
            .help("The final count of each culture, or only their true mean and CV.");
    static final Parameter<Lifetimes> LIFETIMES = Parameter.choice("division", "Division times", Lifetimes.EXPONENTIAL)
            .advanced()
            .help("lognormal follows the division times that Kelly and Rahn (1932) measured; its cultures are censored"
                    + " at a million mutant cells.");
    static final Parameter<Integer> CENSOR_AT = Parameter.integer("censor-at", "Censor counts at")
            .atLeast(1)
            .advanced()
            .help("A count of this or more is recorded as \"this or more\".");

    private SimulationSettings() {}

    static AssaySimulator simulator(Setup setup, double mutations, double meanFinalCount, double cv) {
        Lifetimes lifetimes = setup.get(LIFETIMES);
        return ModelSettings.allowed(() -> new AssaySimulator(
                mutations,
                meanFinalCount,
                cv,
                setup.get(FINAL_COUNTS),
                new CloneModel(
                        lifetimes == Lifetimes.CONSTANT ? Division.CONSTANT : Division.EXPONENTIAL,
                        setup.get(ModelSettings.RHO),
                        setup.get(ModelSettings.DEATH),
                        setup.get(ModelSettings.PLATED)),
                lifetimes == Lifetimes.LOGNORMAL,
                setup.find(CENSOR_AT).map(Integer::longValue).orElse(Assay.MAX_MUTANTS)));
    }

    /** Refuses a job of more clones than could be grown in hours. */
    static void checkSize(Setup setup, double assaysEach) {
        double mutations = setup.get(ModelSettings.MUTATIONS).stream()
                .mapToDouble(value -> value + 1)
                .sum();
        if (mutations * setup.get(CULTURES) * assaysEach > MOST_CLONES) {
            throw new InputException("The job would simulate over 1e11 mutations, which is the limit. Lower "
                    + ModelSettings.MUTATIONS.mention() + ", " + CULTURES.mention() + " or the number of assays.");
        }
    }
}
