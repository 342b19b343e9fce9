package org.evometry.gpd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/** How often a test rejects a truly exponential tail when small effects are missed or fitness is measured badly. */
public final class SensitivityStudy {
    /** What is done to standard exponential values E, with Z standard normal, and how they are then tested. */
    public enum Scenario {
        /** {@code E + amount}, unshifted: effects below the amount were missed. */
        MISSED,
        /** The same data, tested against a gamma alternative instead of a generalized Pareto one. */
        MISSED_GAMMA,
        /** E times a lognormal factor of mean 1 whose coefficient of variation is the amount, unshifted. */
        LOGNORMAL,
        /** {@code |E + amount Z|}, unshifted. */
        NORMAL,
        /** {@code E + amount Z}, shifted, which leaves one value fewer. */
        NORMAL_SHIFTED
    }

    /** The share of simulated samples rejected, and its simulation error. */
    public record TypeOneError(double amount, double critical, double rate, double standardError) {}

    private final int simulations;
    private final double alpha;

    private SensitivityStudy(int simulations, double alpha) {
        this.simulations = simulations;
        this.alpha = alpha;
    }

    /** 10,000 simulations and a significance level of 0.05. */
    public static SensitivityStudy withDefaults() {
        return new SensitivityStudy(10_000, 0.05);
    }

    public SensitivityStudy withSimulations(int count) {
        return new SensitivityStudy(PowerStudy.checkSimulations(count), alpha);
    }

    public SensitivityStudy withAlpha(double level) {
        return new SensitivityStudy(simulations, Simulation.checkProbability("The significance level", level));
    }

    /** The rejection rate for samples of {@code size} values at each amount, from 0 to 100 times the mean effect. */
    public List<TypeOneError> curve(Scenario scenario, int size, double[] amounts, Seed seed, Work work) {
        int fitted = Simulation.checkSize(scenario == Scenario.NORMAL_SHIFTED ? size - 1 : size);
        double share = 1.0 / (PowerStudy.NULL_FACTOR + amounts.length);
        NullDistribution reference = new NullDistribution(
                Simulation.run(
                        PowerStudy.NULL_FACTOR * simulations,
                        fitted,
                        seed.child(fitted).child(0),
                        work.part(PowerStudy.NULL_FACTOR * share),
                        random -> tested(scenario, fitted, ZigguratSampler.Exponential.of(random))),
                work);
        List<TypeOneError> curve = new ArrayList<>();
        for (double amount : amounts) {
            if (!(amount >= 0 && amount <= 100)) {
                throw new IllegalArgumentException("The amount must be from 0 to 100, not " + amount);
            }
            double[] statistics =
                    Simulation.run(simulations, size, seed.child("distorted").child(size), work.part(share), random -> {
                        ContinuousSampler sampler = distorted(scenario, amount, random);
                        return fitted < size ? testedAfterShift(size, sampler) : tested(scenario, size, sampler);
                    });
            Rejections rejections = Rejections.of(statistics, reference, alpha);
            curve.add(
                    new TypeOneError(amount, reference.critical(alpha), rejections.rate(), rejections.standardError()));
        }
        return curve;
    }

    private static ContinuousSampler distorted(Scenario scenario, double amount, UniformRandomProvider random) {
        ContinuousSampler effect = ZigguratSampler.Exponential.of(random);
        ContinuousSampler noise = ZigguratSampler.NormalizedGaussian.of(random);
        double logSd = Math.sqrt(Math.log1p(amount * amount));
        return switch (scenario) {
            case MISSED, MISSED_GAMMA -> () -> effect.sample() + amount;
            case LOGNORMAL -> () -> effect.sample() * Math.exp(logSd * (noise.sample() - logSd / 2));
            case NORMAL -> () -> Math.abs(effect.sample() + amount * noise.sample());
            case NORMAL_SHIFTED -> () -> effect.sample() + amount * noise.sample();
        };
    }

    private static DoubleSupplier tested(Scenario scenario, int size, ContinuousSampler sampler) {
        double[] sample = new double[size];
        ToDoubleFunction<double[]> statistic =
                scenario == Scenario.MISSED_GAMMA ? SensitivityStudy::gammaStatistic : new Profile(size)::fit;
        return () -> statistic.applyAsDouble(Simulation.fill(sample, sampler));
    }

    private static DoubleSupplier testedAfterShift(int size, ContinuousSampler sampler) {
        double[] sample = new double[size - 1];
        Profile profile = new Profile(size - 1);
        return () -> {
            double smallest = sampler.sample();
            for (int i = 0; i < sample.length; i++) {
                double value = sampler.sample();
                sample[i] = Math.max(value, smallest);
                smallest = Math.min(value, smallest);
            }
            double threshold = smallest;
            Arrays.setAll(sample, i -> Math.max(sample[i] - threshold, Math.ulp(1.0)));
            return profile.fit(sample);
        };
    }

    /**
     * The likelihood ratio of a gamma fit to an exponential one. With {@code s = ln mean(x) - mean ln(x)}, the gamma
     * shape a solves {@code ln a - digamma(a) = s}.
     */
    static double gammaStatistic(double[] x) {
        double sum = 0;
        double logs = 0;
        for (double value : x) {
            sum += value;
            logs += Math.log(value);
        }
        double s = Math.max(1e-10, Math.log(sum / x.length) - logs / x.length);
        // Minka's start is within 1.5%, and the statistic is flat at the root, so two Newton steps are plenty.
        double a = (3 - s + Math.sqrt((s - 3) * (s - 3) + 24 * s)) / (12 * s);
        for (int step = 0; step < 2 && a < 1e4; step++) {
            a -= (Math.log(a) - Gamma.digamma(a) - s) / (1 / a - Gamma.trigamma(a));
        }
        return 2 * x.length * (a * Math.log(a) - Gamma.logGamma(a) - (a - 1) * (s + 1));
    }
}
