package org.evometry.prf;

import java.util.Optional;
import org.evometry.numerics.Work;

/** The posterior of the hierarchical model, from {@link ExactPosterior} or a {@link Sampler}. */
public final class Posterior {
    /**
     * The posterior of one locus.
     *
     * @param theta empty if the locus has no polymorphism and theta has no proper prior
     */
    public record OfLocus(Distribution gamma, Optional<Distribution> theta) {}

    private final Loci loci;
    private final Distribution mu;
    private final Distribution sigma;
    private final Mixture mixture;

    Posterior(Loci loci, Distribution mu, Distribution sigma, Mixture mixture) {
        this.loci = loci;
        this.mu = mu;
        this.sigma = sigma;
        this.mixture = mixture;
    }

    public Distribution mu() {
        return mu;
    }

    public Distribution sigma() {
        return sigma;
    }

    /**
     * Computes the posterior of one locus. Several threads may call this at once.
     *
     * @throws org.evometry.numerics.NoEstimateException if an extreme prior makes it too irregular to compute
     */
    public OfLocus locus(int index, Work work) {
        Lattice lattice = mixture.posterior(index, work);
        Density gamma = new Density(lattice.relativeLogs(), i -> GammaAxis.gamma(lattice.position(i)));
        return new OfLocus(gamma, ThetaPosterior.of(loci.get(index), lattice, gamma, work));
    }
}
