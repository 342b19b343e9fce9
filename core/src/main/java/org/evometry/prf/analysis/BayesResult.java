package org.evometry.prf.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.numerics.Work;
import org.evometry.prf.Chains;
import org.evometry.prf.Convergence;
import org.evometry.prf.Distribution;
import org.evometry.prf.ExactPosterior;
import org.evometry.prf.HierarchicalFit;
import org.evometry.prf.Hyperprior;
import org.evometry.prf.Interval;
import org.evometry.prf.Loci;
import org.evometry.prf.Posterior;
import org.evometry.prf.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * The Bayesian fit of one group.
 *
 * @param loci empty unless they were asked for
 * @param leans whether {@link SiteDependence} matters
 */
record BayesResult(Estimate mu, Estimate sigma, double misidentification, List<Fitted> loci, boolean leans) {
    /**
     * The posterior of mu or sigma.
     *
     * @param plotted the whole distribution, kept only for a group that is plotted
     * @param chains the draws, burn-in included; empty for the exact posterior, and when nothing will show them
     * @param convergence null for the exact posterior
     */
    record Estimate(
            String name,
            Summary summary,
            Interval quartiles,
            @Nullable Distribution plotted,
            List<double[]> chains,
            @Nullable Convergence convergence) {
        boolean converged() {
            return convergence == null || convergence.converged();
        }
    }

    boolean converged() {
        return mu.converged() && sigma.converged();
    }

    /** What to keep of a group, beyond the summaries of mu and sigma. */
    record Wanted(boolean loci, boolean draws, boolean plots) {}

    static BayesResult of(Run run, Prepared prepared, Wanted wanted, Work work) {
        Hyperprior prior = BayesSettings.prior(run.setup());
        Sampler sampler = BayesSettings.sampler(run.setup()).orElse(null);
        double confidence = run.get(Parameter.CONFIDENCE);
        Loci loci = Loci.of(prepared.spectra(), prepared.model(), work.part(0.05));
        Chains chains = sampler == null ? null : sampler.run(loci, prior, run.seed(), work.part(0.6));
        Posterior posterior =
                chains == null ? ExactPosterior.of(loci, prior, work.part(0.65)) : chains.posterior(work.part(0.05));
        List<Estimate> estimates = work.part(0).map(2, (i, share) -> {
            boolean isMu = i == 0;
            Distribution distribution = isMu ? posterior.mu() : posterior.sigma();
            List<double[]> draws = sampler == null || chains == null || !(wanted.draws() || wanted.plots())
                    ? List.of()
                    : IntStream.range(0, sampler.chains())
                            .mapToObj(c -> isMu ? chains.mu(c) : chains.sigma(c))
                            .toList();
            return new Estimate(
                    isMu ? "mu" : "sigma",
                    Summary.of(distribution, prior, confidence),
                    new Interval(distribution.quantile(0.25), distribution.quantile(0.75)),
                    wanted.plots() ? distribution : null,
                    draws,
                    chains == null ? null : isMu ? chains.muConvergence(share) : chains.sigmaConvergence(share));
        });
        Estimate mu = estimates.get(0);
        Estimate sigma = estimates.get(1);
        HierarchicalFit best = wanted.plots() && loci.informativeCount() > 1
                ? HierarchicalFit.of(loci, confidence, work.part(0.1))
                : null;
        List<Fitted> fits = work.part(0.2).map(wanted.loci() || wanted.plots() ? loci.size() : 0, (j, share) -> {
            Posterior.OfLocus own = posterior.locus(j, share);
            return new Fitted(
                    prepared.loci().get(j),
                    prepared.model(),
                    loci.fit(j, confidence),
                    best != null && Double.isFinite(best.mu()) ? loci.shrink(j, best.mu(), best.sigma()) : null,
                    Summary.of(own.gamma(), prior, confidence),
                    own.theta()
                            .map(theta -> Summary.of(theta, prior, confidence))
                            .orElse(Summary.NONE));
        });
        boolean leans = SiteDependence.matters(prepared, j -> {
            work.checkCancelled();
            return loci.shrink(j, mu.summary().median(), sigma.summary().median())
                    .gamma();
        });
        return new BayesResult(mu, sigma, prepared.model().misidentification(), fits, leans);
    }
}
