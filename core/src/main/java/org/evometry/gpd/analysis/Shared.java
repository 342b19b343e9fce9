package org.evometry.gpd.analysis;

import java.util.List;
import org.evometry.analysis.ColumnChoice;
import org.evometry.analysis.Input;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.gpd.Domain;
import org.evometry.gpd.ErrorModel;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** The settings, columns and words that several of the family's analyses have in common. */
final class Shared {
    static final String CITATION = "Beisel CJ, Rokyta DR, Wichman HA, Joyce P (2007). Testing the extreme value domain"
            + " of attraction for distributions of beneficial fitness effects. Genetics 176:2441-2449.";

    static final Input FITNESS_TABLE =
            Input.table("fitness", "Fitness values", "One row per distinct mutation, however often it was isolated.");

    static final Parameter<String> FITNESS = Parameter.column(
                    "column", "Fitness column", FITNESS_TABLE, ColumnChoice.Content.NUMBERS, "fitness")
            .help("The fitness or selection coefficient of each mutation.");

    static final Parameter<String> FITNESS_GROUP = Parameter.group(FITNESS_TABLE);

    static final Parameter<Integer> TOP = Parameter.integer("top", "Top values kept")
            .atLeast(2)
            .help("Keeps this many of the highest values before the smallest of them is subtracted and dropped."
                    + " Left empty, all are kept.");

    static final Parameter<Double> ALPHA = Parameter.number("alpha", "Significance level")
            .withDefault(0.05)
            .above(0)
            .atMost(0.5)
            .advanced()
            .help("The p-value at or below which an exponential tail is rejected.");

    static final Parameter<Integer> BOOTSTRAP = Parameter.integer("bootstrap", "Bootstrap replicates")
            .withDefault(10_000)
            .atLeast(99)
            .atMost(10_000_000)
            .help("Exponential samples drawn to calibrate the test.");

    static final Parameter<ErrorModel> ERROR = Parameter.choice("error", "Error model", ErrorModel.NORMAL)
            .help("Normal error has the same size at every fitness; lognormal error grows in proportion to it.");

    static final Plot NULL_PLOT = new Plot(
            "null",
            "Null distribution",
            "The statistic in simulated exponential samples, with the observed one marked.");

    static final String KAPPA = "The shape: below 0 a bounded tail, 0 an exponential one, above 0 a heavy one.";
    static final String TAU = "The scale, in the units of fitness.";
    static final String LRT = "Twice the gain in log-likelihood over the exponential fit.";
    static final String P_VALUE = "The chance of a statistic at least this large if the tail is exponential.";
    static final String P_SE = "The simulation error of the p-value; more replicates shrink it.";
    static final String DOMAIN = "Weibull (bounded), Gumbel (not rejected) or Fréchet (heavy-tailed).";

    private static final int SMALL_SAMPLE = 20;

    private Shared() {}

    static String name(Domain domain) {
        return switch (domain) {
            case WEIBULL -> "Weibull";
            case GUMBEL -> "Gumbel (not rejected)";
            case FRECHET -> "Fréchet";
        };
    }

    /** Sets {@code p_value} and {@code p_se}, with a note if the p-value is as small as the replicates allow. */
    static void setPValue(Row row, double pValue, int replicates) {
        row.set("p_value", pValue).set("p_se", Math.sqrt(pValue * (1 - pValue) / replicates));
        if (pValue * (replicates + 1.0) < 1.5) {
            row.note("no replicate was as extreme, so the true p-value may be far smaller");
        }
    }

    static void checkOneCut(Setup setup, Parameter<Double> threshold) {
        if (setup.find(TOP).isPresent() && setup.find(threshold).isPresent()) {
            throw new InputException("Give " + TOP.mention() + " or " + threshold.mention() + ", not both.");
        }
    }

    static void checkCanReject(Setup setup, Parameter<Integer> replicates) {
        if (setup.get(ALPHA) * (setup.get(replicates) + 1.0) < 1) {
            throw new InputException(replicates.mention() + " is too small for the test ever to reject at this "
                    + ALPHA.mention() + ".");
        }
    }

    static Caution<Integer> lowPower() {
        return new Caution<>(
                size -> size < SMALL_SAMPLE,
                "small sample, little power",
                "With fewer than " + SMALL_SAMPLE + " values the test has little power, so a large p-value is weak"
                        + " evidence for an exponential tail. GPD Power (gpd-power) shows how many are needed.");
    }

    /** Warns if the rows of an analysis that takes one per mutation seem to be repeated measurements. */
    static void warnIfReplicated(Run run, Input input, Parameter<String> group) {
        List<String> names = run.setup().schema(input).names();
        for (int i = 0; i < names.size(); i++) {
            if (Names.key(names.get(i)).equals("replicate") && i != run.column(group)) {
                run.warn("The table has a column " + Names.quote(names.get(i)) + ", but each row is taken as a distinct"
                        + " mutation. Average the replicates first, or use the test with measurement error"
                        + " (gpd-error-test).");
            }
        }
    }
}
