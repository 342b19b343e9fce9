package org.evometry.gpd;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/**
 * The power of {@link TailTest}, by simulation. A size counts the excesses fitted in each experiment, which is one less
 * than the mutants measured if the data are shifted.
 */
public final class PowerStudy {
    /**
     * The share of simulated studies that reject an exponential tail.
     *
     * @param standardError the simulation error of the power, including that of the critical value
     */
    public record Power(int size, double kappa, double critical, double power, double standardError) {}

    /** The largest size that {@link #sizeFor} tries. */
    public static final int MAX_SEARCHED_SIZE = 2_000;

    /** Null samples per alternative sample; error in the critical value would otherwise outweigh the rest. */
    static final int NULL_FACTOR = 4;

    private final int simulations;
    private final int experiments;
    private final double alpha;

    private PowerStudy(int simulations, int experiments, double alpha) {
        this.simulations = simulations;
        this.experiments = experiments;
        this.alpha = alpha;
    }

    /** One experiment, 10,000 simulations and a significance level of 0.05. */
    public static PowerStudy withDefaults() {
        return new PowerStudy(10_000, 1, 0.05);
    }

    public PowerStudy withSimulations(int count) {
        return new PowerStudy(checkSimulations(count), experiments, alpha);
    }

    /** Pools this many experiments of the same size. */
    public PowerStudy withExperiments(int count) {
        return new PowerStudy(simulations, Simulation.checkRange("The number of experiments", count, 1, 1_000), alpha);
    }

    public PowerStudy withAlpha(double level) {
        return new PowerStudy(simulations, experiments, Simulation.checkProbability("The significance level", level));
    }

    /** The power at one size against each kappa, from -10 to 10. */
    public List<Power> curve(int size, double[] kappas, Seed seed, Work work) {
        for (double kappa : kappas) {
            if (!(Math.abs(kappa) <= 10)) {
                throw new IllegalArgumentException("kappa must be from -10 to 10, not " + kappa);
            }
        }
        int[] sizes = new int[experiments];
        Arrays.fill(sizes, size);
        double share = 1.0 / (NULL_FACTOR + kappas.length);
        NullDistribution reference = new NullDistribution(
                TailTest.summedStatistics(sizes, 0, NULL_FACTOR * simulations, seed, work.part(NULL_FACTOR * share)),
                work);
        return Arrays.stream(kappas)
                .mapToObj(kappa -> {
                    double[] statistics = TailTest.summedStatistics(
                            sizes, kappa, simulations, seed.child("alternative"), work.part(share));
                    Rejections rejections = Rejections.of(statistics, reference, alpha);
                    return new Power(
                            size, kappa, reference.critical(alpha), rejections.rate(), rejections.standardError());
                })
                .toList();
    }

    /**
     * The smallest size whose simulated power reaches the target, found to within 1% by bisection. It is empty if
     * {@link #MAX_SEARCHED_SIZE} is not enough.
     */
    public Optional<Power> sizeFor(double kappa, double target, Seed seed, Work work) {
        Simulation.checkProbability("The power", target);
        if (kappa == 0) {
            return Optional.empty();
        }
        double[] kappas = {kappa};
        int tooFew = GpdFit.MIN_SIZE - 1;
        Power enough = curve(8, kappas, seed, work.part(0.02)).get(0);
        while (enough.power() < target) {
            tooFew = enough.size();
            if (tooFew == MAX_SEARCHED_SIZE) {
                return Optional.empty();
            }
            enough = curve(Math.min(MAX_SEARCHED_SIZE, 2 * tooFew), kappas, seed, work.part(0.04))
                    .get(0);
        }
        while (enough.size() - tooFew > Math.max(1, tooFew / 100)) {
            Power middle = curve((tooFew + enough.size()) / 2, kappas, seed, work.part(0.09))
                    .get(0);
            if (middle.power() < target) {
                tooFew = middle.size();
            } else {
                enough = middle;
            }
        }
        return Optional.of(enough);
    }

    static int checkSimulations(int count) {
        return Simulation.checkRange("The number of simulations", count, 1, Simulation.MAX_REPLICATES / NULL_FACTOR);
    }
}
