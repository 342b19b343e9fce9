package org.evometry.prf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;

/**
 * The posterior of mu and sigma as weighted points, from which the posterior of each locus follows as the mixture of
 * L(gamma) N(gamma; mu, sigma) / Z over them. Points are added by one thread; posteriors may then be read by many.
 */
final class Mixture {
    private static final int CACHED_VALUES = 8_000_000;
    private static final long MOST_TERMS = 300_000_000;

    /** The densities of all the normals at one position, relative to the largest. */
    private record Column(double[] densities, double logScale) {}

    /** A point with ln Z of each informative locus, kept as a float relative to {@code reference}. */
    private record Point(Normal normal, double logSigma, double logWeight, float[] logZ) {}

    private final Loci loci;
    private final Map<Locus, Integer> ranks = new HashMap<>();
    private final double[] reference;
    private final List<Point> points = new ArrayList<>();
    private final Map<Double, Column> columns = new ConcurrentHashMap<>();
    private double largestLogWeight = Double.NEGATIVE_INFINITY;

    Mixture(Loci loci) {
        this.loci = loci;
        loci.informative().forEach(locus -> ranks.put(locus, ranks.size()));
        reference = new double[ranks.size()];
    }

    /** Adds a point with each informative locus's share of its marginal log-likelihood. The first should be central. */
    void add(Normal normal, double logWeight, double[] shares) {
        if (points.isEmpty()) {
            System.arraycopy(shares, 0, reference, 0, reference.length);
        }
        float[] logZ = new float[reference.length];
        for (int j = 0; j < logZ.length; j++) {
            logZ[j] = (float) (shares[j] - reference[j]);
        }
        points.add(new Point(normal, Math.log(normal.sigma()), logWeight, logZ));
        largestLogWeight = Math.max(largestLogWeight, logWeight);
    }

    /** The posterior of one locus along the axis. */
    Lattice posterior(int index, Work work) {
        int rank = ranks.getOrDefault(loci.get(index), -1);
        double[] logFactors = new double[points.size()];
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        double largest = Double.NEGATIVE_INFINITY;
        for (int p = 0; p < logFactors.length; p++) {
            Point point = points.get(p);
            double logZ = rank < 0 ? 0 : reference[rank] + point.logZ()[rank];
            logFactors[p] = point.logWeight() - largestLogWeight - logZ;
            largest = Math.max(largest, logFactors[p]);
            if (logFactors[p] > -36) {
                double reach =
                        Math.sqrt(2 * (36 + logFactors[p])) * point.normal().sigma();
                lowest = Math.min(lowest, point.normal().mu() - reach);
                highest = Math.max(highest, point.normal().mu() + reach);
            }
        }
        double[] factors = new double[logFactors.length];
        for (int p = 0; p < factors.length; p++) {
            logFactors[p] -= largest;
            factors[p] = Math.exp(logFactors[p]);
        }
        Curve curve = loci.get(index).curve();
        long[] terms = new long[1];
        return Lattice.cover(
                x -> {
                    work.checkCancelled();
                    terms[0] += factors.length;
                    if (terms[0] > MOST_TERMS) {
                        throw new NoEstimateException(
                                "the posterior of a locus is too irregular to compute; use a sampler, or a less"
                                        + " extreme prior");
                    }
                    return curve.at(x) + logPrior(x, factors, logFactors);
                },
                GammaAxis.position(lowest),
                GammaAxis.position(highest),
                Lattice.FOR_QUANTILES,
                1e-5);
    }

    /** The logarithm of the sum of the exponentials. */
    static double logSum(double[] terms) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double term : terms) {
            if (term > largest) {
                largest = term;
            }
        }
        double sum = 0;
        for (double term : terms) {
            if (term > largest - 30) {
                sum += Math.exp(term - largest);
            }
        }
        return largest + Math.log(sum);
    }

    /** The mixture of normals at x: a dot product with a column that loci share, or in logarithms if that underflows. */
    private double logPrior(double x, double[] factors, double[] logFactors) {
        Column column = columns.get(x);
        if (column == null) {
            double[] densities = logDensities(x);
            double scale = logSum(densities);
            for (int p = 0; p < densities.length; p++) {
                densities[p] = densities[p] > scale - 300 ? Math.exp(densities[p] - scale) : 0;
            }
            column = new Column(densities, scale);
            if ((long) columns.size() * points.size() < CACHED_VALUES) {
                columns.put(x, column);
            }
        }
        double sum = 0;
        for (int p = 0; p < factors.length; p++) {
            sum += factors[p] * column.densities()[p];
        }
        if (sum > 1e-100) {
            return Math.log(sum) + column.logScale();
        }
        double[] terms = logDensities(x);
        for (int p = 0; p < terms.length; p++) {
            terms[p] += logFactors[p];
        }
        return logSum(terms);
    }

    private double[] logDensities(double x) {
        double gamma = GammaAxis.gamma(x);
        double logSlope = Math.log(GammaAxis.slope(x, gamma));
        double[] logs = new double[points.size()];
        for (int p = 0; p < logs.length; p++) {
            double z = points.get(p).normal().z(gamma);
            logs[p] = logSlope - points.get(p).logSigma() - z * z / 2;
        }
        return logs;
    }
}
