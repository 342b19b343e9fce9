package org.evometry.fluctuation.analysis;

import static org.evometry.fluctuation.analysis.ModelSettings.CV;
import static org.evometry.fluctuation.analysis.ModelSettings.DEATH;
import static org.evometry.fluctuation.analysis.ModelSettings.MUTATIONS;
import static org.evometry.fluctuation.analysis.ModelSettings.PLATED;
import static org.evometry.fluctuation.analysis.ModelSettings.RHO;
import static org.evometry.fluctuation.analysis.SimulationSettings.CENSOR_AT;
import static org.evometry.fluctuation.analysis.SimulationSettings.CULTURES;
import static org.evometry.fluctuation.analysis.SimulationSettings.FINAL_COUNTS;
import static org.evometry.fluctuation.analysis.SimulationSettings.KNOWN;
import static org.evometry.fluctuation.analysis.SimulationSettings.LIFETIMES;

import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.fluctuation.Accuracy;
import org.evometry.fluctuation.Assay;
import org.evometry.fluctuation.AssaySimulator;
import org.evometry.numerics.Seed;
import org.evometry.table.InputException;

/** The node that simulates fluctuation assays. */
final class MutationSimulateAnalysis implements Analysis {
    private static final double MOST_ROWS = 1e8;
    private static final int CULTURES_PER_BATCH = 50_000;

    private static final Parameter<Integer> ASSAYS = Parameter.integer("assays", "Assays")
            .withDefault(1)
            .atLeast(1)
            .atMost(1_000_000)
            .help("How many independent assays to simulate for each number of mutations.");
    private static final Parameter<Double> MEAN = Parameter.number("mean-final-count", "Mean final count")
            .withDefault(1e9)
            .atLeast(1)
            .atMost(Assay.MAX_FINAL_COUNT)
            .help("The mean number of cells in a culture.");

    private static final Output CULTURE_ROWS = Output.table("cultures", "Cultures", "A row per simulated culture.")
            .text(Output.GROUP, "The number of the assay.")
            .integer("culture", "The number of the culture in its assay.")
            .integer("mutants", "The colonies on the selective plate.")
            .integer("censored", "1 if the count means \"this many or more\", otherwise 0.")
            .number("final_count", "The cells in the culture; empty if only the mean and CV are known.")
            .number("mean_final_count", "The true mean; empty if the count of each culture is known.")
            .number("cv_final_count", "The true CV; empty if the count of each culture is known.")
            .number("plated_fraction", "The share of the culture that was plated.")
            .number("true_mutations", "The mutations per culture that were simulated.");

    private static final Declaration DECLARATION = Declaration.of(
                    Family.FLUCTUATION, "mutation-simulate", "Simulate Fluctuation Assays")
            .summary("Simulates mutant counts, in a table that Mutation Rate takes as it is.")
            .description("""
                Each culture gets a final count and a Poisson number of mutations in proportion to it. Every \
                mutation founds a clone, which grows until the culture is plated. Each assay is a group, \
                numbered in the order of the list of mutations.\
                """)
            .methods(
                    "Fluctuation assays were simulated clone by clone under the Luria-Delbruck model.",
                    ModelSettings.CITATION)
            .keywords("fluctuation test", "Luria", "Delbruck", "jackpot", "simulation")
            .parameters(MUTATIONS, CULTURES, ASSAYS, MEAN, CV, RHO, PLATED)
            .parameters(FINAL_COUNTS, KNOWN, LIFETIMES, DEATH, CENSOR_AT, Parameter.SEED)
            .outputs(CULTURE_ROWS)
            .example(Example.withDefaults()
                    .with(MUTATIONS, "2,8")
                    .with(CULTURES, "24")
                    .with(CV, "0.3"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        SimulationSettings.simulator(setup, 1, setup.get(MEAN), setup.get(CV));
        SimulationSettings.checkSize(setup, setup.get(ASSAYS));
        if ((double) setup.get(MUTATIONS).size() * setup.get(ASSAYS) * setup.get(CULTURES) > MOST_ROWS) {
            throw new InputException("The table would have over 1e8 rows, which is the limit. Lower " + ASSAYS.mention()
                    + " or " + CULTURES.mention() + ".");
        }
    }

    @Override
    public void run(Run run) {
        List<AssaySimulator> truths = run.get(MUTATIONS).stream()
                .map(mutations -> SimulationSettings.simulator(run.setup(), mutations, run.get(MEAN), run.get(CV)))
                .toList();
        int each = run.get(ASSAYS);
        int cultures = run.get(CULTURES);
        int total = truths.size() * each;
        int batch = Math.max(2, CULTURES_PER_BATCH / cultures);
        boolean eachCulture = run.get(KNOWN) == Accuracy.Knowledge.EACH_CULTURE;
        Seed seed = run.seed();
        for (int start = 0; start < total; start += batch) {
            int first = start;
            int count = Math.min(batch, total - first);
            List<Assay> assays = run.work().part((double) count / total).map(count, (i, work) -> {
                int truth = (first + i) / each;
                return truths.get(truth).simulate(cultures, seed.child(truth).child((first + i) % each), work);
            });
            for (int i = 0; i < count; i++) {
                write(run.row(CULTURE_ROWS), first + i + 1, assays.get(i), truths.get((first + i) / each), eachCulture);
            }
        }
    }

    private static void write(Row row, int number, Assay assay, AssaySimulator truth, boolean eachCulture) {
        String label = Integer.toString(number);
        for (int i = 0; i < assay.cultures(); i++) {
            row.group(label)
                    .set("culture", i + 1L)
                    .set("mutants", assay.mutants(i))
                    .set("censored", assay.censored(i) ? 1 : 0)
                    .set("final_count", eachCulture ? assay.finalCount(i) : Double.NaN)
                    .set("mean_final_count", eachCulture ? Double.NaN : truth.meanFinalCount())
                    .set("cv_final_count", eachCulture ? Double.NaN : truth.cv())
                    .set("plated_fraction", assay.platedFraction(i))
                    .set("true_mutations", truth.mutations())
                    .add();
        }
    }
}
