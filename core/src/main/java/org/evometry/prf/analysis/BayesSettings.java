package org.evometry.prf.analysis;

import java.util.List;
import java.util.Optional;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Settings;
import org.evometry.analysis.Setup;
import org.evometry.prf.Hyperprior;
import org.evometry.prf.Sampler;
import org.evometry.table.InputException;

/** The prior and the sampler of the Bayesian fit. */
final class BayesSettings {
    /** How the posterior is computed. */
    enum Method {
        GIBBS,
        METROPOLIS,
        EXACT
    }

    private static final String SAMPLING = "the sampler is gibbs or metropolis";
    private static final long MOST_DRAWS_IN_ALL = 40_000_000;
    private static final int USUAL_BURN_IN = 500;
    private static final double SMALLEST = 1e-6;

    private static final Parameter<Method> METHOD = Parameter.choice("sampler", "Sampler", Method.GIBBS)
            .help("Gibbs or Metropolis-Hastings sampling, or the exact posterior by quadrature. Exact has no Monte"
                    + " Carlo error and is the fastest for thousands of loci, but gives no draws.");
    private static final Parameter<Integer> CHAINS = Parameter.integer("chains", "Chains")
            .withDefault(4)
            .atLeast(2)
            .atMost(1000)
            .onlyWhen(SAMPLING, BayesSettings::samples)
            .help("Chains from scattered starts. They run in parallel.");
    private static final Parameter<Integer> SWEEPS = Parameter.integer("sweeps", "Sweeps per chain")
            .withDefault(5000)
            .atLeast(2 * Sampler.FEWEST_KEPT)
            .atMost(1_000_000)
            .onlyWhen(SAMPLING, BayesSettings::samples)
            .help("The length of each chain, burn-in included.");
    private static final Parameter<Integer> BURN_IN = Parameter.integer("burn-in", "Burn-in")
            .atLeast(0)
            .atMost(1_000_000)
            .advanced()
            .onlyWhen(SAMPLING, BayesSettings::samples)
            .help("Sweeps dropped from the start of each chain. Left empty: 500, or half of a shorter chain.");
    private static final Parameter<Double> MU0 = Parameter.number("mu0", "Prior: mean of mu")
            .withDefault(Hyperprior.standard().mu0())
            .atLeast(-1e4)
            .atMost(1e4)
            .help("The prior guess at the mean of gamma (2 Ne s).");
    private static final Parameter<Double> KAPPA0 = Parameter.number("kappa0", "Prior: weight on mu")
            .withDefault(Hyperprior.standard().kappa0())
            .atMost(1e6)
            .help("How many loci that guess is worth. It must be positive, or the posterior is improper.");
    private static final Parameter<Double> S0 = Parameter.number("s0", "Prior: sigma squared")
            .withDefault(Hyperprior.standard().s0())
            .atMost(1e8)
            .help("The prior guess at the variance of gamma, which must be positive. A large value is not"
                    + " uninformative: it pulls sigma up.");
    private static final Parameter<Double> NU0 = Parameter.number("nu0", "Prior: weight on sigma")
            .withDefault(Hyperprior.standard().nu0())
            .atMost(1e6)
            .help("How many loci that guess is worth, which must be positive. Posterior means exist only above 1, and"
                    + " standard deviations above 2.");

    static final List<Parameter<?>> PARAMETERS = List.of(METHOD, CHAINS, SWEEPS, BURN_IN, MU0, KAPPA0, S0, NU0);

    private BayesSettings() {}

    static Hyperprior prior(Setup setup) {
        for (Parameter<Double> parameter : List.of(KAPPA0, S0, NU0)) {
            if (setup.get(parameter) < SMALLEST) {
                throw new InputException(parameter.mention() + " must be at least 1e-6. At 0 the prior is improper,"
                        + " and so is the posterior, because the likelihood does not vanish as mu or sigma grows.");
            }
        }
        return new Hyperprior(setup.get(MU0), setup.get(KAPPA0), setup.get(NU0), setup.get(S0));
    }

    /** Empty for the exact posterior. */
    static Optional<Sampler> sampler(Setup setup) {
        if (!samples(setup.settings())) {
            return Optional.empty();
        }
        int sweeps = setup.get(SWEEPS);
        try {
            return Optional.of(new Sampler(
                    setup.get(METHOD) == Method.GIBBS ? Sampler.Method.GIBBS : Sampler.Method.METROPOLIS,
                    setup.get(CHAINS),
                    sweeps,
                    setup.find(BURN_IN).orElse(Math.min(USUAL_BURN_IN, sweeps / 2))));
        } catch (IllegalArgumentException e) {
            throw new InputException("Change " + SWEEPS.mention() + ": " + e.getMessage() + ".", e);
        }
    }

    /** Bounds the memory that the draws of all groups take. */
    static void checkTotalDraws(Setup setup, long groups) {
        if (samples(setup.settings()) && groups * setup.get(CHAINS) * setup.get(SWEEPS) > MOST_DRAWS_IN_ALL) {
            throw new InputException("Groups times chains times sweeps is above the limit of " + MOST_DRAWS_IN_ALL
                    + ". Lower " + SWEEPS.mention() + ", or set " + METHOD.mention() + " to exact.");
        }
    }

    private static boolean samples(Settings settings) {
        return settings.get(METHOD) != Method.EXACT;
    }
}
