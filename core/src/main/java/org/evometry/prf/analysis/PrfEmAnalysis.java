package org.evometry.prf.analysis;

import java.util.List;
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
import org.evometry.numerics.Work;
import org.evometry.plot.Figure;
import org.evometry.prf.HierarchicalFit;
import org.evometry.prf.Loci;
import org.evometry.prf.NaiveSummary;

/** Hierarchical PRF (EM): the distribution of gamma across loci, by maximum likelihood. */
final class PrfEmAnalysis implements Analysis {
    private static final Output DISTRIBUTION = Output.table(
                    "distribution", "Distribution of gamma", "A row per group: the normal distribution across loci.")
            .grouped(SpectraTable.GROUP)
            .integer("loci", "The number of loci.")
            .integer("informative_loci", "Those whose spectrum says something about gamma.")
            .number("mu", "The mean of gamma (2 Ne s) across loci.")
            .number("mu_lower", "The lower profile-likelihood limit of mu.")
            .number("mu_upper", "The upper profile-likelihood limit of mu.")
            .number("sigma", "The standard deviation of gamma across loci. Zero is a valid estimate.")
            .number("sigma_lower", "The lower profile-likelihood limit of sigma.")
            .number("sigma_upper", "The upper profile-likelihood limit of sigma.")
            .number("loglik", "The marginal log-likelihood, without the terms that do not depend on gamma.")
            .number("common_gamma", "The best gamma if all loci share one.")
            .number("lrt", "Twice the gain in log-likelihood over that common gamma.")
            .number("p_value", "The test of sigma = 0: half the chi-square tail of lrt, or 1 if lrt is 0.")
            .number("naive_mean", "The mean of the loci's finite separate estimates, for comparison only.")
            .number("naive_sd", "Their standard deviation, which estimation error inflates.")
            .number("misidentification", "The share of sites taken to have a wrong ancestral allele.")
            .text(Wording.SCALE_COLUMN, Wording.SCALE_HELP)
            .note();
    private static final Output LOCI = Output.table("loci", "Loci", "A row per locus, given the fitted distribution.")
            .grouped(SpectraTable.GROUP)
            .text("locus", "The locus.")
            .number("segregating_sites", "The number of polymorphic sites, S.")
            .number("gamma_eb", "The empirical-Bayes estimate of gamma (2 Ne s): its conditional posterior mean.")
            .number("gamma_eb_sd", "Its conditional standard deviation, which ignores error in mu and sigma.")
            .number("gamma_map", "The conditional posterior mode of gamma.")
            .number("theta_eb", "The conditional posterior mean of theta.")
            .number("theta_map", "The maximum-likelihood theta at gamma_map.")
            .number("gamma_mle", "The estimate from this locus alone.")
            .text(Wording.SCALE_COLUMN, Wording.SCALE_HELP)
            .note();
    private static final Output STARTS = Output.table("starts", "Starts", "A row per search, on the scale 2 Ne s.")
            .grouped(SpectraTable.GROUP)
            .number("start_mu", "The mu that it began from.")
            .number("start_sigma", "The sigma that it began from.")
            .number("mu", "The mu that it reached.")
            .number("sigma", "The sigma that it reached.")
            .number("loglik", "The marginal log-likelihood there.")
            .integer("steps", "The number of EM and Newton steps.");
    private static final Plot NORMAL =
            new Plot("distribution", "Distribution of gamma", "The fitted normal, over the loci's separate estimates.");
    private static final Plot SHRINKAGE = new Plot(
            "estimates", "Estimates per locus", "Empirical-Bayes and MAP estimates, against the truth if it is known.");
    private static final Plot SPECTRA = new Plot(
            "fitted", "Observed and fitted spectra", "Each spectrum beside that of its empirical-Bayes gamma.");
    private static final Declaration DECLARATION = Declaration.of(Family.PRF, "prf-em", "Hierarchical PRF (EM)")
            .summary("Estimates the mean and spread of selection (gamma = 2 Ne s) across loci by maximum likelihood.")
            .description("""
                Each locus has its own gamma, drawn from a normal distribution with mean mu and standard \
                deviation sigma. Unlike the spread of separate estimates, sigma leaves out estimation error, and \
                loci with infinite estimates take part like any other. The search runs from at least nine starts, \
                and its best result is compared with sigma = 0 and with infinite mu or sigma. Each locus then \
                gets an estimate that borrows strength from the rest.

                """ + Wording.ASSUMPTIONS)
            .methods(
                    "The scaled selection coefficient (gamma = 2 Ne s) was taken to be normal across loci under the"
                            + " Poisson random field. Its mean and standard deviation were estimated by maximum"
                            + " marginal likelihood (EM followed by Newton steps, from several starts), with"
                            + " profile-likelihood intervals.",
                    Wording.CITATION)
            .keywords("selection", "distribution of fitness effects", "empirical Bayes", "Poisson random field")
            .inputs(SpectraTable.INPUT)
            .parameters(Prepared.PARAMETERS)
            .parameters(Prepared.THETA_SHAPE, Prepared.THETA_RATE, Parameter.CONFIDENCE)
            .parameters(SpectraTable.COLUMNS)
            .outputs(DISTRIBUTION, LOCI, STARTS)
            .plots(NORMAL, SHRINKAGE, SPECTRA)
            .example(Example.of(SpectraTable.INPUT, "prf_spectra.csv"))
            .build();

    /** The fit of one group. */
    record Result(HierarchicalFit fit, int informative, List<Fitted> loci, boolean leans) {
        boolean atLimit() {
            return Double.isInfinite(fit.mu());
        }

        boolean open() {
            return Double.isInfinite(fit.muInterval().upper() - fit.muInterval().lower())
                    || Double.isInfinite(fit.sigmaInterval().upper());
        }

        /** Whether a search ended on another peak, inside the intervals. */
        boolean hasRival() {
            return !atLimit()
                    && fit.starts().stream()
                            .anyMatch(end -> end.logLikelihood() > fit.logLikelihood() - 2
                                    && Math.abs(end.mu() - fit.mu()) + Math.abs(end.sigma() - fit.sigma())
                                            > 0.1 * (1 + Math.abs(fit.mu()) + fit.sigma()));
        }
    }

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        Prepared.check(setup, true);
    }

    @Override
    public void run(Run run) {
        double confidence = run.get(Parameter.CONFIDENCE);
        List<Group<Prepared>> prepared = Prepared.read(run, true, run.work().part(0.3));
        List<Group<Result>> groups =
                Groups.map(run, prepared, run.work().part(0.7), (group, work) -> fit(group.get(), confidence, work));
        for (Group<Result> group : groups) {
            Row row = run.row(DISTRIBUTION).group(group.label()).note(group.trouble());
            group.result().ifPresent(result -> write(row, result));
            row.add();
            group.result().ifPresent(result -> writeDetails(run, group.label(), result));
        }
        Groups.warn(run, groups, Result::open, "The data do not bound mu or sigma; report the intervals.");
        Groups.warn(run, groups, Result::leans, SiteDependence.WARNING);
        Groups.warn(run, groups, Result::hasRival, "Another peak fits nearly as well; see the table of starts.");
        List<Fitted> all =
                Prepared.first(groups, Integer.MAX_VALUE, (label, result) -> Fitted.inGroup(label, result.loci()));
        List<Group<Result>> fitted =
                groups.stream().filter(group -> group.result().isPresent()).toList();
        run.plot(
                NORMAL,
                () -> Figure.perItem(NORMAL.title(), fitted, group -> LocusPlots.normal(
                                group.get().fit(), group.get().loci())
                        .titled(group.label())));
        run.plot(SHRINKAGE, () -> LocusPlots.estimates(SHRINKAGE.title(), all));
        run.plot(SPECTRA, () -> SpectrumPlots.fitted(SPECTRA.title(), all, Fitted::gammaEb));
    }

    private static Result fit(Prepared prepared, double confidence, Work work) {
        Loci loci = Loci.of(prepared.spectra(), prepared.model(), work.part(0.1));
        HierarchicalFit fit = HierarchicalFit.of(loci, confidence, work.part(0.8));
        List<Fitted> fits = work.part(0.1)
                .map(
                        loci.size(),
                        (j, unused) -> new Fitted(
                                prepared.loci().get(j),
                                prepared.model(),
                                loci.fit(j, confidence),
                                Double.isFinite(fit.mu()) ? loci.shrink(j, fit.mu(), fit.sigma()) : null));
        boolean leans = SiteDependence.matters(prepared, j -> fits.get(j).gammaEb());
        return new Result(fit, loci.informativeCount(), fits, leans);
    }

    private static void write(Row row, Result result) {
        HierarchicalFit fit = result.fit();
        row.set("loci", result.loci().size())
                .set("informative_loci", result.informative())
                .set("mu", fit.mu())
                .set("mu_lower", fit.muInterval().lower())
                .set("mu_upper", fit.muInterval().upper())
                .set("sigma", fit.sigma())
                .set("sigma_lower", fit.sigmaInterval().lower())
                .set("sigma_upper", fit.sigmaInterval().upper())
                .set("loglik", fit.logLikelihood())
                .set("common_gamma", fit.commonGamma())
                .set("lrt", fit.lrt())
                .set("p_value", fit.pValue())
                .set("misidentification", result.loci().get(0).model().misidentification())
                .set(Wording.SCALE_COLUMN, Wording.SCALE);
        double[] separate = result.loci().stream()
                .mapToDouble(locus -> locus.fit().gamma())
                .filter(Double::isFinite)
                .toArray();
        if (separate.length > 1) {
            NaiveSummary naive = NaiveSummary.of(separate);
            row.set("naive_mean", naive.mean()).set("naive_sd", Math.sqrt(naive.variance()));
        } else {
            row.note("fewer than two loci have a finite estimate of their own");
        }
        if (result.atLimit()) {
            row.note(
                    Double.isNaN(fit.sigma())
                            ? "the likelihood is highest with every gamma infinite, where sigma has no meaning"
                            : "the likelihood is highest with the loci divided between the two infinities of gamma");
        } else if (fit.sigma() == 0) {
            row.note("the loci differ no more than chance allows");
        }
        row.note(result.open() && !result.atLimit() ? "an interval is open" : "")
                .note(result.hasRival() ? "another peak fits nearly as well" : "");
    }

    private static void writeDetails(Run run, String group, Result result) {
        for (Fitted locus : result.loci()) {
            run.row(LOCI)
                    .group(group)
                    .set("locus", locus.locus().name())
                    .set("segregating_sites", locus.locus().spectrum().segregatingSites())
                    .set("gamma_eb", locus.gammaEb())
                    .set("gamma_eb_sd", locus.gammaEbSd())
                    .set("gamma_map", locus.gammaMap())
                    .set("theta_eb", locus.thetaEb())
                    .set("theta_map", locus.thetaMap())
                    .set("gamma_mle", locus.fit().gamma())
                    .set(Wording.SCALE_COLUMN, Wording.SCALE)
                    .note(locus.silence())
                    .note(result.atLimit() ? "mu is infinite, so there is nothing to shrink towards" : "")
                    .add();
        }
        for (HierarchicalFit.Start start : result.fit().starts()) {
            run.row(STARTS)
                    .group(group)
                    .set("start_mu", start.startMu())
                    .set("start_sigma", start.startSigma())
                    .set("mu", start.mu())
                    .set("sigma", start.sigma())
                    .set("loglik", start.logLikelihood())
                    .set("steps", start.steps())
                    .add();
        }
    }
}
