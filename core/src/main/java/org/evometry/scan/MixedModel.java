package org.evometry.scan;

import org.evometry.scan.TestResult.Status;
import org.evometry.scan.TestResult.Variances;

/**
 * A mixed model with treatment fixed and line random. Variance components come from MIVQUE(0), negative ones become
 * zero, and treatments are compared by generalised least squares. The closed form takes time proportional to the number
 * of lines.
 */
public record MixedModel(Response response, Trace trace) implements LocusTest {
    /** A component below this is rounding error. */
    static final double ZERO = 1e-13;

    /** What one observation is. */
    public enum Response {
        /** A gene copy, 0 or 1, with individuals as a further random level. */
        ALLELIC,
        /** Half an individual's count of the allele. */
        GENOTYPIC
    }

    /** The last diagonal entry of the MIVQUE equations. */
    public enum Trace {
        /** Observations minus treatments, which makes the components unbiased. */
        EXACT,
        /** Observations minus one, which reproduces the published figures. */
        PAPER
    }

    public static MixedModel allelic() {
        return new MixedModel(Response.ALLELIC, Trace.EXACT);
    }

    public static MixedModel genotypic() {
        return new MixedModel(Response.GENOTYPIC, Trace.EXACT);
    }

    public MixedModel withTrace(Trace newTrace) {
        return new MixedModel(response, newTrace);
    }

    /** The equations [a b; b d] (line, residual) = (u, r), to which both responses reduce. */
    record Equations(double a, double b, double d, double u, double r) {
        double line() {
            return (d * u - b * r) / (a * d - b * b);
        }

        double residual() {
            return (a * r - b * u) / (a * d - b * b);
        }
    }

    /** Tests one locus. It needs two treatments, more lines than treatments, and more individuals than lines. */
    public TestResult test(LineCounts counts) {
        Totals totals = new Totals(counts);
        if (!totals.isReplicated()) {
            return TestResult.NOT_TESTABLE;
        }
        Equations equations = equations(counts, totals);
        double line = truncate(equations.line());
        double error = errorVariance(totals.heterozygotes, totals.individuals, totals.treatments);
        double individual = truncate(equations.residual() - error / 2);
        double within = individual + error / 2;
        Variances variances = new Variances(line, individual, response == Response.ALLELIC ? error : Double.NaN);

        boolean varies = line + within > 0;
        double[] mean = new double[totals.called.length];
        double[] weight = new double[mean.length];
        for (int j = 0; j < counts.called().length; j++) {
            int n = counts.called()[j];
            if (n > 0) {
                double perIndividual = varies ? 1 / (line * n + within) : 1;
                weight[counts.treatment()[j]] += perIndividual * n;
                mean[counts.treatment()[j]] += perIndividual * 0.5 * counts.alleles()[j];
            }
        }
        for (int t = 0; t < mean.length; t++) {
            mean[t] /= weight[t];
        }
        Status status = varies ? Status.TESTED : totals.isMonomorphic() ? Status.MONOMORPHIC : Status.FIXED_DIFFERENCE;
        return TestResult.compare(status, mean, weight, varies ? 1 : 0, totals.lines, variances);
    }

    Equations equations(LineCounts counts, Totals totals) {
        double a = 0;
        double b = 0;
        double r = totals.sumOfSquares();
        for (int t = 0; t < totals.called.length; t++) {
            double n = totals.called[t];
            if (n > 0) {
                double meanSize = totals.squares[t] / n;
                a += totals.squares[t] - 2 * totals.cubes[t] / n + meanSize * meanSize;
                b += n - meanSize;
                r -= totals.dose[t] * totals.dose[t] / n;
            }
        }
        double u = 0;
        for (int j = 0; j < counts.called().length; j++) {
            if (counts.called()[j] > 0) {
                int t = counts.treatment()[j];
                double deviation = 0.5 * counts.alleles()[j] - counts.called()[j] * totals.dose[t] / totals.called[t];
                u += deviation * deviation;
            }
        }
        return new Equations(a, b, residualTrace(totals.individuals, totals.treatments), u, r);
    }

    double residualTrace(double individuals, double treatments) {
        return individuals - (response == Response.GENOTYPIC && trace == Trace.PAPER ? 1 : treatments);
    }

    /** The variance between the two gene copies of an individual; the genotypic model has none. */
    double errorVariance(double heterozygotes, double individuals, double treatments) {
        if (response == Response.GENOTYPIC) {
            return 0;
        }
        return heterozygotes / (2 * (trace == Trace.PAPER ? individuals + treatments - 1 : individuals));
    }

    private static double truncate(double component) {
        return component < ZERO ? 0 : component;
    }
}
