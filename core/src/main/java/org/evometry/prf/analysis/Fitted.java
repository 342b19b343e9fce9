package org.evometry.prf.analysis;

import java.util.ArrayList;
import java.util.List;
import org.evometry.prf.Interval;
import org.evometry.prf.LocusFit;
import org.evometry.prf.Shrunken;
import org.evometry.prf.SpectrumModel;
import org.jspecify.annotations.Nullable;

/** A locus with its own fit and, where they were computed, its empirical-Bayes and posterior estimates. */
record Fitted(
        NamedLocus locus,
        SpectrumModel model,
        LocusFit fit,
        @Nullable Shrunken shrunken,
        Summary gamma,
        Summary theta) {

    Fitted(NamedLocus locus, SpectrumModel model, LocusFit fit, @Nullable Shrunken shrunken) {
        this(locus, model, fit, shrunken, Summary.NONE, Summary.NONE);
    }

    static List<Fitted> inGroup(String group, List<Fitted> loci) {
        return loci.stream()
                .map(f -> new Fitted(f.locus.inGroup(group), f.model, f.fit, f.shrunken, f.gamma, f.theta))
                .toList();
    }

    double gammaEb() {
        return shrunken == null ? Double.NaN : shrunken.gamma();
    }

    double gammaEbSd() {
        return shrunken == null ? Double.NaN : shrunken.gammaSd();
    }

    double gammaMap() {
        return shrunken == null ? Double.NaN : shrunken.gammaMode();
    }

    double thetaEb() {
        return shrunken == null ? Double.NaN : shrunken.theta();
    }

    double thetaMap() {
        return shrunken == null ? Double.NaN : shrunken.thetaAtMode();
    }

    /** Why the locus says nothing about gamma by itself; empty if it does. */
    String silence() {
        if (locus.spectrum().segregatingSites() == 0) {
            return "no polymorphism";
        }
        return Double.isNaN(fit.gamma()) ? "only one count can be observed, which says nothing about gamma" : "";
    }

    /** What to know when reading the locus's own fit. */
    String note() {
        if (!silence().isEmpty()) {
            return silence();
        }
        List<String> clauses = new ArrayList<>();
        Interval interval = fit.interval();
        if (fit.gamma() == Double.NEGATIVE_INFINITY) {
            clauses.add("the likelihood rises without end as gamma falls, because the sites are as rare as can be");
        } else if (fit.gamma() == Double.POSITIVE_INFINITY) {
            clauses.add(
                    locus.spectrum().folded()
                            ? "the likelihood rises without end with gamma, where a folded spectrum looks neutral"
                            : "the likelihood rises without end with gamma: strong positive selection, or wrong"
                                    + " ancestral alleles");
        }
        if (Double.isInfinite(interval.lower()) || Double.isInfinite(interval.upper())) {
            clauses.add("the interval is open "
                    + (Double.isFinite(interval.lower())
                            ? "above"
                            : Double.isFinite(interval.upper()) ? "below" : "at both ends"));
        }
        if (!Double.isNaN(fit.secondPeak())) {
            clauses.add("a second peak at " + Wording.number(fit.secondPeak()) + " fits nearly as well");
        }
        return String.join("; ", clauses);
    }
}
