package org.evometry.fluctuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TestUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.evometry.fluctuation.MutationRate.Interval;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.testing.Reference;

/** Computes the quantities of one case of reference.csv from its settings. */
final class ReferenceCase {
    private static final Work WORK = Work.serial();
    private static final String TABLE_1 = "method=P0U;C=0.35;mu=mean_final_count/10";
    private static final String TABLE_2 = "method=MLU;rho=fit;C=0.44";

    private final String settings;
    private final Map<String, Double> values = new HashMap<>();

    private ReferenceCase(String settings) {
        this.settings = settings;
    }

    static Map<String, Double> compute(Reference row) {
        ReferenceCase c = new ReferenceCase(row.settings());
        switch (row.name().equals("table1-anova") || row.name().equals("table2-welch")
                ? row.name()
                : row.name().split("-", -1)[0]) {
            case "pmf" -> c.probabilities();
            case "table1-anova" -> c.anova(Assays.read(row.dataset()));
            case "table2-welch" -> c.welch(Assays.read(row.dataset()));
            case "compare" -> c.compare(row.dataset());
            case "design" -> c.design();
            case "fig1", "bias" -> c.accuracy();
            case "fig2" -> c.figure2();
            case "variance" -> c.variance();
            case "batch" -> c.batch(Assays.read(row.dataset()));
            default -> c.estimate(Assays.read(row.dataset()));
        }
        return c.values;
    }

    private String text(String key, String otherwise) {
        Matcher matcher = Pattern.compile("(?:^|;)" + key + "=([^; ]+)").matcher(settings);
        return matcher.find() ? matcher.group(1) : otherwise;
    }

    private double number(String key, double otherwise) {
        return Double.parseDouble(text(key, Double.toString(otherwise)));
    }

    private Division division() {
        return text("model", "LD").equals("H") ? Division.CONSTANT : Division.EXPONENTIAL;
    }

    private MutationRate estimator() {
        RateMethod method =
                RateMethod.valueOf(text("method", "ML").toUpperCase(Locale.ROOT).replace('-', '_'));
        MutationRate estimator = MutationRate.withDefaults().withMethod(method).withDivision(division());
        if (settings.contains("rho=fit")) {
            return method.usesZerosOnly() ? estimator : estimator.withFittedRho();
        }
        return estimator.withRho(number("rho", 1));
    }

    private Assay assay(Assays data) {
        Assay assay = data.assay().withPlatedFraction(number("e", 1)).withCv(number("C", Double.NaN));
        if (settings.contains("mean_final_count/10")) {
            assay = assay.withMeanFinalCount(assay.meanFinalCount() / 10);
        }
        Matcher limit = Pattern.compile("(\\d+) or more").matcher(settings);
        return limit.find() ? assay.censoredAt(Long.parseLong(limit.group(1))) : assay;
    }

    private void probabilities() {
        CloneModel clones = new CloneModel(division(), number("rho", 1), number("delta", 0), number("e", 1));
        MutantDistribution law = new MutantDistribution(number("alpha", 1), clones, number("C", 0));
        for (int n : new int[] {0, 1, 2, 5, 10, 100, 400, 500, 1000, 7000}) {
            values.put("q" + n, law.probability(n));
            values.put("ln_q" + n, law.logProbability(n));
        }
        if (division() == Division.EXPONENTIAL) {
            values.put("ln_q100000", law.logProbability(100_000));
        }
    }

    private void estimate(Assays data) {
        Assay assay = assay(data);
        RateEstimate ratio = estimator().estimate(assay, WORK);
        RateEstimate wald = estimator().withInterval(Interval.WALD).estimate(assay, WORK);
        RateEstimate outer =
                estimator().withInterval(Interval.WALD_OUTER_PRODUCT).estimate(assay, WORK);
        // The reference gives the MLU rate beside the uncorrected number of mutations.
        Estimate alpha = ratio.method() == RateMethod.MLU
                ? estimator().withMethod(RateMethod.ML).estimate(assay, WORK).mutations()
                : ratio.mutations();
        put("alpha", alpha, wald.mutations(), outer.mutations());
        put("rate", ratio.rate(), wald.rate(), outer.rate());
        put("rho", ratio.rho(), wald.rho(), outer.rho());
        values.put("mutant_fitness", 1 / ratio.rho().value());
        values.put("loglik", ratio.logLikelihood());
        values.put("mu", assay.meanFinalCount());
        values.put("C", assay.cv());
    }

    private void put(String name, Estimate ratio, Estimate wald, Estimate outer) {
        values.put(name, ratio.value());
        values.put(name + "_se", ratio.standardError());
        values.put(name + "_se_opg", outer.standardError());
        values.put(name + "_lr_lower", ratio.lower());
        values.put(name + "_lr_upper", ratio.upper());
        values.put(name + "_wald_lower", wald.lower());
        values.put(name + "_wald_upper", wald.upper());
    }

    private static List<double[]> ratesByGroup(Assays data, String settings) {
        ReferenceCase table = new ReferenceCase(settings);
        List<double[]> groups = new ArrayList<>();
        for (Assays group : data.by("group").values()) {
            groups.add(group.by("experiment").values().stream()
                    .mapToDouble(one -> table.estimator()
                            .estimate(table.assay(one), WORK)
                            .rate()
                            .value())
                    .toArray());
        }
        return groups;
    }

    private void anova(Assays data) {
        values.put("p_value", TestUtils.oneWayAnovaPValue(ratesByGroup(data, TABLE_1)));
    }

    private void welch(Assays data) {
        List<double[]> rates = ratesByGroup(data, TABLE_2);
        values.put("mean_non_beijing", StatUtils.mean(rates.get(0)));
        values.put("mean_beijing", StatUtils.mean(rates.get(1)));
        values.put("p_two_sided", TestUtils.tTest(rates.get(0), rates.get(1)));
        values.put("p_one_sided", TestUtils.tTest(rates.get(0), rates.get(1)) / 2);
    }

    private void compare(String dataset) {
        String[] names = dataset.split("[#|]", -1);
        Assay first = assay(Assays.read(names[0] + "#" + names[1]));
        Assay second = assay(Assays.read(names[0] + "#" + names[2]));
        FoldChange ratio = estimator().compare(first, second, WORK);
        values.put("fold", ratio.fold());
        values.put("fold_lr_lower", ratio.lower());
        values.put("fold_lr_upper", ratio.upper());
        values.put("lr_statistic", ratio.statistic());
        values.put("p_value", ratio.pValue());
        values.put(
                "wald_z",
                estimator()
                        .withInterval(Interval.WALD)
                        .compare(first, second, WORK)
                        .statistic());
    }

    private void design() {
        AssayDesign first = AssayDesign.of(MutantDistribution.of(number("alpha1?", 0)), WORK);
        values.put("fisher_information", first.information());
        values.put("cultures", first.culturesForPrecision(0.25, 0.95));
        if (settings.contains("alpha2")) {
            AssayDesign second = AssayDesign.of(MutantDistribution.of(number("alpha2", 0)), WORK);
            values.put("cultures_per_group", first.culturesForPower(second, 0.8, 0.95));
        }
    }

    private void accuracy() {
        FinalCounts shape = settings.contains("gamma") ? FinalCounts.GAMMA : FinalCounts.LOGNORMAL;
        AssaySimulator truth = AssaySimulator.of(number("alpha", 1))
                .withFinalCounts(shape, 1e9, number("C", 0))
                .withCensoringAt(500);
        Accuracy result = Accuracy.study(
                        settings.contains("lognormal lifetimes") ? truth.withLognormalLifetimes() : truth,
                        50,
                        settings.contains("lognormal lifetimes")
                                ? Accuracy.Knowledge.EACH_CULTURE
                                : Accuracy.Knowledge.MEAN_AND_CV,
                        List.of(estimator().withInterval(Interval.WALD)),
                        1000,
                        Seed.of(1),
                        WORK)
                .get(0);
        values.put("mean_ratio", result.mean());
        values.put("wald_coverage", result.coverage());
        values.put("mean_rate", 1e-9 * result.mean());
        values.put("sd_rate", 1e-9 * result.spread());
        values.put("mean_rate_se", 1e-9 * result.meanError());
    }

    private void figure2() {
        double alpha = number("alpha", 0);
        double cv = number("C", 0);
        values.put("ratio_P0", RateMethod.P0.largeSampleRatio(alpha, FinalCounts.LOGNORMAL, cv));
        values.put("ratio_P0U", RateMethod.P0U.largeSampleRatio(alpha, FinalCounts.LOGNORMAL, cv));
    }

    /** P0G inverts the zero class of gamma final counts exactly, and P0U that of inverse-Gaussian ones. */
    private void variance() {
        double alpha = number("alpha", 0);
        double c2 = Math.pow(number("C", 0), 2);
        boolean gamma = settings.contains("gamma");
        double p0 = gamma ? Math.pow(1 + alpha * c2, -1 / c2) : Math.exp((1 - Math.sqrt(1 + 2 * alpha * c2)) / c2);
        MutationRate estimator = MutationRate.withDefaults()
                .withMethod(gamma ? RateMethod.P0G : RateMethod.P0U)
                .withInterval(Interval.WALD);
        int cultures = 1000;
        double unit = (1 - p0) / (cultures * p0);

        Fit plain = new ExpectedZeros(-Math.log(p0), Math.sqrt(unit));
        Fit corrected = new CorrectedFit(plain, c2, gamma);
        values.put("ratio_formula", Math.pow(corrected.mutations() * corrected.relativeError(), 2) / unit);

        Map<Long, Double> byZeros = new HashMap<>();
        UniformRandomProvider random = Seed.of(1).generator();
        double[] estimates = new double[10_000];
        for (int i = 0; i < estimates.length; i++) {
            estimates[i] = byZeros.computeIfAbsent(Draws.binomial(cultures, p0, random), zeros -> {
                long[] counts = new long[cultures];
                Arrays.fill(counts, zeros.intValue(), cultures, 1);
                return estimator
                        .estimate(Assay.of(counts).withCv(Math.sqrt(c2)), WORK)
                        .mutations()
                        .value();
            });
        }
        values.put("ratio_simulated", StatUtils.variance(estimates) / unit);
    }

    /** The P0 fit of a sample whose share of zeros is exactly the expected one. */
    private record ExpectedZeros(double mutations, double standardError) implements Fit {
        @Override
        public double relativeError() {
            return standardError / mutations;
        }

        @Override
        public double logLikelihood() {
            throw new UnsupportedOperationException();
        }

        @Override
        public Point profile(double logMutations) {
            throw new UnsupportedOperationException();
        }
    }

    private void batch(Assays data) {
        List<RateEstimate> fits = data.by("experiment").values().stream()
                .map(one -> estimator().withInterval(Interval.WALD).estimate(one.assay(), WORK))
                .toList();
        values.put(
                "mean_alpha",
                fits.stream().mapToDouble(f -> f.mutations().value()).average().orElseThrow());
        values.put(
                "mean_rho",
                fits.stream().mapToDouble(f -> f.rho().value()).average().orElseThrow());
    }
}
