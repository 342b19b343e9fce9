package org.evometry.fluctuation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.jspecify.annotations.Nullable;

/** One assay fitted by one method: it picks the likelihood and the correction, and works out limits and cautions. */
final class AssayFit {
    /** No limit is sought beyond this logarithm or below its negative. */
    static final double LOG_BOUND = 60;

    private static final double DAMPING_POINT = 0.55;
    private static final double LARGEST_SAFE_CORRECTION = 0.25;

    private final Assay assay;
    private final MutationRate options;
    private final RateMethod method;
    private final List<Stratum> strata;
    private final double meanFinalCount;
    private final @Nullable CountFit counts;
    private final Fit fit;

    AssayFit(Assay assay, MutationRate options, Work work) {
        this.assay = assay;
        this.options = options;
        method = options.method().resolve(assay);
        Stratum.Set set = Stratum.of(assay, method, options.clones().division(), work);
        strata = set.strata();
        meanFinalCount = set.meanFinalCount();
        if (method.usesZerosOnly() || zeros() == assay.cultures()) {
            counts = null;
            fit = corrected(new ZeroFit(strata, options.clones(), work), options.clones());
        } else {
            counts = new CountFit(strata, new CloneLaws(options.clones()), options, work);
            fit = corrected(counts, options.clones().withRho(counts.rho()));
        }
        if (!(fit.mutations() < Math.exp(LOG_BOUND - 1))) {
            throw new NoEstimateException("the estimate is beyond any possible number of mutations");
        }
    }

    Fit fit() {
        return fit;
    }

    List<Stratum> strata() {
        return strata;
    }

    double meanFinalCount() {
        return meanFinalCount;
    }

    double rho() {
        return counts == null ? options.clones().rho() : counts.rho();
    }

    /** ln(mutations) or, if there are none, of the number that would have given about one in the whole assay. */
    double anchor() {
        return fit.mutations() > 0
                ? Math.log(fit.mutations())
                : -Math.log(assay.cultures() * strata.get(0).plated());
    }

    Estimate mutations() {
        double z = options.z();
        double value = fit.mutations();
        double relative = value == 0 ? Double.NaN : fit.relativeError();
        if (options.wald() && value > 0) {
            if (!Double.isFinite(relative)) {
                throw new NoEstimateException("the counts give no standard error; use likelihood-ratio intervals");
            }
            return new Estimate(
                    value, value * relative, Math.max(0, value * (1 - z * relative)), value * (1 + z * relative));
        }
        double top = fit.logLikelihood();
        DoubleUnaryOperator deviance = x -> 2 * (top - fit.profile(x).value());
        double lower = value == 0 ? 0 : Limits.unlogged(-LOG_BOUND, deviance, Math.log(value), anchor(), relative, z);
        double upper = Limits.unlogged(LOG_BOUND, deviance, Math.log(value), anchor(), relative, z);
        return new Estimate(value, value * relative, lower, upper);
    }

    RateEstimate estimate() {
        Estimate mutations = mutations();
        Estimate rho = rhoEstimate();
        Estimate rate = mutations.dividedBy(options.clones().death() > 0 ? Double.NaN : meanFinalCount);
        return new RateEstimate(method, mutations, rate, rho, meanFinalCount, fit.logLikelihood(), cautions(rho));
    }

    private Estimate rhoEstimate() {
        CountFit full = counts;
        if (!options.fitsRho() || full == null) {
            return Estimate.given(
                    options.fitsRho() ? Double.NaN : options.clones().rho());
        }
        double z = options.z();
        double rho = full.rho();
        double relative = full.rhoRelativeError();
        if (options.wald()) {
            return new Estimate(rho, rho * relative, Math.max(0, rho * (1 - z * relative)), rho * (1 + z * relative));
        }
        DoubleUnaryOperator deviance = x -> 2 * (full.logLikelihood() - full.rhoProfile(x));
        double log = Math.log(rho);
        return new Estimate(
                rho,
                rho * relative,
                CountFit.rho(Limits.toward(Math.log(CloneModel.MIN_RHO), deviance, log, log, relative, z)),
                CountFit.rho(Limits.toward(Math.log(CloneModel.MAX_RHO), deviance, log, log, relative, z)));
    }

    private Fit corrected(Fit plain, CloneModel model) {
        if (!method.needsCv() || method == RateMethod.MLG) {
            return plain;
        }
        double[] cvs = assay.variations();
        for (double cv : cvs) {
            if (cv != cvs[0] || strata.size() > 1) {
                throw new NoEstimateException(
                        "the method " + method.label() + " needs the same plated fraction, mean final count and "
                                + "CV in every culture; mlg does not");
            }
        }
        double share = method == RateMethod.MLU_DAMPED ? 1 - DAMPING_POINT : 1;
        double strength = cvs[0]
                * cvs[0]
                * model.withPlatedFraction(strata.get(0).plated()).visible(share);
        return strength < 1e-100 ? plain : new CorrectedFit(plain, strength, method == RateMethod.P0G);
    }

    private int zeros() {
        return strata.stream().mapToInt(Stratum::zeros).sum();
    }

    private List<String> cautions(Estimate rho) {
        List<String> cautions = new ArrayList<>();
        if (fit.mutations() == 0) {
            cautions.add("no culture has mutants, so only the upper limit is informative");
        } else if (method.usesZerosOnly() && zeros() < 0.1 * assay.cultures()) {
            cautions.add("under a tenth of the cultures have no mutants, which makes the P0 methods weak");
        }
        if (fit instanceof CorrectedFit corrected && counts != null && corrected.size() > LARGEST_SAFE_CORRECTION) {
            cautions.add(
                    "the " + method.label() + " correction overshoots at this many mutations and this CV; use mlg");
        }
        if (counts != null && counts.rhoAtBound()) {
            cautions.add(
                    rho.value() == CloneModel.MAX_RHO
                            ? "rho is at its upper bound: the counts look Poisson, as if mutants had not grown"
                            : "rho is at its lower bound");
        } else if (rho.upper() == CloneModel.MAX_RHO) {
            cautions.add("rho has no upper limit: the counts cannot be told from Poisson counts");
        } else if (counts != null && options.fitsRho() && Double.isNaN(rho.standardError())) {
            cautions.add("the counts say nothing about rho");
        }
        if (!method.needsCv() && !method.needsFinalCounts() && assay.cv() > 0) {
            cautions.add("the method " + method.label()
                    + " ignores the variation of final counts, which biases it downwards");
        }
        addModelCautions(cautions);
        return cautions;
    }

    private void addModelCautions(List<String> cautions) {
        if (options.clones().death() > 0 && !Double.isNaN(meanFinalCount)) {
            cautions.add("with cell death the final count is not the number of divisions, so no rate is given");
        }
        if (!method.needsFinalCounts() && strata.stream().anyMatch(stratum -> stratum.size() != 1)) {
            cautions.add("the mean final count differs between cultures, which are taken to share one rate");
        }
        if (options.clones().division() == Division.CONSTANT && counts != null) {
            for (int i = 0; i < assay.cultures(); i++) {
                int limit = ConstantClones.countLimit(assay.platedFraction(i));
                if (assay.mutants(i) > limit) {
                    cautions.add(
                            "with constant division times, counts above " + limit + " are used as \">" + limit + "\"");
                    break;
                }
            }
        }
    }
}
