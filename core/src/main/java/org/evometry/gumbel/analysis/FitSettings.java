package org.evometry.gumbel.analysis;

import java.util.List;
import org.evometry.analysis.ColumnChoice.Content;
import org.evometry.analysis.Input;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Settings;
import org.evometry.gumbel.RobustFit;
import org.evometry.gumbel.Scores;

/** The input and the settings of Gumbel Fit. */
final class FitSettings {
    enum Method {
        ML,
        CENSORED,
        ROBUST,
        REGRESSION;

        boolean usesBins() {
            return this == ROBUST || this == REGRESSION;
        }
    }

    private static final String IS_CENSORED = "the method is censored";
    private static final String IS_ROBUST = "the method is robust";
    private static final String USES_BINS = "the method is robust or regression";

    static final Input SCORES =
            Input.table("scores", "Scores", "A row per score, or a histogram with a column of counts.");

    static final Parameter<String> COLUMN = Parameter.column(
                    "column", "Score column", SCORES, Content.NUMBERS, "score", "score_bits", "bit_score")
            .help("The scores; higher is better.");
    static final Parameter<String> COUNT = Parameter.optionalColumn(
                    "count", "Count column", SCORES, Content.NUMBERS, "count", "counts")
            .help("How many times each score occurred.");
    static final Parameter<Boolean> LOWER_EDGES = Parameter.flag("lower-edges", "Scores are lower bin edges")
            .help("The table is a histogram that labels each bin by its lower edge. Bins are fitted at their centres.");
    static final Parameter<String> GROUP = Parameter.group(SCORES);
    static final Parameter<Method> METHOD = Parameter.choice("method", "Method", Method.ML)
            .help("Use ml for chance scores alone, censored if low scores are unreliable or were discarded, and robust"
                    + " if true hits are mixed in. The regression is for comparison only.");
    static final Parameter<Double> CUTOFF = Parameter.number("cutoff", "Cutoff")
            .required()
            .onlyWhen(IS_CENSORED, FitSettings::isCensored)
            .help("Scores below this count only by their number. For rounded scores, put it midway between two"
                    + " possible values.");
    static final Parameter<Double> CENSORED_COUNT = Parameter.number("censored-count", "Discarded scores")
            .withDefault(0.0)
            .atLeast(0)
            .atMost(Scores.MAX_TOTAL)
            .onlyWhen(IS_CENSORED, FitSettings::isCensored)
            .help("The number of scores below the cutoff that are not in the table. With groups, give each group a"
                    + " row below the cutoff that holds this number in the count column.");
    static final Parameter<Double> HIGH_HINT = Parameter.number("high-hint", "High hint")
            .onlyWhen(IS_ROBUST, FitSettings::isRobust)
            .help("A score above which you expect only true hits. It helps when they are many.");
    static final Parameter<Double> BIN_WIDTH = Parameter.number("bin-width", "Bin width")
            .above(0)
            .onlyWhen(USES_BINS + ", or scores are lower bin edges", s -> usesBins(s) || s.get(LOWER_EDGES))
            .help("Left empty, it is 1 where that suits the scores, and otherwise chosen to suit them.");
    static final Parameter<Double> BIN_ORIGIN = Parameter.number("bin-origin", "Bin origin")
            .withDefault(0.0)
            .advanced()
            .onlyWhen(USES_BINS + ", and scores are not bin edges", s -> usesBins(s) && !s.get(LOWER_EDGES))
            .help("A score at which one bin ends and the next begins.");
    static final Parameter<RobustFit.Censored> LOW_SCORES = lowScores().onlyWhen(IS_ROBUST, FitSettings::isRobust);
    static final Parameter<RobustFit.Rounding> ROUNDING =
            rounding(RobustFit.Rounding.DOWN).onlyWhen(IS_ROBUST, FitSettings::isRobust);
    static final Parameter<Integer> BOOTSTRAP = Parameter.integer("bootstrap", "Bootstrap replicates")
            .withDefault(200)
            .atLeast(20)
            .atMost(100_000)
            .advanced()
            .onlyWhen(USES_BINS, FitSettings::usesBins)
            .help("Histograms drawn to find the standard errors.");
    static final Parameter<Double> CONFIDENCE =
            Parameter.CONFIDENCE.onlyWhen("the method is ml or censored", s -> !usesBins(s));
    static final Parameter<Double> TRUE_MU = Parameter.number("true-mu", "True mu")
            .advanced()
            .help("For simulated scores: draws the true distribution beside the fit.");
    static final Parameter<Double> TRUE_LAMBDA =
            Parameter.number("true-lambda", "True lambda").above(0).advanced().help("Goes with the true mu.");

    static final List<Parameter<?>> ALL = List.of(
            COLUMN,
            COUNT,
            LOWER_EDGES,
            GROUP,
            METHOD,
            CUTOFF,
            CENSORED_COUNT,
            HIGH_HINT,
            BIN_WIDTH,
            LOW_SCORES,
            BIN_ORIGIN,
            ROUNDING,
            BOOTSTRAP,
            CONFIDENCE,
            TRUE_MU,
            TRUE_LAMBDA,
            Parameter.SEED);

    private FitSettings() {}

    static Parameter<RobustFit.Censored> lowScores() {
        return Parameter.choice("low-scores", "Number of low scores", RobustFit.Censored.ESTIMATED)
                .help("How the robust fit finds the number of scores left of the fullest bin. Estimating it ignores low"
                        + " junk, as published; counting is more accurate where there is none.");
    }

    static Parameter<RobustFit.Rounding> rounding(RobustFit.Rounding byDefault) {
        return Parameter.choice("rounding", "Rounding of the upper end", byDefault)
                .advanced()
                .help("How the robust fit rounds the end of its range to a bin. HMMER 2 and the published tables round"
                        + " toward zero, which makes the result depend on the sign of the scores.");
    }

    private static boolean isCensored(Settings settings) {
        return settings.get(METHOD) == Method.CENSORED;
    }

    private static boolean isRobust(Settings settings) {
        return settings.get(METHOD) == Method.ROBUST;
    }

    private static boolean usesBins(Settings settings) {
        return settings.get(METHOD).usesBins();
    }
}
