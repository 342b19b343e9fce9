package org.evometry.fluctuation;

import java.util.List;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;

/**
 * The likelihood of which cultures have no mutants. A culture has none with probability exp(-alpha x), where its
 * exposure x is its relative size times the chance that a clone shows. With equal exposures the maximum is the P0
 * estimate. When no culture has mutants this is the whole likelihood, and it then allows for gamma final counts too.
 */
final class ZeroFit implements Fit {
    private final List<Stratum> strata;
    private final Work work;
    private final double[] exposures;
    private final double mutations;

    ZeroFit(List<Stratum> strata, CloneModel model, Work work) {
        this.strata = strata;
        this.work = work;
        exposures = new double[strata.size()];
        CloneLaws laws = new CloneLaws(model);
        double zeros = 0;
        double cultures = 0;
        double exposure = 0;
        for (int i = 0; i < exposures.length; i++) {
            work.checkCancelled();
            Stratum stratum = strata.get(i);
            exposures[i] =
                    stratum.size() * laws.at(model.rho(), stratum.plated()).visible();
            zeros += stratum.zeros();
            cultures += stratum.total();
            exposure += stratum.total() * exposures[i];
        }
        if (zeros == 0) {
            throw new NoEstimateException("every culture has mutants, and the P0 methods need some that have none");
        }
        double equalExposures = Math.log(cultures / zeros) * cultures / exposure;
        mutations = zeros == cultures || exposures.length == 1
                ? equalExposures
                : Math.exp(new Descent(1e-11, cultures - zeros)
                        .root(x -> profile(x).slope(), Math.log(equalExposures), -200, 200));
    }

    @Override
    public double mutations() {
        return mutations;
    }

    @Override
    public double relativeError() {
        double information = 0;
        for (int i = 0; i < exposures.length; i++) {
            double half = mutations * exposures[i] / 2;
            information += (strata.get(i).total() - strata.get(i).zeros()) * Math.pow(half / Math.sinh(half), 2);
        }
        return 1 / Math.sqrt(information);
    }

    @Override
    public double logLikelihood() {
        return mutations == 0 ? 0 : profile(Math.log(mutations)).value();
    }

    @Override
    public Point profile(double logMutations) {
        work.checkCancelled();
        double value = 0;
        double slope = 0;
        double alpha = Math.exp(logMutations);
        for (int i = 0; i < exposures.length; i++) {
            Stratum stratum = strata.get(i);
            double shown = alpha * exposures[i];
            double variation = shown * stratum.cv() * stratum.cv();
            double minusLogZero = variation == 0 ? shown : shown * Math.log1p(variation) / variation;
            int others = stratum.total() - stratum.zeros();
            value -= stratum.zeros() * minusLogZero;
            slope -= stratum.zeros() * shown / (1 + variation);
            if (others > 0) {
                value += others * Math.log(-Math.expm1(-minusLogZero));
                slope += others * shown / (1 + variation) / Math.expm1(minusLogZero);
            }
        }
        return new Point(value, slope);
    }
}
