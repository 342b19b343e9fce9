package org.evometry.gumbel;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/** Fits simulated samples by each method and measures the errors, as in Eddy's tables. */
public record AccuracyStudy(ScoreModel model, Bins bins, RobustFit robust) {
    /** The settings that reproduce the published tables. */
    public static final AccuracyStudy PUBLISHED = new AccuracyStudy(
            ScoreModel.PUBLISHED,
            Bins.UNIT,
            RobustFit.withDefaults().withHighHint(20).withRounding(RobustFit.Rounding.TOWARD_ZERO));

    /** The methods compared. Maximum likelihood takes the raw scores, and the others their histogram. */
    public enum Method {
        REGRESSION,
        ML,
        ROBUST
    }

    /** The mean of an absolute error over the runs, the standard error of that mean, and the largest error. */
    public record Errors(double mean, double meanSe, double largest) {}

    /**
     * One method's errors over the runs that it could fit; NaN if there were none.
     *
     * @param mu the error in the units of the scores
     * @param lambda the error as a share of the true lambda
     */
    public record Result(Method method, int fitted, Errors mu, Errors lambda) {}

    /** Returns a result for each {@link Method}, in order. All methods see the same samples. */
    public List<Result> run(int size, int noise, int runs, Seed seed, Work work) {
        List<Map<Method, Gumbel>> all =
                work.map(runs, (run, share) -> fitAll(Scores.of(model.sample(size, noise, seed.child(run))), share));
        Gumbel truth = model.chance();
        List<Result> results = new ArrayList<>();
        for (Method method : Method.values()) {
            List<Gumbel> fits = all.stream()
                    .map(run -> run.get(method))
                    .filter(Objects::nonNull)
                    .toList();
            results.add(new Result(
                    method,
                    fits.size(),
                    errors(fits, fit -> fit.mu() - truth.mu()),
                    errors(fits, fit -> fit.lambda() / truth.lambda() - 1)));
        }
        return results;
    }

    private Map<Method, Gumbel> fitAll(Scores scores, Work work) {
        work.checkCancelled();
        Map<Method, Gumbel> fits = new EnumMap<>(Method.class);
        attempt(fits, Method.ML, () -> MaximumLikelihood.fit(scores, work).distribution());
        Histogram histogram;
        try {
            histogram = Histogram.of(scores, bins, work);
        } catch (NoEstimateException e) {
            return fits;
        }
        attempt(fits, Method.REGRESSION, () -> RegressionFit.fit(histogram));
        attempt(fits, Method.ROBUST, () -> robust.fit(histogram, work).distribution());
        return fits;
    }

    private static void attempt(Map<Method, Gumbel> fits, Method method, Supplier<Gumbel> fit) {
        try {
            fits.put(method, fit.get());
        } catch (NoEstimateException e) {
            // The run is left out for this method, and Result.fitted says so.
        }
    }

    private static Errors errors(List<Gumbel> fits, ToDoubleFunction<Gumbel> error) {
        SummaryStatistics summary = new SummaryStatistics();
        fits.forEach(fit -> summary.addValue(Math.abs(error.applyAsDouble(fit))));
        double meanSe = fits.size() < 2 ? Double.NaN : summary.getStandardDeviation() / Math.sqrt(fits.size());
        return new Errors(summary.getMean(), meanSe, summary.getMax());
    }
}
