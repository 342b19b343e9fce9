package org.evometry.gumbel.analysis;

import static org.evometry.gumbel.analysis.FitSettings.METHOD;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Output;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.gumbel.Gumbel;
import org.evometry.gumbel.StandardErrors;
import org.evometry.gumbel.analysis.FitSettings.Method;
import org.evometry.numerics.internal.StandardNormal;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;
import org.evometry.table.InputException;

/** The Gumbel Fit node. */
final class FitAnalysis implements Analysis {
    private static final Output FIT = fitTable();

    private static final Declaration DECLARATION = Declaration.of(Family.GUMBEL, "gumbel-fit", "Gumbel Fit")
            .summary("Fits the Gumbel distribution of chance scores, from which E-values follow.")
            .description("""
                The best score that an unrelated sequence reaches in a search follows a Gumbel distribution, with \
                location mu and rate lambda. This node estimates both, and Gumbel Significance turns them into \
                E-values.

                Maximum likelihood is the most accurate method for scores of random or shuffled sequences, but a \
                few true hits ruin it. The robust method fits a histogram from its peak up to the score whose \
                E-value is 1, so it suits the scores of a real search; give it 10,000 scores if you can. The note \
                says when the scores do not bear the fit out.\
                """)
            .methods(
                    "A Gumbel distribution was fitted to the scores as described by Eddy (1997), by the method given in"
                            + " the settings.",
                    GumbelAnalyses.CITATION)
            .keywords("extreme value", "EVD", "alignment", "score", "HMMER", "BLAST", "calibration")
            .inputs(FitSettings.SCORES)
            .parameters(FitSettings.ALL)
            .outputs(FIT)
            .plots(FitPlots.HISTOGRAM, FitPlots.TAIL, FitPlots.LINE, FitPlots.SLOPE)
            .example(Example.of(FitSettings.SCORES, "gumbel_random.csv"))
            .build();

    private static Output fitTable() {
        Output table = Output.table("fit", "Fit", "A row per group; the model for Gumbel Significance.")
                .grouped(FitSettings.GROUP)
                .text("method", "The method of fitting.")
                .integer("n", "The number of scores, with any that were only counted.")
                .number("mu", "The location: the most common chance score.")
                .number("lambda", "The rate: the tail falls by a factor of e every 1/lambda score units.")
                .number("mu_se", "The standard error of mu; from a bootstrap for robust and regression.")
                .number("lambda_se", "The standard error of lambda; from a bootstrap for robust and regression.");
        Set<Method> likelihood = EnumSet.of(Method.ML, Method.CENSORED);
        table = number(table, likelihood, "mu_lower", "The lower end of the large-sample interval for mu");
        table = number(table, likelihood, "mu_upper", "Its upper end");
        table = number(table, likelihood, "lambda_lower", "The lower end of the large-sample interval for lambda");
        table = number(table, likelihood, "lambda_upper", "Its upper end");
        table = number(table, likelihood, "loglik", "The log-likelihood");
        Set<Method> censoring = EnumSet.of(Method.CENSORED, Method.ROBUST);
        table = only(table, censoring, "n_fitted", ColumnType.INTEGER, "Scores whose values were fitted");
        table = only(table, censoring, "n_censored", ColumnType.INTEGER, "Chance scores taken to lie below those");
        table = number(table, EnumSet.of(Method.ROBUST, Method.REGRESSION), "bin_width", "The width of the bins");
        Set<Method> robust = EnumSet.of(Method.ROBUST);
        table = number(table, robust, "low_bin", "The lower edge of the first bin fitted");
        table = number(table, robust, "high_bin", "The lower edge of the last bin fitted");
        return only(table, robust, "rounds", ColumnType.INTEGER, "Fits made while narrowing the range")
                .note();
    }

    private static Output number(Output table, Set<Method> methods, String name, String help) {
        return only(table, methods, name, ColumnType.NUMBER, help);
    }

    private static Output only(Output table, Set<Method> methods, String name, ColumnType type, String help) {
        String names = methods.stream().map(FitAnalysis::word).collect(Collectors.joining(" and "));
        Column column = new Column(name, type, help + "; for " + names + " only.");
        return table.varying(column, setup -> methods.contains(setup.get(METHOD)) ? List.of(column) : List.of());
    }

    static String word(Enum<?> method) {
        return method.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        double absent = setup.get(FitSettings.CENSORED_COUNT);
        if (absent != Math.rint(absent)) {
            throw new InputException(FitSettings.CENSORED_COUNT.mention() + " must be a whole number.");
        }
        if (absent > 0 && setup.hasColumn(FitSettings.GROUP)) {
            throw new InputException(FitSettings.CENSORED_COUNT.mention() + " cannot serve several groups. Give each"
                    + " group a row below the cutoff, with its number of discarded scores in a count column.");
        }
        if (setup.get(FitSettings.LOWER_EDGES)
                && setup.find(FitSettings.BIN_WIDTH).isEmpty()) {
            throw new InputException(FitSettings.BIN_WIDTH.mention() + " must be given when scores are bin edges.");
        }
        if (setup.find(FitSettings.TRUE_MU).isPresent()
                != setup.find(FitSettings.TRUE_LAMBDA).isPresent()) {
            throw new InputException("Give both " + FitSettings.TRUE_MU.mention() + " and "
                    + FitSettings.TRUE_LAMBDA.mention() + ", or neither.");
        }
        if (setup.column(FitSettings.COLUMN) == setup.column(FitSettings.COUNT)) {
            throw new InputException("One column cannot hold both the scores and their counts. Set "
                    + FitSettings.COUNT.mention() + " to another column, or to none.");
        }
    }

    @Override
    public void run(Run run) {
        Method method = run.get(METHOD);
        Fitter fitter = new Fitter(run);
        List<Group<Fitted>> fits = Groups.map(
                run,
                ScoreReader.read(run, run.work().part(0.7)),
                run.work().part(0.3),
                (group, work) -> fitter.fit(group.get().build(), work));
        if (run.setup().hasColumn(FitSettings.COUNT) && !run.get(FitSettings.LOWER_EDGES) && !method.usesBins()) {
            run.warn("Each counted score is taken as exact. If it is the lower edge of a bin, set "
                    + FitSettings.LOWER_EDGES.mention() + ", or mu is half a bin too low.");
        }
        for (Caution caution : Caution.values()) {
            Groups.warn(run, fits, fit -> fit.cautions().contains(caution), caution.sentence());
        }
        double z = StandardNormal.z(run.get(FitSettings.CONFIDENCE));
        Row row = run.row(FIT);
        for (Group<Fitted> group : fits) {
            row.group(group.label()).set("method", word(method)).note(group.trouble());
            group.result().ifPresent(fit -> describe(row, method, fit, z));
            row.add();
        }
        new FitPlots(run, fits).offer();
    }

    private static void describe(Row row, Method method, Fitted fit, double z) {
        Gumbel gumbel = fit.distribution();
        StandardErrors errors = fit.errors();
        row.set("n", (long) fit.allScores())
                .set("mu", gumbel.mu())
                .set("lambda", gumbel.lambda())
                .set("mu_se", errors.mu())
                .set("lambda_se", errors.lambda());
        fit.likelihood().ifPresent(likelihood -> {
            double factor = Math.exp(z * errors.lambda() / gumbel.lambda());
            row.set("mu_lower", gumbel.mu() - z * errors.mu())
                    .set("mu_upper", gumbel.mu() + z * errors.mu())
                    .set("lambda_lower", gumbel.lambda() / factor)
                    .set("lambda_upper", gumbel.lambda() * factor)
                    .set("loglik", likelihood.logLikelihood());
            if (method == Method.CENSORED) {
                row.set("n_fitted", (long) likelihood.observed()).set("n_censored", (long) likelihood.censored());
            }
        });
        fit.bins().ifPresent(bins -> {
            row.set("bin_width", bins.width());
            fit.robust().ifPresent(robust -> row.set("n_fitted", (long) robust.observed())
                    .set("n_censored", (long) robust.censored())
                    .set("low_bin", bins.lowerEdge(robust.lowBin()))
                    .set("high_bin", bins.lowerEdge(robust.highBin()))
                    .set("rounds", robust.rounds()));
        });
        fit.cautions().forEach(caution -> row.note(caution.clause()));
    }
}
