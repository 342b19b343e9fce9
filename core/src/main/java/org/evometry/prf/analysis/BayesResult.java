package org.evometry.prf.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.numerics.Work;
import org.evometry.prf.Chains;
import org.evometry.prf.Convergence;
import org.evometry.prf.Distribution;
import org.evometry.prf.ExactPosterior;
import org.evometry.prf.HierarchicalFit;
import org.evometry.prf.Hyperprior;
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
     * @param chains the draws, burn-in included; empty for the exact posterior
     * @param convergence null for the exact posterior
     */
    record Estimate(
            String name,
            Distribution posterior,
            List<double[]> chains,
            @Nullable Convergence convergence) {
        boolean converged() {
            return convergence == null || convergence.converged();
        }
    }

    boolean converged() {
        return mu.converged() && sigma.converged();
    }

    /**
     * Fits one group.
     *
     * @param withLoci whether to summarise each locus
     * @param withEmpiricalBayes whether to add the estimates that the plots compare with
     */
    static BayesResult of(Run run, Prepared prepared, boolean withLoci, boolean withEmpiricalBayes, Work work) {
        Hyperprior prior = BayesSettings.prior(run.setup());
        Optional<Sampler> sampler = BayesSettings.sampler(run.setup());
        Loci loci = Loci.of(prepared.spectra(), prepared.model(), work.part(0.05));
        Posterior posterior;
        Estimate mu;
        Estimate sigma;
        if (sampler.isPresent()) {
            Chains chains = sampler.get().run(loci, prior, run.seed(), work.part(0.6));
            posterior = chains.posterior(work.part(0.05));
            List<Convergence> diagnostics = work.part(0)
                    .map(2, (i, share) -> i == 0 ? chains.muConvergence(share) : chains.sigmaConvergence(share));
            mu = new Estimate("mu", posterior.mu(), each(sampler.get(), chains::mu), diagnostics.get(0));
            sigma = new Estimate("sigma", posterior.sigma(), each(sampler.get(), chains::sigma), diagnostics.get(1));
        } else {
            posterior = ExactPosterior.of(loci, prior, work.part(0.65));
            mu = new Estimate("mu", posterior.mu(), List.of(), null);
            sigma = new Estimate("sigma", posterior.sigma(), List.of(), null);
        }
        double confidence = run.get(Parameter.CONFIDENCE);
        HierarchicalFit best = withEmpiricalBayes && loci.informativeCount() > 1
                ? HierarchicalFit.of(loci, confidence, work.part(0.1))
                : null;
        List<Fitted> fits = work.part(0.2).map(withLoci ? loci.size() : 0, (j, share) -> {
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
            return loci.shrink(
                            j, mu.posterior().quantile(0.5), sigma.posterior().quantile(0.5))
                    .gamma();
        });
        return new BayesResult(mu, sigma, prepared.model().misidentification(), fits, leans);
    }

    private static List<double[]> each(Sampler sampler, IntFunction<double[]> chain) {
        List<double[]> chains = new ArrayList<>();
        for (int i = 0; i < sampler.chains(); i++) {
            chains.add(chain.apply(i));
        }
        return chains;
    }
}
