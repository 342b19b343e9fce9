package org.evometry.gumbel.analysis;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.evometry.analysis.Run;
import org.evometry.gumbel.Bins;
import org.evometry.gumbel.Gumbel;
import org.evometry.gumbel.GumbelFit;
import org.evometry.gumbel.Histogram;
import org.evometry.gumbel.MaximumLikelihood;
import org.evometry.gumbel.RegressionFit;
import org.evometry.gumbel.RobustFit;
import org.evometry.gumbel.Scores;
import org.evometry.gumbel.StandardErrors;
import org.evometry.gumbel.analysis.FitSettings.Method;
import org.evometry.gumbel.internal.Misfit;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/** Fits one group as the settings say, and checks whether the data bear the fit out. */
final class Fitter {
    private final Method method;
    private final double cutoff;
    private final double absent;
    private final Optional<Double> width;
    private final double origin;
    private final boolean prebinned;
    private final RobustFit robust;
    private final int replicates;
    private final Seed seed;

    Fitter(Run run) {
        method = run.get(FitSettings.METHOD);
        cutoff = run.find(FitSettings.CUTOFF).orElse(Double.NEGATIVE_INFINITY);
        absent = run.get(FitSettings.CENSORED_COUNT);
        width = run.find(FitSettings.BIN_WIDTH);
        origin = run.get(FitSettings.BIN_ORIGIN);
        prebinned = run.get(FitSettings.LOWER_EDGES);
        robust = RobustFit.withDefaults()
                .withHighHint(run.find(FitSettings.HIGH_HINT).orElse(Double.POSITIVE_INFINITY))
                .withCensored(run.get(FitSettings.LOW_SCORES))
                .withRounding(run.get(FitSettings.ROUNDING));
        replicates = run.get(FitSettings.BOOTSTRAP);
        seed = run.seed();
    }

    Fitted fit(Scores scores, Work work) {
        return method.usesBins() ? fitHistogram(scores, work) : fitLikelihood(scores, work);
    }

    private Fitted fitLikelihood(Scores scores, Work work) {
        GumbelFit fit = method == Method.CENSORED
                ? MaximumLikelihood.fitCensored(scores, cutoff, absent, work)
                : MaximumLikelihood.fit(scores, work);
        Gumbel gumbel = fit.distribution();
        Set<Caution> cautions = EnumSet.noneOf(Caution.class);
        checkScores(cautions, scores, gumbel, fit.observed() + fit.censored(), work);
        addIf(cautions, Caution.FEW_SCORES, fit.observed() < 50);
        addIf(cautions, Caution.NOTHING_CENSORED, method == Method.CENSORED && fit.censored() == 0);
        addIf(cautions, Caution.WIDE_BINS, prebinned && isWide(gumbel, width.orElseThrow()));
        return new Fitted(scores, gumbel, fit.errors(), Optional.of(fit), Optional.empty(), Optional.empty(), cautions);
    }

    private Fitted fitHistogram(Scores scores, Work work) {
        Bins bins = binsFor(scores, work);
        Histogram histogram = Histogram.of(scores, bins, work);
        Set<Caution> cautions = EnumSet.noneOf(Caution.class);
        Optional<RobustFit.Result> result =
                method == Method.ROBUST ? Optional.of(robust.fit(histogram, work)) : Optional.empty();
        Gumbel gumbel = result.map(RobustFit.Result::distribution).orElseGet(() -> RegressionFit.fit(histogram));
        if (result.isPresent()) {
            checkRobust(cautions, histogram, result.get());
        } else {
            cautions.add(Caution.REGRESSION);
            checkScores(cautions, scores, gumbel, scores.total(), work);
        }
        addIf(cautions, Caution.WIDE_BINS, isWide(gumbel, bins.width()));
        addIf(cautions, Caution.NARROW_BINS, width.isPresent() && gumbel.lambda() * bins.width() < 0.05);
        addIf(cautions, Caution.UNEVEN_BINS, width.isPresent() && bins.cutUnevenly(scores, work));
        addIf(cautions, Caution.CHOSEN_WIDTH, width.isEmpty() && bins.width() != 1);
        StandardErrors errors = new StandardErrors(Double.NaN, Double.NaN);
        try {
            errors = method == Method.ROBUST
                    ? robust.standardErrors(histogram, replicates, seed, work)
                    : RegressionFit.standardErrors(histogram, replicates, seed, work);
        } catch (NoEstimateException e) {
            cautions.add(Caution.NO_ERRORS);
        }
        return new Fitted(scores, gumbel, errors, Optional.empty(), result, Optional.of(bins), cautions);
    }

    private Bins binsFor(Scores scores, Work work) {
        double chosen = width.orElseGet(() -> Bins.suiting(scores, work).width());
        if (prebinned && scores.size() > 0) {
            double offset = Math.IEEEremainder(scores.min() - chosen / 2, chosen);
            return new Bins(chosen, Math.abs(offset) > 1e-9 * chosen ? offset : 0);
        }
        return new Bins(chosen, origin);
    }

    private void checkScores(Set<Caution> cautions, Scores scores, Gumbel gumbel, double total, Work work) {
        addIf(cautions, Caution.HIGH_OUTLIER, gumbel.eValue(scores.max(), total) < 1e-3);
        addIf(
                cautions,
                Caution.MISFIT,
                Misfit.of(scores, gumbel, cutoff, Double.POSITIVE_INFINITY, work)
                        .isSerious());
    }

    private static void checkRobust(Set<Caution> cautions, Histogram histogram, RobustFit.Result fit) {
        double above = histogram.total() - fit.below() - fit.observed();
        boolean miscounted = Math.abs(fit.censored() - fit.below()) > 3 * Math.sqrt(fit.below());
        Misfit misfit = Misfit.of(histogram, fit.distribution(), fit.lowBin(), fit.highBin());
        addIf(cautions, Caution.MISFIT, misfit.isSerious());
        addIf(cautions, Caution.MANY_HIGH, above > Math.max(5, 0.05 * histogram.total()));
        addIf(cautions, Caution.CRUDE_COUNT, fit.rounds() == 1 && miscounted);
        addIf(cautions, Caution.FEW_FOR_ROBUST, histogram.total() < 1000);
    }

    private static boolean isWide(Gumbel gumbel, double binWidth) {
        return gumbel.lambda() * binWidth > 1.25;
    }

    private static void addIf(Set<Caution> cautions, Caution caution, boolean applies) {
        if (applies) {
            cautions.add(caution);
        }
    }
}
