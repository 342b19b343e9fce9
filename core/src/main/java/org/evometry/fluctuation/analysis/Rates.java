package org.evometry.fluctuation.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.fluctuation.Assay;
import org.evometry.fluctuation.Estimate;
import org.evometry.fluctuation.MutationRate;
import org.evometry.fluctuation.RateEstimate;
import org.evometry.fluctuation.RateMethod;
import org.evometry.fluctuation.analysis.Cultures.Sample;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;
import org.evometry.table.InputException;

/** Estimates and checks the rate of every group, and writes the table of rates. Two nodes share it. */
final class Rates {
    /**
     * The result for one group.
     *
     * @param cautions what also deserves a warning
     * @param remarks why a cell is empty
     */
    record Rate(
            Assay assay,
            RateEstimate estimate,
            double rhoPValue,
            double fitPValue,
            List<String> cautions,
            List<String> remarks) {}

    private static final double LEVEL = 0.05;

    static final Parameter<Integer> BOOTSTRAP = Parameter.integer("bootstrap", "Replicates for the test of fit")
            .withDefault(199)
            .atLeast(0)
            .atMost(1_000_000)
            .advanced()
            .help("Assays simulated and refitted for fit_p_value, which cannot fall below 1 / (replicates + 1). 0"
                    + " switches the test off, which makes a large batch several times faster.");

    static final Output TABLE = grouped(Output.table("rates", "Rates", "A row per group."))
            .text("method", "The estimator that was used.")
            .integer("cultures", "The number of mutant counts.")
            .number("mutations", "Mutations per whole culture (m, or alpha).")
            .number("mutations_lower", "Its lower confidence limit.")
            .number("mutations_upper", "Its upper confidence limit.")
            .number("rate", "Mutations per cell division: mutations over the mean final count.")
            .number("rate_se", "Its standard error.")
            .number("rate_lower", "Its lower confidence limit.")
            .number("rate_upper", "Its upper confidence limit.")
            .number("rho", "The growth rate of normal cells over that of mutants, given or fitted.")
            .number("mutant_fitness", "1 / rho.")
            .number("fit_p_value", "Small when the counts do not follow the fitted Luria-Delbruck distribution.")
            .number("rho_p_value", "The likelihood-ratio test of the given rho (of 1, if rho is fitted).")
            .number("mutations_se", "The standard error of mutations.")
            .number("rho_se", "The standard error of a fitted rho.")
            .number("rho_lower", "The lower confidence limit of a fitted rho.")
            .number("rho_upper", "The upper confidence limit of a fitted rho.")
            .number("mean_final_count", "The cells per culture that the rate refers to.")
            .number("cv_final_count", "Their coefficient of variation, stated or measured.")
            .number("plated_fraction", "The plated fraction; the mean, if it differs between cultures.")
            .number("loglik", "The log-likelihood of the counts; for the p0 methods, of the zeros.")
            .note();

    private Rates() {}

    /** Adds the column of labels, which the wide layout gives without any group setting. */
    static Output grouped(Output output) {
        Column column = new Column(Output.GROUP, ColumnType.TEXT, "The group's label; present when there are groups.");
        return output.varying(column, setup -> new AssayInput(setup).isGrouped() ? List.of(column) : List.of());
    }

    static List<Parameter<?>> parameters() {
        List<Parameter<?>> all = new ArrayList<>(List.of(ModelSettings.METHOD, ModelSettings.RHO_OR_FIT));
        all.addAll(
                0, AssayInput.parameters().stream().filter(p -> !p.isAdvanced()).toList());
        all.addAll(List.of(
                ModelSettings.DIVISION,
                ModelSettings.DEATH,
                ModelSettings.INTERVAL,
                Parameter.CONFIDENCE,
                BOOTSTRAP,
                Parameter.SEED));
        all.addAll(
                AssayInput.parameters().stream().filter(Parameter::isAdvanced).toList());
        return all;
    }

    static void check(Setup setup) {
        ModelSettings.estimator(setup);
        AssayInput input = new AssayInput(setup);
        RateMethod method = setup.get(ModelSettings.METHOD);
        boolean measured = input.plating().givesFinalCounts();
        if (method.needsFinalCounts() && !measured) {
            throw new InputException("The method " + method.label() + " needs the final count of every culture, in "
                    + Quantity.FINAL_COUNT.howToGive() + ", and no mean final count in the settings.");
        }
        if (method.needsCv()
                && !measured
                && !setup.has(AssayInput.TITERS)
                && !input.source(Quantity.CV).isGiven()) {
            throw new InputException("The method " + method.label() + " needs the CV of final counts: give "
                    + Quantity.CV.howToGive() + ", or measured final counts.");
        }
    }

    /** Writes {@link #TABLE}, with its warnings. */
    static List<Group<Rate>> estimate(Run run, List<Group<Sample>> samples, Work step) {
        Estimator estimator = new Estimator(
                ModelSettings.estimator(run.setup()),
                run.get(ModelSettings.RHO_OR_FIT).isEmpty(),
                run.get(ModelSettings.DEATH) > 0,
                run.get(BOOTSTRAP),
                run.seed());
        List<Group<Rate>> rates = Groups.map(run, samples, step, (group, work) -> estimator.rate(group.get(), work));
        Set<String> cautions = new LinkedHashSet<>();
        Row row = run.row(TABLE);
        for (int i = 0; i < rates.size(); i++) {
            Group<Rate> group = rates.get(i);
            row.group(group.label()).note(group.trouble());
            row.set("cultures", samples.get(i).get().assay().cultures());
            group.result().ifPresent(rate -> {
                write(row, rate);
                cautions.addAll(rate.cautions());
            });
            row.add();
        }
        for (String caution : cautions) {
            String sentence = Character.toUpperCase(caution.charAt(0)) + caution.substring(1) + ".";
            Groups.warn(run, rates, rate -> rate.cautions().contains(caution), sentence);
        }
        return rates;
    }

    private static void write(Row row, Rate rate) {
        RateEstimate estimate = rate.estimate();
        Assay assay = rate.assay();
        write(row, "mutations", estimate.mutations());
        write(row, "rate", estimate.rate());
        write(row, "rho", estimate.rho());
        double[] plated = IntStream.range(0, assay.cultures())
                .mapToDouble(assay::platedFraction)
                .sorted()
                .toArray();
        row.set("method", estimate.method().label())
                .set("mutant_fitness", 1 / estimate.rho().value())
                .set("fit_p_value", rate.fitPValue())
                .set("rho_p_value", rate.rhoPValue())
                .set("mean_final_count", estimate.meanFinalCount())
                .set("cv_final_count", assay.cv())
                .set(
                        "plated_fraction",
                        plated[0]
                                + Arrays.stream(plated).map(p -> p - plated[0]).sum() / plated.length)
                .set("loglik", estimate.logLikelihood());
        rate.cautions().forEach(row::note);
        rate.remarks().forEach(row::note);
    }

    private static void write(Row row, String name, Estimate estimate) {
        row.set(name, estimate.value())
                .set(name + "_se", estimate.standardError())
                .set(name + "_lower", estimate.lower())
                .set(name + "_upper", estimate.upper());
    }

    private record Estimator(MutationRate model, boolean fitsRho, boolean withDeath, int replicates, Seed seed) {
        Rate rate(Sample sample, Work work) {
            Assay assay = sample.assay();
            RateEstimate estimate = model.estimate(assay, work);
            List<String> cautions = new ArrayList<>(sample.notes());
            cautions.addAll(estimate.cautions());
            List<String> remarks = new ArrayList<>();
            if (Double.isNaN(estimate.meanFinalCount())) {
                remarks.add("no final counts, so no rate");
            }
            addDoubts(sample, estimate, cautions);
            if (estimate.mutations().value() == 0) {
                return new Rate(assay, estimate, Double.NaN, Double.NaN, cautions, remarks);
            }
            double rhoP = attempt("no test of rho", remarks, () -> model.testRho(assay, work));
            double fitP = replicates == 0
                    ? Double.NaN
                    : attempt("no test of fit", remarks, () -> model.testFit(assay, replicates, seed, work));
            boolean restsOnRho = !estimate.method().usesZerosOnly()
                    || withDeath
                    || IntStream.range(0, assay.cultures()).anyMatch(i -> assay.platedFraction(i) < 1);
            if (rhoP < LEVEL && !fitsRho && restsOnRho) {
                cautions.add("a likelihood-ratio test rejects the given rho (see rho_p_value), so the estimate may be"
                        + " biased; consider --rho fit");
            }
            if (fitP <= LEVEL) {
                cautions.add("the counts do not follow the fitted Luria-Delbruck distribution (see fit_p_value)");
            }
            return new Rate(assay, estimate, rhoP, fitP, cautions, remarks);
        }

        private static void addDoubts(Sample sample, RateEstimate estimate, List<String> cautions) {
            Assay assay = sample.assay();
            double mean = estimate.meanFinalCount();
            if (assay.cultures() < 5) {
                cautions.add("with fewer than five cultures the interval is only a rough guide");
            }
            if (IntStream.range(0, assay.cultures()).anyMatch(i -> assay.mutants(i) > mean)
                    || estimate.mutations().value() > 0.01 * mean) {
                cautions.add("mutants are not rare beside the final count, which must be the cells in a whole culture");
            }
            double countError =
                    estimate.mutations().standardError() / estimate.mutations().value();
            boolean ofOtherCultures = !estimate.method().needsFinalCounts() && sample.titers() < assay.cultures();
            if (ofOtherCultures
                    && sample.titers() > 0
                    && !(assay.cv() / Math.sqrt(sample.titers()) < countError / 2)
                    && estimate.mutations().value() > 0) {
                cautions.add("the mean final count rests on few titers, and the interval leaves out its uncertainty");
            }
        }

        private static double attempt(String what, List<String> remarks, DoubleSupplier test) {
            try {
                return test.getAsDouble();
            } catch (NoEstimateException e) {
                remarks.add(what + ": " + e.reason());
                return Double.NaN;
            }
        }
    }
}
