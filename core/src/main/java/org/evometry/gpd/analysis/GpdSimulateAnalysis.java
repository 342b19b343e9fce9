package org.evometry.gpd.analysis;

import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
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
import org.evometry.gpd.ErrorModel;
import org.evometry.gpd.Gpd;
import org.evometry.numerics.Seed;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;
import org.evometry.table.InputException;

/** Draws fitness values with a generalized Pareto tail, measured exactly or with error. */
final class GpdSimulateAnalysis implements Analysis {
    private static final long MOST_ROWS = 100_000_000;
    private static final double LARGEST = 1e100;
    private static final int ROWS_PER_REPORT = 4096;

    private static final Parameter<Integer> SIZE = Parameter.integer("n", "Mutations")
            .withDefault(20)
            .atLeast(1)
            .atMost(MOST_ROWS)
            .help("The number of mutations in each group.");

    private static final Parameter<Double> KAPPA = Parameter.number("kappa", "Shape (kappa)")
            .withDefault(0.0)
            .atLeast(-10)
            .atMost(10)
            .help(Shared.KAPPA);

    private static final Parameter<Double> TAU = Parameter.number("tau", "Scale (tau)")
            .withDefault(1.0)
            .atLeast(1 / LARGEST)
            .atMost(LARGEST)
            .help(Shared.TAU);

    private static final Parameter<Double> THRESHOLD = Parameter.number("threshold", "Wild-type fitness")
            .withDefault(0.0)
            .atLeast(-LARGEST)
            .atMost(LARGEST)
            .help("The fitness to which each effect is added.");

    private static final Parameter<Integer> GROUPS = Parameter.integer("groups", "Groups")
            .withDefault(1)
            .atLeast(1)
            .atMost(1_000_000)
            .help("The number of independent experiments.");

    private static final Parameter<Double> SIGMA = Parameter.number("sigma", "Measurement error (sigma)")
            .withDefault(0.0)
            .atLeast(0)
            .atMost(LARGEST)
            .help("The standard deviation of one measurement, or of its logarithm. Above 0, there is a row per"
                    + " replicate.");

    private static final Parameter<Integer> REPLICATES = Parameter.integer("replicates", "Replicates")
            .withDefault(3)
            .atLeast(1)
            .atMost(10_000)
            .help("The number of measurements of each mutation.")
            .onlyWhen("sigma is above 0", settings -> settings.get(SIGMA) > 0);

    private static final Parameter<ErrorModel> ERROR =
            Shared.ERROR.onlyWhen("sigma is above 0", settings -> settings.get(SIGMA) > 0);

    private static final Column GROUP =
            new Column(Output.GROUP, ColumnType.TEXT, "The experiment; present when there are several.");
    private static final Column REPLICATE =
            new Column("replicate", ColumnType.INTEGER, "The measurement's number; present when sigma is above 0.");
    private static final Column EXCESS =
            new Column("excess", ColumnType.NUMBER, "Fitness less the wild type's; present when sigma is 0.");
    private static final Column TRUTH =
            new Column("true_fitness", ColumnType.NUMBER, "Fitness without error; present when sigma is above 0.");

    private static final Output VALUES = Output.table(
                    "simulated", "Simulated fitness", "A row per mutation or replicate.")
            .varying(GROUP, setup -> setup.get(GROUPS) > 1 ? List.of(GROUP) : List.of())
            .text("genotype", "The mutation's label.")
            .varying(REPLICATE, setup -> setup.get(SIGMA) > 0 ? List.of(REPLICATE) : List.of())
            .number("fitness", "The simulated measurement.")
            .varying(EXCESS, setup -> setup.get(SIGMA) > 0 ? List.of() : List.of(EXCESS))
            .varying(TRUTH, setup -> setup.get(SIGMA) > 0 ? List.of(TRUTH) : List.of());

    private static final Plot DENSITIES =
            new Plot("densities", "Generalized Pareto densities", "The chosen shape beside the five kinds of tail.");

    private static final Declaration DECLARATION = Declaration.of(Family.GPD, "gpd-simulate", "GPD Simulator")
            .summary("Simulates beneficial fitness effects from a generalized Pareto distribution.")
            .description("""
                Use simulated data to learn how the fit and the tests behave when the truth is known. Without \
                measurement error, the table goes as it is to Shift Fitness Effects, GPD Fit, the Domain of \
                Attraction Test or GPD Threshold Stability. With error, it has a row per replicate and goes to \
                the Domain Test with Measurement Error.\
                """)
            .methods("Fitness effects were simulated from a generalized Pareto distribution.", Shared.CITATION)
            .keywords("simulate", "random", "generalized Pareto", "fitness effects")
            .parameters(SIZE, KAPPA, TAU, THRESHOLD, GROUPS, SIGMA, REPLICATES, ERROR, Parameter.SEED)
            .outputs(VALUES)
            .plots(DENSITIES)
            .example(Example.withDefaults().with(KAPPA, "-0.3"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        boolean noisy = setup.get(SIGMA) > 0;
        if ((double) setup.get(SIZE) * setup.get(GROUPS) * (noisy ? setup.get(REPLICATES) : 1) > MOST_ROWS) {
            throw new InputException("The table would have more than 100,000,000 rows, which is the limit. Lower "
                    + SIZE.mention() + ", " + GROUPS.mention() + " or " + REPLICATES.mention() + ".");
        }
        if (setup.get(ERROR) == ErrorModel.LOGNORMAL && (setup.get(THRESHOLD) < 0 || setup.get(SIGMA) > 5)) {
            throw new InputException("Lognormal error needs " + THRESHOLD.mention() + " to be at least 0 and "
                    + SIGMA.mention() + " to be at most 5.");
        }
    }

    @Override
    public void run(Run run) {
        Gpd law = new Gpd(run.get(KAPPA), run.get(TAU));
        int groups = run.get(GROUPS);
        int size = run.get(SIZE);
        int replicates = run.get(REPLICATES);
        double threshold = run.get(THRESHOLD);
        double sigma = run.get(SIGMA);
        ErrorModel model = run.get(ERROR);
        Seed seed = run.seed().child("simulated fitness");
        Row row = run.row(VALUES);
        for (int group = 0; group < groups; group++) {
            String label = "g" + (group + 1);
            ContinuousSampler effects = law.sampler(seed.child(group).child(0).generator());
            ContinuousSampler noise = ZigguratSampler.NormalizedGaussian.of(
                    seed.child(group).child(1).generator());
            for (int i = 0; i < size; i++) {
                if (i % ROWS_PER_REPORT == 0) {
                    run.work().progress((group + (double) i / size) / groups);
                }
                String genotype = "m" + (i + 1);
                double excess = effects.sample();
                double fitness = threshold + excess;
                if (sigma == 0) {
                    row.group(label)
                            .set("genotype", genotype)
                            .set("fitness", fitness)
                            .set("excess", excess)
                            .add();
                }
                for (int replicate = 1; sigma > 0 && replicate <= replicates; replicate++) {
                    row.group(label)
                            .set("genotype", genotype)
                            .set("replicate", replicate)
                            .set("fitness", model.fitness(model.transform(fitness) + sigma * noise.sample()))
                            .set("true_fitness", fitness)
                            .add();
                }
            }
        }
        run.plot(DENSITIES, () -> densities(law));
    }

    private static Figure densities(Gpd law) {
        double[] grid = FitPlots.grid(4);
        Panel panel =
                Panel.of(Axis.linear("Excess / tau"), Axis.linear("Density").withLimits(0, 2));
        for (double kappa : new double[] {-1.5, -1, -0.5, 0, 0.5}) {
            panel = panel.with(Layer.line("kappa = " + kappa, grid, FitPlots.map(grid, new Gpd(kappa, 1)::density)));
        }
        double[] chosen = FitPlots.map(grid, new Gpd(law.kappa(), 1)::density);
        return Figure.of(
                DENSITIES.title(),
                panel.with(Layer.line("Simulated: kappa = " + law.kappa(), grid, chosen)
                        .withColour(Layer.BLACK)
                        .dashed()));
    }
}
