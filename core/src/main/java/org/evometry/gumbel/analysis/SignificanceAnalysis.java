package org.evometry.gumbel.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.ColumnChoice.Content;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Input;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.gumbel.Gumbel;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.evometry.table.Schema;

/** The Gumbel Significance node. */
final class SignificanceAnalysis implements Analysis {
    private static final int MOST_FITS = 2_000_000;

    private static final Input SCORES = Input.table("scores", "Scores", "The scores to judge, a row each.");
    private static final Input MODEL = Input.table(
                    "model", "Fit", "The table from Gumbel Fit, or any with the columns mu and lambda.")
            .optional();

    private static final Parameter<String> COLUMN = Parameter.column(
                    "column", "Score column", SCORES, Content.NUMBERS, "score", "score_bits", "bit_score")
            .help("The scores, in the units of the fit.");
    private static final Parameter<String> GROUP =
            Parameter.group(SCORES).help("Gives each row the fit that has its label, if the fit has groups.");
    private static final Parameter<Double> DATABASE_SIZE = Parameter.number("database-size", "Database size")
            .required()
            .atLeast(1)
            .atMost(1e18)
            .help("The number of sequences searched, with those that gave no reported hit. With 1, the E-value is the"
                    + " tail probability of a single comparison.");
    private static final Parameter<Double> MU =
            Parameter.number("mu", "Mu").help("The location, if no fit is given as a table.");
    private static final Parameter<Double> LAMBDA =
            Parameter.number("lambda", "Lambda").above(0).help("The rate, if no fit is given as a table.");

    private static final Output SIGNIFICANCE = Output.table(
                    "significance", "Significance", "The input rows, with the significance of each score.")
            .copying(SCORES)
            .number("e_value", "The number of chance scores this high that the search is expected to find.")
            .number("p_value", "The probability that it finds at least one.")
            .number("log10_e_value", "The base-10 logarithm of the E-value, which still ranks scores where that is 0.")
            .note();

    private static final Declaration DECLARATION = Declaration.of(
                    Family.GUMBEL, "gumbel-significance", "Gumbel Significance")
            .summary("Gives each score its E-value and P-value from a Gumbel fit.")
            .description("""
                The E-value of a score is the database size times the probability that one unrelated sequence \
                scores as high. The P-value is the probability that the whole search finds any such score by \
                chance, so it needs no further correction for the number of sequences.

                Both take the fit as exact. Far into the tail, a small error in lambda becomes a large factor, so \
                read them as orders of magnitude. Rows are streamed: the table may be of any length.\
                """)
            .methods(
                    "E-values and P-values were computed from the tail of a Gumbel distribution of chance scores (Eddy"
                            + " 1997).",
                    GumbelAnalyses.CITATION)
            .keywords("E-value", "P-value", "extreme value", "alignment", "score", "homology")
            .inputs(SCORES, MODEL)
            .parameters(COLUMN, GROUP, DATABASE_SIZE, MU, LAMBDA)
            .outputs(SIGNIFICANCE)
            .example(Example.of(SCORES, "gumbel_search.csv")
                    .with(MODEL, "gumbel_model.csv")
                    .with(DATABASE_SIZE, "10185"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        boolean mu = setup.find(MU).isPresent();
        boolean lambda = setup.find(LAMBDA).isPresent();
        if (setup.has(MODEL) ? mu || lambda : !(mu && lambda)) {
            throw new InputException("Give either the table \"Fit\" (--model), or both " + MU.mention() + " and "
                    + LAMBDA.mention() + ".");
        }
        if (setup.has(MODEL)) {
            modelColumn(setup.schema(MODEL), "mu");
            modelColumn(setup.schema(MODEL), "lambda");
        }
    }

    private static int modelColumn(Schema schema, String name) {
        return schema.find(name)
                .orElseThrow(() -> new InputException("There is no column " + Names.quote(name) + " in "
                        + schema.source() + ", which should be a table from Gumbel Fit."));
    }

    @Override
    public void run(Run run) {
        Function<Cursor, Optional<Gumbel>> fitOf = fits(run);
        int column = run.column(COLUMN);
        double size = run.get(DATABASE_SIZE);
        Row out = run.row(SIGNIFICANCE);
        int eColumn = out.index("e_value");
        int pColumn = out.index("p_value");
        int logColumn = out.index("log10_e_value");
        long[] missing = new long[1];
        long[] unfitted = new long[1];
        long rows = run.read(SCORES, run.work(), row -> {
            double score = row.number(column);
            if (Double.isInfinite(score)) {
                throw row.error(column, "the score is infinite");
            }
            Gumbel fit = fitOf.apply(row).orElse(null);
            out.copy(row);
            if (Double.isNaN(score)) {
                missing[0]++;
                out.note("the score is missing");
            } else if (fit == null) {
                unfitted[0]++;
                out.note("there is no fit for this group");
            } else {
                double eValue = fit.eValue(score, size);
                out.set(eColumn, eValue)
                        .set(pColumn, -Math.expm1(-eValue))
                        .set(logColumn, Math.log10(size) + fit.logTail(score) / Math.log(10))
                        .note(eValue < Double.MIN_NORMAL ? "too small to hold; see log10_e_value" : "");
            }
            out.add();
        });
        if (missing[0] > 0) {
            run.warn("Rows without a score get no E-value: " + missing[0] + " of " + rows + ".");
        }
        if (unfitted[0] > 0) {
            run.warn("Rows whose group has no fit get no E-value: " + unfitted[0] + " of " + rows + ".");
        }
    }

    /** Finds the fit for a row: its group's if both tables have groups, and otherwise the only one. */
    private static Function<Cursor, Optional<Gumbel>> fits(Run run) {
        if (!run.setup().has(MODEL)) {
            Optional<Gumbel> given = Optional.of(new Gumbel(run.get(MU), run.get(LAMBDA)));
            return row -> given;
        }
        Schema schema = run.setup().schema(MODEL);
        int group = run.column(GROUP);
        int modelGroup = group < 0 ? -1 : schema.find(Output.GROUP).orElse(-1);
        Map<String, Optional<Gumbel>> fits = readFits(run, modelGroup);
        if (fits.values().stream().allMatch(Optional::isEmpty)) {
            throw new InputException("There is no estimate of mu and lambda in " + schema.source() + ".");
        }
        return row -> fits.getOrDefault(modelGroup < 0 ? "" : Groups.label(row, group), Optional.empty());
    }

    private static Map<String, Optional<Gumbel>> readFits(Run run, int group) {
        Schema schema = run.setup().schema(MODEL);
        int muColumn = modelColumn(schema, "mu");
        int lambdaColumn = modelColumn(schema, "lambda");
        int noteColumn = schema.find(Output.NOTE).orElse(-1);
        Map<String, Optional<Gumbel>> fits = new HashMap<>();
        run.read(MODEL, run.work().part(0), row -> {
            double mu = row.number(muColumn);
            double lambda = row.number(lambdaColumn);
            if (Double.isInfinite(mu)) {
                throw row.error(muColumn, "mu is infinite");
            }
            if (lambda <= 0 || Double.isInfinite(lambda)) {
                throw row.error(lambdaColumn, "lambda must be positive and finite");
            }
            boolean estimated = !Double.isNaN(mu) && !Double.isNaN(lambda);
            Optional<Gumbel> fit = estimated ? Optional.of(new Gumbel(mu, lambda)) : Optional.empty();
            if (fits.put(group < 0 ? "" : Groups.label(row, group), fit) != null) {
                throw group >= 0
                        ? row.error(group, "this group already has a fit")
                        : row.error(
                                muColumn,
                                "there are several fits; keep one, or match them to the scores with a"
                                        + " column \"group\" here and " + GROUP.mention());
            }
            if (fits.size() > MOST_FITS) {
                throw row.error(muColumn, "there are more than 2 million fits, which is the limit");
            }
            String note = noteColumn < 0 ? null : row.text(noteColumn);
            if (estimated && note != null) {
                run.warn("A fit carries a note: " + note + ".");
            }
        });
        return fits;
    }
}
