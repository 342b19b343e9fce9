package org.evometry.prf;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/**
 * Markov chain Monte Carlo for the hierarchical model. A sweep updates every gamma, then draws sigma and mu from their
 * conjugate posterior. Only mu and sigma are stored, so memory does not grow with loci times sweeps.
 *
 * @param sweeps the length of each chain, burn-in included
 */
public record Sampler(Method method, int chains, int sweeps, int burnIn) {
    public static final int MAX_DRAWS = 2_000_000;
    public static final int FEWEST_KEPT = 20;

    /** How each gamma is updated. */
    public enum Method {
        /** An independent draw from its conditional distribution. */
        GIBBS,
        /** A random-walk Metropolis-Hastings step. */
        METROPOLIS
    }

    /** Chains start this many posterior standard deviations from a peak, so that agreement means something. */
    private static final double SCATTER = 3;

    public Sampler {
        if (chains < 1 || (long) chains * sweeps > MAX_DRAWS) {
            throw new IllegalArgumentException("chains times sweeps must be from 1 to " + MAX_DRAWS);
        }
        if (burnIn < 0 || sweeps - burnIn < FEWEST_KEPT) {
            throw new IllegalArgumentException(
                    "a burn-in of " + burnIn + " must leave at least " + FEWEST_KEPT + " of the " + sweeps + " sweeps");
        }
    }

    /**
     * Runs the chains in parallel. The result does not depend on the number of threads.
     *
     * @throws NoEstimateException if no locus is informative, or a chain leaves the range that can be computed
     */
    public Chains run(Loci loci, Hyperprior prior, Seed seed, Work work) {
        List<Mode> modes = Mode.find(Mode.ascent(loci, prior, work), prior);
        List<Mode> starts = modes.stream()
                .filter(mode -> mode.height() > modes.get(0).height() - 10)
                .toList();
        GibbsGrids grids = new GibbsGrids(loci.informative(), work);
        double[][] mu = new double[chains][sweeps];
        double[][] sigma = new double[chains][sweeps];
        work.map(chains, (chain, share) -> {
            UniformRandomProvider random = seed.child(chain).generator();
            Normal normal = scatter(starts.get(chain % starts.size()), random);
            double[] gammas = new double[loci.informativeCount()];
            GammaStep step = grids.step(random);
            if (method == Method.METROPOLIS) {
                for (int j = 0; j < gammas.length; j++) {
                    share.checkCancelled();
                    gammas[j] = GibbsGrids.drawAlone(loci.informative().get(j), normal, random);
                }
                step = new MetropolisStep(loci.informative(), gammas, burnIn, random);
            }
            Conjugate conjugate = new Conjugate(prior, gammas.length, random);
            int reportEvery = 1 + 20_000 / gammas.length;
            for (int sweep = 0; sweep < sweeps; sweep++) {
                if (sweep % reportEvery == 0) {
                    share.progress((double) sweep / sweeps);
                }
                step.update(gammas, normal, sweep + 1);
                normal = conjugate.draw(gammas);
                mu[chain][sweep] = normal.mu();
                sigma[chain][sweep] = normal.sigma();
            }
            return chain;
        });
        return new Chains(loci, mu, sigma, burnIn);
    }

    private static Normal scatter(Mode mode, UniformRandomProvider random) {
        ContinuousSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
        double mu = mode.at().mu() + SCATTER * mode.muWidth() * gaussian.sample();
        double sigma = mode.at().sigma() * Math.exp(Math.min(1, SCATTER * mode.logSigmaWidth()) * gaussian.sample());
        return new Normal(mu, Math.max(sigma, Normal.narrowest(mu)));
    }

    /** Draws sigma, then mu, given the gammas. */
    private static final class Conjugate {
        private final Hyperprior prior;
        private final ContinuousSampler chiSquare;
        private final ContinuousSampler gaussian;

        Conjugate(Hyperprior prior, int loci, UniformRandomProvider random) {
            this.prior = prior;
            chiSquare = AhrensDieterMarsagliaTsangGammaSampler.of(random, (prior.nu0() + loci) / 2, 2);
            gaussian = ZigguratSampler.NormalizedGaussian.of(random);
        }

        Normal draw(double[] gammas) {
            double sum = 0;
            for (double gamma : gammas) {
                sum += gamma;
            }
            double weight = prior.kappa0() + gammas.length;
            double centre = (prior.kappa0() * prior.mu0() + sum) / weight;
            double squares = prior.squares(centre);
            for (double gamma : gammas) {
                squares += (gamma - centre) * (gamma - centre);
            }
            double sigma = Math.sqrt(squares / chiSquare.sample());
            double mu = centre + sigma / Math.sqrt(weight) * gaussian.sample();
            if (!(sigma < 10 * Normal.FARTHEST && sigma >= Normal.narrowest(mu))) {
                throw Mode.outOfRange();
            }
            return new Normal(mu, sigma);
        }
    }
}
