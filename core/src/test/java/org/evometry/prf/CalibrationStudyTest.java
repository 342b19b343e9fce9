package org.evometry.prf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The coverage and error rates that docs/methods/prf.md reports. */
@Tag("slow")
@EnabledIfSystemProperty(named = "evometry.slow", matches = "true")
class CalibrationStudyTest {
    private static final int RUNS = 1000;

    /**
     * Simulated loci share one theta, so their number of sites depends on gamma. A fit that leaves theta free assumes
     * otherwise, and its interval for mu then covers less often than it should.
     */
    @ParameterizedTest
    @CsvSource({"25,2,2.22,false,0.92", "25,2,0,false,0.92", "5,-3,3,false,0.83", "5,-3,3,true,0.92"})
    void profileIntervalsCoverAndTheTestOfSigmaHoldsItsLevel(
            double theta, double mu, double sigma, boolean thetaKnown, double leastCoverage) {
        SpectrumModel model =
                SpectrumModel.standard().withThetaPrior(thetaKnown ? 1e4 * theta : 0, thetaKnown ? 1e4 : 0);
        double[] rates = new double[3];
        for (int run = 0; run < RUNS; run++) {
            Loci loci = Loci.of(Cases.simulate(new Simulation(15, theta, mu, sigma, 0), 25, run), model, Work.serial());
            HierarchicalFit fit = HierarchicalFit.of(loci, 0.95, Work.serial());
            tally(rates, fit.muInterval().contains(mu), fit.sigmaInterval().contains(sigma), fit.pValue() < 0.05);
        }
        System.out.println(List.of(theta, mu, sigma, thetaKnown) + " mu, sigma, rejected: " + Arrays.toString(rates));
        assertThat(rates[0]).isGreaterThan(leastCoverage);
        assertThat(rates[1]).isGreaterThan(0.92);
        assertThat(rates[2]).matches(rate -> sigma > 0 ? rate > 0.5 : rate < 0.065);
    }

    @ParameterizedTest
    @CsvSource({"25,false", "2,false", "25,true"})
    void theNeutralityTestIsNearItsLevel(double theta, boolean fold) {
        List<Spectrum> spectra = Cases.simulate(new Simulation(15, theta, 0, 0, 0), 20_000, 1);
        Loci loci = Cases.loci(fold ? spectra.stream().map(Spectrum::fold).toList() : spectra);
        double rate = IntStream.range(0, loci.size())
                        .filter(j -> loci.fit(j, 0.95).pValue() < 0.05)
                        .count()
                / 2e4;
        System.out.println("neutral, theta " + theta + ", folded " + fold + ": " + rate);
        assertThat(rate).isBetween(0.02, 0.08);
    }

    /** With mu and sigma drawn from the prior, credible intervals cover them about as often as they claim. */
    @Test
    void credibleIntervalsAreCalibrated() {
        Hyperprior prior = new Hyperprior(0, 1, 5, 4);
        double[] rates = new double[4];
        for (int run = 0; run < RUNS; run++) {
            Seed seed = Seed.of(run);
            ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(seed.generator());
            double sigma = Math.sqrt(20 / normal.samples(5).map(z -> z * z).sum());
            double mu = sigma * normal.sample();
            List<Simulation.Draw> draws = IntStream.range(0, 25)
                    .mapToObj(j -> new Simulation(15, 25, mu, sigma, 0).draw(seed.child(j)))
                    .toList();
            Loci loci = Cases.loci(draws.stream().map(Simulation.Draw::spectrum).toList());
            Posterior posterior = ExactPosterior.of(loci, prior, Work.serial());
            Posterior.OfLocus first = posterior.locus(0, Work.serial());
            tally(
                    rates,
                    posterior.mu().hpd(0.95).contains(mu),
                    posterior.sigma().hpd(0.95).contains(sigma),
                    first.gamma().hpd(0.95).contains(draws.get(0).gamma()),
                    first.theta().map(theta -> theta.hpd(0.95).contains(25)).orElse(false));
        }
        System.out.println("HPD of mu, sigma, gamma, theta: " + Arrays.toString(rates));
        assertThat(rates).containsExactly(new double[] {0.95, 0.95, 0.95, 0.95}, within(0.021));
    }

    private static void tally(double[] rates, boolean... events) {
        for (int i = 0; i < events.length; i++) {
            rates[i] += events[i] ? 1.0 / RUNS : 0;
        }
    }
}
