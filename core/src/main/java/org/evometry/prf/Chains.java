package org.evometry.prf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.evometry.numerics.Work;

/** The draws of mu and sigma from a {@link Sampler}. Chains and sweeps count from 0, and include the burn-in. */
public final class Chains {
    /** The side of a bin of draws, in posterior standard deviations. */
    private static final double BIN = 0.25;

    private static final double STRETCH = 3;

    private final Loci loci;
    private final double[][] mu;
    private final double[][] sigma;
    private final int burnIn;

    Chains(Loci loci, double[][] mu, double[][] sigma, int burnIn) {
        this.loci = loci;
        this.mu = mu;
        this.sigma = sigma;
        this.burnIn = burnIn;
    }

    /** A copy of the draws of mu in one chain. */
    public double[] mu(int chain) {
        return mu[chain].clone();
    }

    /** A copy of the draws of sigma in one chain. */
    public double[] sigma(int chain) {
        return sigma[chain].clone();
    }

    public Convergence muConvergence(Work work) {
        return Convergence.of(kept(mu), work);
    }

    public Convergence sigmaConvergence(Work work) {
        return Convergence.of(kept(sigma), work);
    }

    /**
     * Summarises the draws after burn-in. The posterior of a locus is its exact conditional averaged over those draws
     * (Rao-Blackwellisation), which has less Monte Carlo error than its own draws would and needs none of them stored.
     * To save time, draws that nearly coincide are merged first.
     */
    public Posterior posterior(Work work) {
        List<Draws> sorted = work.part(0).map(2, (i, share) -> new Draws(kept(i == 0 ? mu : sigma)));
        Draws mus = sorted.get(0);
        Draws sigmas = sorted.get(1);
        double median = mus.quantile(0.5);
        double stretch = STRETCH * (mus.quantile(0.84) - mus.quantile(0.16)) / 2;
        double rowStep = BIN * Math.log(sigmas.quantile(0.84) / sigmas.quantile(0.16)) / 2;
        Map<Long, Bin> bins = new LinkedHashMap<>();
        for (int chain = 0; chain < mu.length; chain++) {
            work.checkCancelled();
            for (int sweep = burnIn; sweep < mu[chain].length; sweep++) {
                double offset = mu[chain][sweep] - median;
                long column = Math.round(GammaAxis.asinh(offset / stretch) * STRETCH / BIN);
                long row = Math.round(Math.log(sigma[chain][sweep]) / rowStep);
                bins.computeIfAbsent(row * 4099 + column, key -> new Bin()).add(offset, sigma[chain][sweep]);
            }
        }
        List<Bin> fullestFirst = new ArrayList<>(bins.values());
        fullestFirst.sort(Comparator.comparingInt(bin -> -bin.count));
        Marginal marginal = new Marginal(loci.informative(), work);
        Mixture mixture = new Mixture(loci);
        double[] shares = new double[marginal.size()];
        int done = 0;
        for (Bin bin : fullestFirst) {
            Normal normal = bin.merged(median, stretch);
            marginal.logLikelihood(normal, shares);
            mixture.add(normal, Math.log(bin.count), shares);
            work.progress((double) ++done / bins.size());
        }
        return new Posterior(loci, mus, sigmas, mixture);
    }

    private double[][] kept(double[][] draws) {
        return Arrays.stream(draws)
                .map(chain -> Arrays.copyOfRange(chain, burnIn, chain.length))
                .toArray(double[][]::new);
    }

    /** Neighbouring draws, with mu measured from its median. */
    private static final class Bin {
        private int count;
        private double sum;
        private double squares;
        private double variances;

        void add(double offset, double sigma) {
            count++;
            sum += offset;
            squares += offset * offset;
            variances += sigma * sigma;
        }

        /** One normal with the mean and variance of the bin's mixture, and no narrower than an even spread over it. */
        Normal merged(double median, double stretch) {
            double offset = sum / count;
            double variance = variances / count + Math.max(0, squares / count - offset * offset);
            double width = Math.hypot(stretch, offset) * BIN / STRETCH;
            return new Normal(median + offset, Math.max(Math.sqrt(variance), 0.3 * width));
        }
    }
}
