package org.evometry.prf;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The marginal log-likelihood where no quadrature is needed, on the scale of {@link Marginal}. At sigma = 0 all loci
 * share one gamma. As mu or sigma grows without limit, a share p of loci has gamma at plus infinity and the rest at
 * minus infinity.
 */
final class Boundaries {
    private final List<Locus> loci;
    private final Profile common;
    private final double[] atMinus;
    private final double[] atPlus;

    Boundaries(List<Locus> loci) {
        this.loci = loci;
        double[] sum = new double[loci.get(0).curve().size()];
        atMinus = new double[loci.size()];
        atPlus = new double[loci.size()];
        double sites = 0;
        for (int j = 0; j < loci.size(); j++) {
            Locus locus = loci.get(j);
            Curve curve = locus.curve();
            double maximum = locus.maximum();
            for (int node = 0; node < sum.length; node++) {
                sum[node] += curve.value(node) - maximum;
            }
            atMinus[j] = curve.value(0) - maximum;
            atPlus[j] = curve.value(sum.length - 1) - maximum;
            sites += locus.thetaShape();
        }
        common = new Profile(new Curve(sum), sites);
    }

    /** The log-likelihood of a gamma common to all loci. */
    Profile common() {
        return common;
    }

    /** The derivative in sigma squared at sigma = 0: half the sum of L'' / L. */
    double slopeInVariance(double mu) {
        double delta = 1e-3 * (1 + Math.abs(mu));
        double left = GammaAxis.position(mu - delta);
        double middle = GammaAxis.position(mu);
        double right = GammaAxis.position(mu + delta);
        double sum = 0;
        for (Locus locus : loci) {
            double below = locus.curve().at(left);
            double above = locus.curve().at(right);
            sum += below - 2 * locus.curve().at(middle) + above + (above - below) * (above - below) / 4;
        }
        return sum / (2 * delta * delta);
    }

    /** The log-likelihood in the limit where this share of loci is at plus infinity. */
    double limit(double share) {
        double sum = 0;
        for (int j = 0; j < atPlus.length; j++) {
            double plus = Math.log(share) + atPlus[j];
            double minus = Math.log1p(-share) + atMinus[j];
            sum += Math.max(plus, minus) + Math.log1p(Math.exp(-Math.abs(plus - minus)));
        }
        return sum;
    }

    /** The share that maximises {@link #limit}, which is concave. */
    double bestShare() {
        DoubleUnaryOperator slope = share -> {
            double sum = 0;
            for (int j = 0; j < atPlus.length; j++) {
                double top = Math.max(atPlus[j], atMinus[j]);
                double plus = Math.exp(atPlus[j] - top);
                double minus = Math.exp(atMinus[j] - top);
                sum += (plus - minus) / (share * plus + (1 - share) * minus);
            }
            return sum;
        };
        double margin = 1e-9;
        if (slope.applyAsDouble(1 - margin) >= 0) {
            return 1;
        }
        return slope.applyAsDouble(margin) <= 0 ? 0 : Profile.root(slope, margin, 1 - margin, 1e-10);
    }
}
