package org.evometry.prf;

import java.util.Optional;
import org.evometry.numerics.Work;

/** The posterior of theta at one locus: Gamma(S + alpha, beta + T(gamma)), mixed over the posterior of gamma. */
final class ThetaPosterior {
    /** With a smaller shape, as left by projecting away nearly every site, the posterior is all but improper. */
    private static final double SMALLEST_SHAPE = 0.05;

    private static final int MOST_COMPONENTS = 4096;

    private final double shape;
    private final double[] logWeights;
    private final double[] logMeans;
    private final double[] inverseMeans;
    private final double[] terms;

    private ThetaPosterior(Locus locus, Lattice lattice, Density gamma) {
        double[] logs = lattice.relativeLogs();
        double widestGap = 0;
        for (int i = 1; i < logs.length; i++) {
            if (Math.max(logs[i - 1], logs[i]) > -16) {
                double gap = locus.logThetaRate(lattice.position(i)) - locus.logThetaRate(lattice.position(i - 1));
                widestGap = Math.max(widestGap, Math.abs(gap));
            }
        }
        // A component is 1 / sqrt(shape) wide in ln theta, and must overlap its neighbours. When even the most
        // components do not, theta is so tied to gamma that widening them changes nothing.
        int needed = (int) Math.ceil(widestGap * Math.sqrt(locus.thetaShape()) / 0.8);
        int parts = Math.max(1, Math.min(needed, MOST_COMPONENTS / logs.length));
        shape = parts >= needed ? locus.thetaShape() : Math.pow(0.8 * parts / widestGap, 2);
        int size = (logs.length - 1) * parts + 1;
        logWeights = new double[size];
        logMeans = new double[size];
        inverseMeans = new double[size];
        terms = new double[size];
        for (int k = 0; k < size; k++) {
            double index = (double) k / parts;
            logWeights[k] = gamma.logAt(index);
            logMeans[k] = Math.log(locus.thetaShape()) - locus.logThetaRate(lattice.position(index));
            inverseMeans[k] = Math.exp(-logMeans[k]);
        }
    }

    static Optional<Distribution> of(Locus locus, Lattice lattice, Density gamma, Work work) {
        if (locus.thetaShape() < SMALLEST_SHAPE) {
            return Optional.empty();
        }
        return Optional.of(new ThetaPosterior(locus, lattice, gamma).density(work));
    }

    private Density density(Work work) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (double logMean : logMeans) {
            lowest = Math.min(lowest, logMean);
            highest = Math.max(highest, logMean);
        }
        double reach = 7 / Math.sqrt(shape) + 25 / shape;
        Lattice lattice = Lattice.cover(
                logTheta -> {
                    work.checkCancelled();
                    return logDensity(logTheta);
                },
                lowest - reach,
                highest + Math.log1p(reach),
                Lattice.FOR_QUANTILES,
                1e-6);
        return new Density(lattice.relativeLogs(), index -> Math.exp(lattice.position(index)));
    }

    private double logDensity(double logTheta) {
        double theta = Math.exp(logTheta);
        for (int k = 0; k < terms.length; k++) {
            terms[k] = logWeights[k] + shape * (logTheta - logMeans[k] + 1 - theta * inverseMeans[k]);
        }
        return Mixture.logSum(terms);
    }
}
