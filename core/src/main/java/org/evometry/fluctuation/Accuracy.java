package org.evometry.fluctuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/**
 * How one estimator does on simulated assays. Ratios are estimates of the mutation rate divided by the truth, and all
 * figures are over the runs that gave an estimate.
 *
 * @param ratios in ascending order
 * @param meanError the mean standard error, relative to the truth
 * @param coverage the share of intervals that contain the truth
 */
public record Accuracy(double[] ratios, double meanError, double coverage) {
    /** What the estimators are told about final counts. */
    public enum Knowledge {
        /** The count of every culture, from which they also take the mean and the coefficient of variation. */
        EACH_CULTURE,
        /** Only the true mean and coefficient of variation. */
        MEAN_AND_CV
    }

    private static final int BLOCK = 4;

    /** Applies every estimator to the same simulated assays, and returns their results in order. */
    public static List<Accuracy> study(
            AssaySimulator truth,
            int cultures,
            Knowledge knowledge,
            List<MutationRate> estimators,
            int runs,
            Seed seed,
            Work work) {
        Estimate[][] results = new Estimate[estimators.size()][runs];
        double[] unknown = new double[cultures];
        Arrays.fill(unknown, Double.NaN);
        work.blocks(runs, BLOCK, (block, from, to) -> {
            for (int run = from; run < to; run++) {
                Assay assay = truth.simulate(cultures, seed.child(run), work);
                if (knowledge == Knowledge.MEAN_AND_CV) {
                    assay = assay.withFinalCounts(unknown)
                            .withMeanFinalCount(truth.meanFinalCount())
                            .withCv(truth.cv());
                }
                for (int i = 0; i < results.length; i++) {
                    results[i][run] = relative(estimators.get(i), assay, truth, work);
                }
            }
        });
        List<Accuracy> summaries = new ArrayList<>();
        for (Estimate[] estimates : results) {
            summaries.add(summarise(estimates));
        }
        return summaries;
    }

    /** The mean of the ratios. */
    public double mean() {
        return Arrays.stream(ratios).average().orElse(Double.NaN);
    }

    /** The ratio that this share of the runs lies below, interpolated between neighbours. */
    public double quantile(double share) {
        if (ratios.length == 0) {
            return Double.NaN;
        }
        double position = Checks.between("The share", share, 0, 1) * (ratios.length - 1);
        int below = (int) position;
        return ratios[below] + (position - below) * (ratios[Math.min(below + 1, ratios.length - 1)] - ratios[below]);
    }

    /** The standard deviation of the ratios. */
    public double spread() {
        double mean = mean();
        double squares = Arrays.stream(ratios).map(x -> (x - mean) * (x - mean)).sum();
        return ratios.length < 2 ? Double.NaN : Math.sqrt(squares / (ratios.length - 1));
    }

    private static Estimate relative(MutationRate estimator, Assay assay, AssaySimulator truth, Work work) {
        try {
            AssayFit fit = new AssayFit(assay, estimator, work);
            return fit.mutations().dividedBy(truth.mutations() * fit.meanFinalCount() / truth.meanFinalCount());
        } catch (NoEstimateException e) {
            return Estimate.given(Double.NaN);
        }
    }

    private static Accuracy summarise(Estimate[] estimates) {
        List<Estimate> found =
                Arrays.stream(estimates).filter(e -> !Double.isNaN(e.value())).toList();
        return new Accuracy(
                found.stream().mapToDouble(Estimate::value).sorted().toArray(),
                found.stream()
                        .mapToDouble(Estimate::standardError)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN),
                (double) found.stream()
                                .filter(e -> e.lower() <= 1 && e.upper() >= 1)
                                .count()
                        / found.size());
    }
}
