package org.evometry.prf;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A random-walk Metropolis update of each gamma, whose width is tuned during burn-in and fixed afterwards. */
final class MetropolisStep implements GammaStep {
    private static final double TARGET_ACCEPTANCE = 0.44;

    private final List<Locus> loci;
    private final int burnIn;
    private final ContinuousSampler gaussian;
    private final ContinuousSampler exponential;
    private final double[] widths;
    private final double[] logLikelihoods;

    MetropolisStep(List<Locus> loci, double[] gammas, int burnIn, UniformRandomProvider random) {
        this.loci = loci;
        this.burnIn = burnIn;
        gaussian = ZigguratSampler.NormalizedGaussian.of(random);
        exponential = ZigguratSampler.Exponential.of(random);
        widths = new double[gammas.length];
        Arrays.fill(widths, 2);
        logLikelihoods = new double[gammas.length];
        Arrays.setAll(logLikelihoods, j -> loci.get(j).curve().atGamma(gammas[j]));
    }

    @Override
    public void update(double[] gammas, Normal normal, int sweep) {
        double rate = sweep <= burnIn ? 1 / Math.sqrt(sweep) : 0;
        double wider = Math.exp((1 - TARGET_ACCEPTANCE) * rate);
        double narrower = Math.exp(-TARGET_ACCEPTANCE * rate);
        for (int j = 0; j < gammas.length; j++) {
            double proposal = gammas[j] + widths[j] * gaussian.sample();
            double logLikelihood = loci.get(j).curve().atGamma(proposal);
            double from = normal.z(gammas[j]);
            double to = normal.z(proposal);
            if (logLikelihood - logLikelihoods[j] + (from * from - to * to) / 2 >= -exponential.sample()) {
                gammas[j] = proposal;
                logLikelihoods[j] = logLikelihood;
                widths[j] *= wider;
            } else {
                widths[j] *= narrower;
            }
        }
    }
}
