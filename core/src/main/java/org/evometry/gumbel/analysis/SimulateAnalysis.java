package org.evometry.gumbel.analysis;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleBiFunction;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.gumbel.Bins;
import org.evometry.gumbel.Gumbel;
import org.evometry.gumbel.ScoreModel;
import org.evometry.gumbel.Scores;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;

/** The Gumbel Simulator node. */
final class SimulateAnalysis implements Analysis {
    private static final int MOST_SHOWN = 1_000_000;
    private static final int CURVE_POINTS = 240;

    private static final Parameter<Integer> SIZE = Parameter.integer("n", "Chance scores")
            .withDefault(1000)
            .atLeast(1)
            .atMost(1_000_000_000)
            .help("The number of scores from the Gumbel distribution.");
    private static final Parameter<Integer> NOISE = Parameter.integer("noise", "Noise scores")
            .withDefault(0)
            .atLeast(0)
            .atMost(1_000_000_000)
            .help("The number of contaminating scores to add, which stand for true hits.");

    private static final Output SCORES = Output.table("scores", "Scores", "Simulated scores, ready for Gumbel Fit.")
            .number("score", "The simulated score.")
            .text("source", "Where it came from: gumbel or noise.");
    private static final Plot HISTOGRAM = new Plot(
            "histogram", "Simulated scores", "Their histogram, with the counts expected of the chance scores.");
    private static final Plot DISTRIBUTION = new Plot(
            "distribution",
            "The Gumbel distribution",
            "Its density and cumulative probability, and how the density changes with mu and with lambda.");

    private static final Declaration DECLARATION = Declaration.of(Family.GUMBEL, "gumbel-simulate", "Gumbel Simulator")
            .summary("Simulates the scores of a search, with or without contaminating hits.")
            .description("""
                Draws chance scores from a Gumbel distribution, and then any noise scores from a normal \
                distribution. Use it to see how Gumbel Fit behaves on data whose truth you know.\
                """)
            .methods(
                    "Scores were simulated from a Gumbel distribution, with any noise from a normal distribution, as in"
                            + " Eddy (1997).",
                    GumbelAnalyses.CITATION)
            .keywords("simulation", "extreme value", "score", "random")
            .parameters(SIZE, NOISE)
            .parameters(ModelSettings.ALL)
            .parameters(Parameter.SEED)
            .outputs(SCORES)
            .plots(HISTOGRAM, DISTRIBUTION)
            .example(Example.withDefaults().with(NOISE, "50"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void run(Run run) {
        ScoreModel model = ModelSettings.model(run);
        int size = run.get(SIZE);
        int noise = run.get(NOISE);
        double chanceShare = size / ((double) size + noise);
        write(
                run.row(SCORES),
                "gumbel",
                model.chanceScores(run.seed()),
                size,
                run.work().part(chanceShare));
        write(
                run.row(SCORES),
                "noise",
                model.noiseScores(run.seed()),
                noise,
                run.work().part(1 - chanceShare));
        run.plot(HISTOGRAM, () -> histogram(model, size, noise, run.seed()));
        run.plot(DISTRIBUTION, () -> distribution(model.chance()));
    }

    private static void write(Row row, String source, DoubleSupplier scores, int count, Work step) {
        int scoreColumn = row.index("score");
        int sourceColumn = row.index("source");
        for (int i = 0; i < count; i++) {
            row.set(scoreColumn, scores.getAsDouble()).set(sourceColumn, source).add();
            if (i % 4096 == 0) {
                step.progress((double) i / count);
            }
        }
    }

    private static Figure histogram(ScoreModel model, int size, int noise, Seed seed) {
        double share = Math.min(1, MOST_SHOWN / ((double) size + noise));
        int shownSize = (int) Math.ceil(share * size);
        Scores scores = Scores.of(model.sample(shownSize, (int) Math.ceil(share * noise), seed));
        Gumbel truth = model.chance();
        ShownBins shown = ShownBins.of(scores, new Bins(0.4 / truth.lambda(), truth.mu()), scores.min(), scores.max());
        Figure figure = Figure.of(
                HISTOGRAM.title(),
                Panel.of(
                        shown.axis(),
                        Axis.linear("Scores per bin"),
                        Layer.bars("Simulated", shown.centres(), shown.counts()),
                        Layer.line("Expected by chance", shown.centres(), shown.expected(truth, shownSize))));
        return share < 1 ? figure.withSubtitle("A million of the scores") : figure;
    }

    private static Figure distribution(Gumbel gumbel) {
        double mu = gumbel.mu();
        double lambda = gumbel.lambda();
        double[] x = new double[CURVE_POINTS + 1];
        Arrays.setAll(x, i -> mu + (-5 + 15.0 * i / CURVE_POINTS) / lambda);
        Axis score = Axis.linear("Score");
        Axis density = Axis.linear("Density");
        Layer own = curve("As simulated", x, gumbel, Gumbel::density, 0);
        return Figure.of(
                DISTRIBUTION.title(),
                Panel.of(score, density, own).titled("Density"),
                Panel.of(score, Axis.linear("Share below"), curve("As simulated", x, gumbel, Gumbel::cumulative, 0))
                        .titled("Cumulative probability"),
                Panel.of(
                                score,
                                density,
                                own,
                                curve("mu − 2/lambda", x, new Gumbel(mu - 2 / lambda, lambda), Gumbel::density, 1),
                                curve("mu + 2/lambda", x, new Gumbel(mu + 2 / lambda, lambda), Gumbel::density, 2))
                        .titled("Mu moves it"),
                Panel.of(
                                score,
                                density,
                                own,
                                curve("Half lambda", x, new Gumbel(mu, lambda / 2), Gumbel::density, 3),
                                curve("Twice lambda", x, new Gumbel(mu, lambda * 2), Gumbel::density, 4))
                        .titled("Lambda narrows it"));
    }

    private static Layer curve(
            String name, double[] x, Gumbel gumbel, ToDoubleBiFunction<Gumbel, Double> function, int colour) {
        return Layer.line(name, x, FitPlots.map(x, score -> function.applyAsDouble(gumbel, score)))
                .withColour(colour);
    }
}
