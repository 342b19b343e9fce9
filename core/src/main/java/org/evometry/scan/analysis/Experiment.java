package org.evometry.scan.analysis;

import java.util.ArrayList;
import java.util.List;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.analysis.Settings;
import org.evometry.analysis.Setup;
import org.evometry.scan.Design;
import org.evometry.scan.LineModel;
import org.evometry.scan.Simulation;
import org.evometry.table.InputException;

/** The settings of a simulated experiment, which the simulator and the power study share. */
final class Experiment {
    enum Model {
        WRIGHT_FISHER,
        BETA
    }

    private static final int MOST_SAMPLES = 10_000;

    static final Parameter<List<Integer>> LINES = Parameter.integers("lines", "Lines per treatment")
            .withDefault(List.of(4, 4))
            .atLeast(1)
            .atMost(500)
            .help("The control treatment first, then one or more selected ones. A single number serves for two.");
    static final Parameter<List<Integer>> INDIVIDUALS = Parameter.integers("individuals", "Individuals per line")
            .withDefault(List.of(10))
            .atLeast(1)
            .atMost(MOST_SAMPLES)
            .help("Individuals genotyped: one number, or one for each line.");
    static final Parameter<Model> MODEL = Parameter.choice("model", "Model", Model.WRIGHT_FISHER)
            .help("Lines evolve by drift and selection (wright-fisher), or their frequencies are Beta draws as in"
                    + " the published power study (beta).");
    static final Parameter<Integer> NE = drift(Parameter.integer("ne", "Effective population size"))
            .withDefault(100)
            .atLeast(1)
            .atMost(LineModel.WrightFisher.MAX_SIZE)
            .help("Diploid individuals in each line. Above 256 the simulation is much slower.");
    static final Parameter<Integer> GENERATIONS = drift(Parameter.integer("generations", "Generations"))
            .withDefault(20)
            .atLeast(0)
            .atMost(LineModel.WrightFisher.MAX_GENERATIONS)
            .help("Generations since the lines were founded.");
    static final Parameter<Double> SELECTION = drift(Parameter.number("selection", "Selection coefficient"))
            .withDefault(0.3)
            .above(-1)
            .atMost(100)
            .help("In selected lines, each copy of a selected allele multiplies fitness by 1 plus this.");
    static final Parameter<Double> CONTROL_SELECTION = drift(
                    Parameter.number("control-selection", "Selection in the controls"))
            .withDefault(0.0)
            .above(-1)
            .atMost(100)
            .advanced()
            .help("The coefficient in control lines; make it negative for two-way selection.");
    static final Parameter<Double> START = drift(Parameter.number("start-frequency", "Starting frequency"))
            .above(0)
            .below(1)
            .advanced()
            .help("Of the selected alleles. Left empty, it is uniform from 0.05 to 0.95, as at neutral loci.");
    static final Parameter<Double> CONTROL_MEAN = beta(Parameter.number("control-mean", "Mean frequency in controls"))
            .withDefault(LineModel.Beta.PUBLISHED.controlMean())
            .atLeast(0.001)
            .atMost(0.999)
            .help("At selected loci. At neutral loci all lines have the average of the two means.");
    static final Parameter<Double> SELECTED_MEAN = beta(Parameter.number(
                    "selected-mean", "Mean frequency in selected lines"))
            .withDefault(LineModel.Beta.PUBLISHED.selectedMean())
            .atLeast(0.001)
            .atMost(0.999)
            .help("At selected loci.");
    static final Parameter<Double> CONCENTRATION = beta(Parameter.number("concentration", "Beta concentration"))
            .withDefault(LineModel.Beta.PUBLISHED.concentration())
            .atLeast(0.1)
            .atMost(1e6)
            .help("The sum of the two shape parameters; smaller means more drift.");

    static final List<Parameter<?>> PARAMETERS = List.of(
            LINES,
            INDIVIDUALS,
            MODEL,
            NE,
            GENERATIONS,
            SELECTION,
            CONTROL_SELECTION,
            START,
            CONTROL_MEAN,
            SELECTED_MEAN,
            CONCENTRATION);

    private Experiment() {}

    static Design design(Setup setup) {
        List<Integer> given = setup.get(LINES);
        List<Integer> sizes = given.size() == 1 ? List.of(given.get(0), given.get(0)) : given;
        List<Integer> individuals = setup.get(INDIVIDUALS);
        int lines = sizes.stream().mapToInt(Integer::intValue).sum();
        if (sizes.size() > Design.MAX_TREATMENTS) {
            throw new InputException(LINES.mention() + " may list at most " + Design.MAX_TREATMENTS + " treatments.");
        }
        if (individuals.size() != 1 && individuals.size() != lines) {
            throw new InputException(
                    INDIVIDUALS.mention() + " needs one number, or one for each of the " + lines + " lines.");
        }
        List<Design.Sample> samples = new ArrayList<>();
        int line = 0;
        for (int t = 0; t < sizes.size(); t++) {
            String treatment = t == 0 ? "control" : sizes.size() == 2 ? "selected" : "selected" + pad(t, sizes.size());
            for (int k = 0; k < sizes.get(t); k++) {
                int count = individuals.get(individuals.size() == 1 ? 0 : line);
                String name = "L" + pad(++line, lines);
                if (samples.size() + count > MOST_SAMPLES) {
                    throw new InputException(LINES.mention() + " and " + INDIVIDUALS.mention() + " give more than "
                            + MOST_SAMPLES + " individuals.");
                }
                for (int i = 1; i <= count; i++) {
                    samples.add(new Design.Sample(name + "_" + pad(i, count), treatment, name));
                }
            }
        }
        return Design.of(samples);
    }

    static Simulation simulation(Run run) {
        LineModel model = run.get(MODEL) == Model.BETA
                ? new LineModel.Beta(run.get(CONTROL_MEAN), run.get(SELECTED_MEAN), run.get(CONCENTRATION))
                : new LineModel.WrightFisher(
                        run.get(NE),
                        run.get(GENERATIONS),
                        run.get(SELECTION),
                        run.get(CONTROL_SELECTION),
                        run.find(START).orElse(Double.NaN));
        return new Simulation(design(run.setup()), model, run.work());
    }

    /** Refuses more selected loci than loci. */
    static void checkSelected(Setup setup, Parameter<Integer> selected, Parameter<Integer> loci) {
        if (setup.get(selected) > setup.get(loci)) {
            throw new InputException(selected.mention() + " is " + setup.get(selected) + ", but " + loci.mention()
                    + " is only " + setup.get(loci) + ".");
        }
    }

    /** The number with enough leading zeros to sort as text among numbers up to {@code largest}. */
    private static String pad(int number, int largest) {
        String digits = Integer.toString(number);
        return "0".repeat(Integer.toString(largest).length() - digits.length()) + digits;
    }

    private static <T> Parameter<T> drift(Parameter<T> parameter) {
        return parameter.onlyWhen("the model is wright-fisher", settings -> !isBeta(settings));
    }

    private static <T> Parameter<T> beta(Parameter<T> parameter) {
        return parameter.onlyWhen("the model is beta", Experiment::isBeta);
    }

    private static boolean isBeta(Settings settings) {
        return settings.get(MODEL) == Model.BETA;
    }
}
