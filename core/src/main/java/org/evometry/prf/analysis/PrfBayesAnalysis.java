package org.evometry.prf.analysis;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.prf.Convergence;
import org.evometry.prf.Hyperprior;
import org.evometry.prf.Sampler;
import org.evometry.prf.analysis.BayesResult.Estimate;

/** Hierarchical PRF (Bayesian): the posterior of the distribution of gamma, and of each locus. */
final class PrfBayesAnalysis implements Analysis {
    private static final String NOT_CONVERGED = "the chains have not converged";

    private static final Output POSTERIOR = Output.table("posterior", "Posterior", "A row for mu and one for sigma.")
            .grouped(SpectraTable.GROUP)
            .text("parameter", "mu, the mean of gamma (2 Ne s) across loci, or sigma, its standard deviation.")
            .number("mean", "The posterior mean.")
            .number("sd", "The posterior standard deviation.")
            .number("median", "The posterior median.")
            .number("hpd_lower", "The lower end of the shortest credible interval.")
            .number("hpd_upper", "The upper end of the shortest credible interval.")
            .number("lower", "The lower end of the credible interval with equal tails.")
            .number("upper", "The upper end of the credible interval with equal tails.")
            .number("q25", "The lower quartile.")
            .number("q75", "The upper quartile.")
            .number("rhat", "Rank-normalised split R-hat, which should be below 1.01.")
            .number("ess", "The bulk effective sample size, which should be at least 400.")
            .number("ess_tail", "The tail effective sample size, which should be at least 400.")
            .number("sqrt_r", "The paper's convergence statistic, which it asks to be below 1.2.")
            .number("mcse", "The Monte Carlo standard error of the mean.")
            .number("misidentification", "The share of sites taken to have a wrong ancestral allele.")
            .text(Wording.SCALE_COLUMN, Wording.SCALE_HELP)
            .note();
    private static final Output LOCI = withSummary(
                    withSummary(
                            Output.table("loci", "Loci", "A row per locus.")
                                    .grouped(SpectraTable.GROUP)
                                    .text("locus", "The locus.")
                                    .number("segregating_sites", "The number of polymorphic sites, S."),
                            "gamma",
                            Wording.GAMMA_AXIS),
                    "theta",
                    Wording.THETA_AXIS)
            .text(Wording.SCALE_COLUMN, Wording.SCALE_HELP)
            .note();
    private static final Output DRAWS = Output.table(
                    "draws", "Draws", "A row per sweep after burn-in; none for the exact posterior.")
            .grouped(SpectraTable.GROUP)
            .integer("chain", "The chain, from 1.")
            .integer("sweep", "The sweep, from 1, counting the burn-in.")
            .number("mu", "The mean of gamma (2 Ne s).")
            .number("sigma", "The standard deviation of gamma (2 Ne s).");
    private static final Plot DENSITIES =
            new Plot("posterior", "Posterior of mu and sigma", "Their densities, with the shortest intervals.");
    private static final Plot TRACES =
            new Plot("traces", "Start of each chain", "Mu and sigma over the first 500 sweeps.");
    private static final Plot ESTIMATES = new Plot(
            "estimates",
            "Estimates per locus",
            "Posterior means with empirical-Bayes and MAP estimates, against the truth if it is known.");
    private static final Plot GAMMA =
            new Plot("gamma", "Selection per locus", "Profile-likelihood and HPD intervals of gamma (2 Ne s).");
    private static final Plot THETA =
            new Plot("theta", "Mutation per locus", "The HPD interval of theta, with four estimates.");
    private static final Plot SPECTRA = new Plot(
            "fitted", "Observed and fitted spectra", "Each spectrum beside that of its posterior median gamma.");
    private static final Declaration DECLARATION = Declaration.of(
                    Family.PRF, "prf-bayes", "Hierarchical PRF (Bayesian)")
            .summary("Gives the posterior of selection (gamma = 2 Ne s) across loci and at each locus.")
            .description("""
                Each locus has its own gamma, drawn from a normal distribution with mean mu and standard \
                deviation sigma, which have a conjugate prior. Unlike empirical-Bayes estimates, the intervals \
                of each locus allow for error in mu and sigma. With few informative loci the prior matters: try \
                another, and compare with the EM fit. Do not report a run that warns that its chains have not \
                converged.

                """ + Wording.ASSUMPTIONS)
            .methods(
                    "The scaled selection coefficient (gamma = 2 Ne s) was taken to be normal across loci under the"
                            + " Poisson random field, with a normal-inverse-chi-square prior on its mean and variance."
                            + " Intervals are highest-posterior-density intervals.",
                    Wording.CITATION)
            .keywords("selection", "distribution of fitness effects", "MCMC", "Gibbs", "Poisson random field")
            .inputs(SpectraTable.INPUT)
            .parameters(Prepared.PARAMETERS)
            .parameters(BayesSettings.PARAMETERS)
            .parameters(Prepared.THETA_SHAPE, Prepared.THETA_RATE, Parameter.CONFIDENCE, Parameter.SEED)
            .parameters(SpectraTable.COLUMNS)
            .outputs(POSTERIOR, LOCI, DRAWS)
            .plots(DENSITIES, TRACES, ESTIMATES, GAMMA, THETA, SPECTRA)
            .example(Example.of(SpectraTable.INPUT, "prf_spectra.csv"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        Prepared.check(setup, true);
        BayesSettings.prior(setup);
        BayesSettings.sampler(setup);
    }

    @Override
    public void run(Run run) {
        List<Group<Prepared>> prepared = Prepared.read(run, true, run.work().part(0.1));
        BayesSettings.checkTotalDraws(
                run.setup(),
                prepared.stream().filter(group -> group.result().isPresent()).count());
        Set<String> plotted = prepared.stream()
                .limit(run.wantsPlots() ? PosteriorPlots.MOST_GROUPS : 0)
                .map(Group::label)
                .collect(Collectors.toSet());
        List<Group<BayesResult>> groups = Groups.map(run, prepared, run.work().part(0.9), (group, work) -> {
            BayesResult.Wanted wanted =
                    new BayesResult.Wanted(run.wants(LOCI), run.wants(DRAWS), plotted.contains(group.label()));
            return BayesResult.of(run, group.get(), wanted, work);
        });
        Hyperprior prior = BayesSettings.prior(run.setup());
        int burnIn = BayesSettings.sampler(run.setup()).map(Sampler::burnIn).orElse(0);

        for (Group<BayesResult> group : groups) {
            for (String name : List.of("mu", "sigma")) {
                Row row = run.row(POSTERIOR).group(group.label()).set("parameter", name);
                group.result().ifPresent(result -> {
                    write(row, name.equals("mu") ? result.mu() : result.sigma(), prior);
                    row.set("misidentification", result.misidentification());
                });
                row.note(group.trouble()).add();
            }
            group.result().ifPresent(result -> {
                writeLoci(run, group.label(), result, prior);
                writeDraws(run, group.label(), result, burnIn);
            });
        }
        Groups.warn(
                run,
                groups,
                result -> !result.converged(),
                "The chains have not converged: R-hat is 1.01 or more, or an effective sample size is below 400. Raise"
                        + " --sweeps, or use --sampler exact.");
        Groups.warn(run, groups, BayesResult::leans, SiteDependence.WARNING);
        List<Group<BayesResult>> shown = groups.stream()
                .filter(group ->
                        plotted.contains(group.label()) && group.result().isPresent())
                .toList();
        String which = groups.size() > plotted.size() ? "The first " + plotted.size() + " groups" : "";
        List<Fitted> loci =
                Prepared.first(shown, Integer.MAX_VALUE, (label, result) -> Fitted.inGroup(label, result.loci()));
        run.plot(DENSITIES, () -> PosteriorPlots.densities(DENSITIES.title(), which, shown, burnIn));
        run.plot(TRACES, () -> PosteriorPlots.traces(TRACES.title(), which, shown));
        run.plot(ESTIMATES, () -> LocusPlots.estimates(ESTIMATES.title(), loci).withSubtitle(which));
        run.plot(GAMMA, () -> LocusPlots.gammaIntervals(GAMMA.title(), loci).withSubtitle(which));
        run.plot(THETA, () -> LocusPlots.thetaIntervals(THETA.title(), loci).withSubtitle(which));
        run.plot(SPECTRA, () -> SpectrumPlots.fitted(
                        SPECTRA.title(), loci, f -> f.gamma().median())
                .withSubtitle(which));
    }

    private static Output withSummary(Output output, String name, String meaning) {
        return output.number(name + "_mean", "The posterior mean of " + meaning + ".")
                .number(name + "_sd", "Its posterior standard deviation.")
                .number(name + "_median", "Its posterior median.")
                .number(name + "_hpd_lower", "The lower end of its shortest credible interval.")
                .number(name + "_hpd_upper", "The upper end of its shortest credible interval.")
                .number(name + "_lower", "The lower end of its credible interval with equal tails.")
                .number(name + "_upper", "The upper end of its credible interval with equal tails.");
    }

    private static void write(Row row, String prefix, Summary summary) {
        row.set(prefix + "mean", summary.mean())
                .set(prefix + "sd", summary.sd())
                .set(prefix + "median", summary.median())
                .set(prefix + "hpd_lower", summary.hpd().lower())
                .set(prefix + "hpd_upper", summary.hpd().upper())
                .set(prefix + "lower", summary.central().lower())
                .set(prefix + "upper", summary.central().upper())
                .set(Wording.SCALE_COLUMN, Wording.SCALE);
    }

    private static void write(Row row, Estimate estimate, Hyperprior prior) {
        write(row, "", estimate.summary());
        row.set("q25", estimate.quartiles().lower())
                .set("q75", estimate.quartiles().upper())
                .note(estimate.converged() ? "" : NOT_CONVERGED)
                .note(missingMoments(prior));
        Convergence convergence = estimate.convergence();
        if (convergence == null) {
            row.note("exact, so there are no chains to diagnose");
        } else {
            row.set("rhat", convergence.rhat())
                    .set("ess", convergence.bulkEss())
                    .set("ess_tail", convergence.tailEss())
                    .set("sqrt_r", convergence.sqrtR())
                    .set("mcse", prior.hasMoment(2) ? convergence.mcse() : Double.NaN);
        }
    }

    private static String missingMoments(Hyperprior prior) {
        if (prior.hasMoment(2)) {
            return "";
        }
        return prior.hasMoment(1)
                ? "a finite SD needs nu0 above 2"
                : "a finite mean needs nu0 above 1, and an SD above 2";
    }

    private static void writeLoci(Run run, String group, BayesResult result, Hyperprior prior) {
        for (Fitted locus : result.loci()) {
            Row row = run.row(LOCI)
                    .group(group)
                    .set("locus", locus.locus().name())
                    .set("segregating_sites", locus.locus().spectrum().segregatingSites());
            write(row, "gamma_", locus.gamma());
            write(row, "theta_", locus.theta());
            row.note(result.converged() ? "" : NOT_CONVERGED)
                    .note(locus.silence())
                    .note(Double.isNaN(locus.theta().median()) ? "theta has no posterior without a prior" : "")
                    .note(missingMoments(prior))
                    .add();
        }
    }

    private static void writeDraws(Run run, String group, BayesResult result, int burnIn) {
        for (int chain = 0; run.wants(DRAWS) && chain < result.mu().chains().size(); chain++) {
            double[] mu = result.mu().chains().get(chain);
            double[] sigma = result.sigma().chains().get(chain);
            for (int sweep = burnIn; sweep < mu.length; sweep++) {
                run.row(DRAWS)
                        .group(group)
                        .set("chain", chain + 1)
                        .set("sweep", sweep + 1)
                        .set("mu", mu[sweep])
                        .set("sigma", sigma[sweep])
                        .add();
            }
        }
    }
}
