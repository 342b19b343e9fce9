package org.evometry.gumbel.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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
import org.evometry.gumbel.AccuracyStudy;
import org.evometry.gumbel.Bins;
import org.evometry.gumbel.Gumbel;
import org.evometry.gumbel.RobustFit;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;
import org.evometry.table.InputException;

/** The Gumbel Accuracy node. */
final class AccuracyAnalysis implements Analysis {
    private static final double MOST_DRAWS = 1e11;

    private static final Parameter<List<Integer>> SIZES = Parameter.integers("n", "Chance scores")
            .withDefault(List.of(100, 1000, 10_000, 100_000))
            .atLeast(2)
            .atMost(2_000_000)
            .help("The sample sizes to try.");
    private static final Parameter<List<Integer>> NOISE = Parameter.integers("noise", "Noise scores")
            .withDefault(List.of(0))
            .atLeast(0)
            .atMost(2_000_000)
            .help("The numbers of contaminating scores to try with each size.");
    private static final Parameter<Integer> RUNS = Parameter.integer("runs", "Runs")
            .withDefault(500)
            .atLeast(2)
            .atMost(200_000)
            .help("Samples simulated for each combination.");
    private static final Parameter<Optional<Double>> HIGH_HINT = Parameter.numberOrWord(
                    "high-hint", "High hint", "none", "20")
            .help("The score above which the robust fit expects only true hits, or none.");
    private static final Parameter<Double> BIN_WIDTH = Parameter.number("bin-width", "Bin width")
            .withDefault(1.0)
            .above(0)
            .help("The bins of the robust and regression fits; about 0.4/lambda suits them.");
    private static final Parameter<RobustFit.Censored> LOW_SCORES = FitSettings.lowScores();
    private static final Parameter<RobustFit.Rounding> ROUNDING = FitSettings.rounding(RobustFit.Rounding.TOWARD_ZERO);

    private static final Output ACCURACY = Output.table("accuracy", "Accuracy", "A row per size, noise and method.")
            .text("method", "The method of fitting: regression, ml or robust.")
            .integer("n", "The number of chance scores.")
            .integer("noise", "The number of contaminating scores.")
            .integer("runs", "The number of samples that the method could fit.")
            .number("mean_pct_error_mu", "The mean absolute error of mu, in percent of the true mu.")
            .number("max_pct_error_mu", "The largest such error.")
            .number("mean_pct_error_lambda", "The mean absolute error of lambda, in percent.")
            .number("max_pct_error_lambda", "The largest such error.")
            .number("mean_pct_error_mu_se", "The simulation's standard error for the mean error of mu.")
            .number("mean_pct_error_lambda_se", "The simulation's standard error for the mean error of lambda.")
            .number("mean_scaled_error_mu", "The mean absolute error of mu times lambda, which suits any origin.")
            .note();
    private static final Plot ERRORS = new Plot(
            "errors", "Accuracy of the fits", "Each method's mean error in lambda, against the size or the noise.");

    private static final Declaration DECLARATION = Declaration.of(Family.GUMBEL, "gumbel-accuracy", "Gumbel Accuracy")
            .summary("Measures by simulation how accurately each method fits a given number of scores.")
            .description("""
                Simulates scores, fits them by regression, maximum likelihood and the robust method, and reports \
                the mean and largest errors. Use it to decide how many scores to collect.

                The defaults recompute Eddy's table for clean scores. For his table with contamination, use 1000 \
                chance scores and the noise 0,10,50,100,500.\
                """)
            .methods(
                    "The accuracy of the Gumbel fits was measured on simulated scores, as in Eddy (1997).",
                    GumbelAnalyses.CITATION)
            .keywords("simulation", "extreme value", "sample size", "error")
            .parameters(SIZES, NOISE, RUNS)
            .parameters(ModelSettings.ALL)
            .parameters(HIGH_HINT, BIN_WIDTH, LOW_SCORES, ROUNDING, Parameter.SEED)
            .outputs(ACCURACY)
            .plots(ERRORS)
            .example(Example.withDefaults().with(SIZES, "100,300,1000").with(RUNS, "100"))
            .build();

    private record Cell(int size, int noise, List<AccuracyStudy.Result> results) {}

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        if (draws(setup) > MOST_DRAWS) {
            throw new InputException("The study would draw more than 10^11 scores, which is the limit. Lower "
                    + RUNS.mention() + ", " + SIZES.mention() + " or " + NOISE.mention() + ".");
        }
    }

    private static double draws(Setup setup) {
        List<Integer> sizes = setup.get(SIZES);
        List<Integer> noises = setup.get(NOISE);
        return setup.get(RUNS)
                * (sizes.stream().mapToDouble(n -> n).sum() * noises.size()
                        + noises.stream().mapToDouble(n -> n).sum() * sizes.size());
    }

    @Override
    public void run(Run run) {
        RobustFit robust = RobustFit.withDefaults()
                .withHighHint(run.get(HIGH_HINT).orElse(Double.POSITIVE_INFINITY))
                .withCensored(run.get(LOW_SCORES))
                .withRounding(run.get(ROUNDING));
        AccuracyStudy study = new AccuracyStudy(ModelSettings.model(run), new Bins(run.get(BIN_WIDTH), 0), robust);
        int runs = run.get(RUNS);
        double draws = draws(run.setup());
        List<Cell> cells = new ArrayList<>();
        for (int size : run.get(SIZES)) {
            for (int noise : run.get(NOISE)) {
                Work step = run.work().part(((double) size + noise) * runs / draws);
                Seed seed = run.seed().child(size).child(noise);
                Cell cell = new Cell(size, noise, study.run(size, noise, runs, seed, step));
                write(run, study.model().chance(), cell, runs);
                cells.add(cell);
            }
        }
        run.plot(
                ERRORS,
                () -> figure(cells, run.get(NOISE).size() > run.get(SIZES).size()));
    }

    private static void write(Run run, Gumbel truth, Cell cell, int runs) {
        double muPercent = truth.mu() == 0 ? Double.NaN : 100 / Math.abs(truth.mu());
        for (AccuracyStudy.Result result : cell.results()) {
            Row row = run.row(ACCURACY)
                    .set("method", FitAnalysis.word(result.method()))
                    .set("n", cell.size())
                    .set("noise", cell.noise())
                    .set("runs", result.fitted())
                    .set("mean_pct_error_mu", muPercent * result.mu().mean())
                    .set("max_pct_error_mu", muPercent * result.mu().largest())
                    .set("mean_pct_error_lambda", 100 * result.lambda().mean())
                    .set("max_pct_error_lambda", 100 * result.lambda().largest())
                    .set("mean_pct_error_mu_se", muPercent * result.mu().meanSe())
                    .set("mean_pct_error_lambda_se", 100 * result.lambda().meanSe())
                    .set("mean_scaled_error_mu", truth.lambda() * result.mu().mean())
                    .note(truth.mu() == 0 ? "a mu of 0 has no percent error" : "");
            if (result.fitted() < runs) {
                row.note((runs - result.fitted()) + " of " + runs + " samples could not be fitted and are left out");
                run.warn("Some samples could not be fitted and are left out. They may be too small, or not suit "
                        + BIN_WIDTH.mention() + " or " + HIGH_HINT.mention() + ".");
            }
            row.add();
        }
    }

    /** The longer of the two lists runs along the axis, and the other gives the panels. */
    private static Figure figure(List<Cell> cells, boolean againstNoise) {
        Function<Cell, String> title = cell -> againstNoise
                ? String.format(Locale.ROOT, "%,d chance scores", cell.size())
                : String.format(Locale.ROOT, "%,d noise scores", cell.noise());
        ToDoubleFunction<Cell> position = againstNoise ? Cell::noise : Cell::size;
        Map<String, List<Cell>> panels =
                cells.stream().collect(Collectors.groupingBy(title, LinkedHashMap::new, Collectors.toList()));
        return Figure.perItem(ERRORS.title(), List.copyOf(panels.entrySet()), entry -> {
            List<Cell> sorted = entry.getValue().stream()
                    .sorted(Comparator.comparingDouble(position))
                    .toList();
            double[] x = sorted.stream().mapToDouble(position).toArray();
            Axis along = againstNoise ? Axis.linear("Noise scores") : Axis.log("Chance scores");
            Panel panel = Panel.of(along, Axis.log("Mean error in lambda (%)")).titled(entry.getKey());
            int colour = 0;
            for (AccuracyStudy.Method method : AccuracyStudy.Method.values()) {
                double[] y = sorted.stream()
                        .flatMap(cell -> cell.results().stream())
                        .filter(result -> result.method() == method)
                        .mapToDouble(result -> 100 * result.lambda().mean())
                        .toArray();
                panel = panel.with(Layer.line(FitAnalysis.word(method), x, y).withColour(colour))
                        .with(Layer.points("", x, y).withColour(colour));
                colour++;
            }
            return panel;
        });
    }
}
