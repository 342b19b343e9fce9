package org.evometry.fluctuation.analysis;

import static org.evometry.fluctuation.analysis.ModelSettings.CV;
import static org.evometry.fluctuation.analysis.ModelSettings.DEATH;
import static org.evometry.fluctuation.analysis.ModelSettings.DIVISION;
import static org.evometry.fluctuation.analysis.ModelSettings.MUTATIONS;
import static org.evometry.fluctuation.analysis.ModelSettings.PLATED;
import static org.evometry.fluctuation.analysis.ModelSettings.RHO;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
import org.evometry.fluctuation.AssayDesign;
import org.evometry.fluctuation.CloneModel;
import org.evometry.fluctuation.MutantDistribution;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Digits;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.table.InputException;

/** The node Fluctuation Assay Design. */
final class MutationDesignAnalysis implements Analysis {
    private static final int MOST_ROWS = 10_000;
    private static final int FEW_CULTURES = 10;
    private static final double MOST_CULTURES = 1e15;

    private static final Parameter<List<Double>> FOLD = Parameter.numbers("fold-change", "Fold change to detect")
            .atLeast(1e-4)
            .atMost(1e4)
            .help("Plans a comparison with a second group whose rate is this many times as high; one value or"
                    + " several.");
    private static final Parameter<Double> POWER = Parameter.number("power", "Power")
            .withDefault(0.8)
            .atLeast(0.5)
            .below(1)
            .onlyWhen("a fold change is given", settings -> settings.find(FOLD).isPresent())
            .help("The chance of detecting the fold change in a two-sided test at level 1 - confidence.");
    private static final Parameter<List<Double>> PRECISION = Parameter.numbers("precision", "Precision")
            .withDefault(List.of(0.25))
            .atLeast(1e-4)
            .atMost(1)
            .onlyWhen("no fold change is given", settings -> settings.find(FOLD).isEmpty())
            .help("The half-width of the interval as a fraction of the rate; one value or several.");

    private static final Output DESIGN = Output.table("design", "Design", "A row per number of mutations and target.")
            .number("mutations", "Mutations per culture; in a comparison, of the reference.")
            .number("precision", "The relative half-width aimed at; empty for a comparison.")
            .number("fold_change", "The fold change to detect; empty for a single rate.")
            .number("power", "The power aimed at; empty for a single rate.")
            .integer("cultures", "The cultures needed in each group.")
            .number("information", "The Fisher information of one culture about mutations.")
            .note();
    private static final Plot CULTURES = new Plot("cultures", "Cultures", "The cultures needed for each design.");

    private static final Declaration DECLARATION = Declaration.of(
                    Family.FLUCTUATION, "mutation-design", "Fluctuation Assay Design")
            .summary("Says how many cultures give a wanted precision, or the power to detect a fold change.")
            .description("""
                Give the number of mutations that you expect per culture: the mutation rate times the number \
                of cells. The result is the number of cultures for an interval of the wanted width or, with a \
                fold change, the number in each of two groups of the same final count.

                The figures are large-sample ones for maximum likelihood with a known rho. Fitting rho takes \
                more cultures. Mutation Rate Accuracy checks any design by simulation.\
                """)
            .methods(
                    "The number of cultures was chosen from the Fisher information of the Luria-Delbruck distribution.",
                    ModelSettings.CITATION)
            .keywords("sample size", "power", "precision", "fluctuation test", "Luria", "Delbruck")
            .parameters(MUTATIONS, PRECISION, FOLD, POWER, RHO, PLATED, CV, DIVISION, DEATH, Parameter.CONFIDENCE)
            .outputs(DESIGN)
            .plots(CULTURES)
            .example(Example.withDefaults().with(MUTATIONS, "0.5,1,2,4,10").with(FOLD, "1.5,2"))
            .build();

    private record Plan(double mutations, double target, double information, double cultures, String trouble) {}

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        clones(setup);
        if (setup.find(FOLD).orElse(List.of()).contains(1.0)) {
            throw new InputException(FOLD.mention() + ": a fold change of 1 is no change, and cannot be detected.");
        }
        if (setup.get(MUTATIONS).size() * targets(setup).size() > MOST_ROWS) {
            throw new InputException("A run may plan at most " + MOST_ROWS + " designs.");
        }
    }

    private static CloneModel clones(Setup setup) {
        return ModelSettings.allowed(
                () -> new CloneModel(setup.get(DIVISION), setup.get(RHO), setup.get(DEATH), setup.get(PLATED)));
    }

    private static List<Double> targets(Setup setup) {
        return setup.find(FOLD).orElse(setup.get(PRECISION));
    }

    @Override
    public void run(Run run) {
        List<Double> mutations = run.get(MUTATIONS);
        List<Double> targets = targets(run.setup());
        boolean comparing = run.find(FOLD).isPresent();
        List<Plan> plans = run.work()
                .map(
                        mutations.size() * targets.size(),
                        (i, work) -> plan(
                                run.setup(), mutations.get(i / targets.size()), targets.get(i % targets.size()), work));
        for (Plan plan : plans) {
            Row row = run.row(DESIGN)
                    .set("mutations", plan.mutations())
                    .set(comparing ? "fold_change" : "precision", plan.target())
                    .set("power", comparing ? run.get(POWER) : Double.NaN)
                    .set("information", plan.information())
                    .note(plan.trouble());
            if (plan.trouble().isEmpty()) {
                row.set("cultures", (long) plan.cultures());
            } else {
                run.warn("A design has no result: " + plan.trouble() + ".");
            }
            row.note(plan.cultures() < FEW_CULTURES ? "the formula is rough for so few cultures; use at least 10" : "")
                    .add();
        }
        run.plot(CULTURES, () -> figure(plans, targets, comparing));
    }

    private static Plan plan(Setup setup, double mutations, double target, Work work) {
        CloneModel clones = clones(setup);
        double confidence = setup.get(Parameter.CONFIDENCE);
        try {
            AssayDesign design = AssayDesign.of(new MutantDistribution(mutations, clones, setup.get(CV)), work);
            double cultures = setup.find(FOLD).isEmpty()
                    ? design.culturesForPrecision(target, confidence)
                    : design.culturesForPower(
                            AssayDesign.of(new MutantDistribution(mutations * target, clones, setup.get(CV)), work),
                            setup.get(POWER),
                            confidence);
            if (!(cultures < MOST_CULTURES)) {
                throw new NoEstimateException("it would take over 1e15 cultures");
            }
            return new Plan(mutations, target, design.information(), cultures, "");
        } catch (NoEstimateException e) {
            return new Plan(mutations, target, Double.NaN, Double.NaN, e.reason());
        }
    }

    private static Figure figure(List<Plan> plans, List<Double> targets, boolean comparing) {
        List<Layer> layers = new ArrayList<>();
        List<Double> shown = targets.stream().distinct().limit(8).toList();
        for (double target : shown) {
            List<Plan> curve = plans.stream()
                    .filter(plan -> plan.target() == target)
                    .sorted(Comparator.comparingDouble(Plan::mutations))
                    .toList();
            double[] x = curve.stream().mapToDouble(Plan::mutations).toArray();
            double[] y = curve.stream().mapToDouble(Plan::cultures).toArray();
            int colour = shown.indexOf(target);
            layers.add(Layer.line("", x, y).withColour(colour));
            layers.add(Layer.points((comparing ? "Fold change " : "Precision ") + Digits.plain(target), x, y)
                    .withColour(colour));
        }
        Figure figure = Figure.of(
                "Cultures needed",
                new Panel(
                        "",
                        Axis.log("Mutations per culture"),
                        Axis.log(comparing ? "Cultures per group" : "Cultures"),
                        layers));
        return targets.stream().distinct().count() > shown.size() ? figure.withSubtitle("The first 8 targets") : figure;
    }
}
