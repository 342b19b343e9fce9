package org.evometry.prf.analysis;

import org.evometry.prf.Spectrum;

/** A locus with its label and, if it was simulated, the values that it was drawn for; otherwise those are NaN. */
record NamedLocus(String name, Spectrum spectrum, double trueGamma, double trueTheta) {
    NamedLocus(String name, Spectrum spectrum) {
        this(name, spectrum, Double.NaN, Double.NaN);
    }

    /** The same locus, labelled for a plot that mixes groups. */
    NamedLocus inGroup(String group) {
        return group.isEmpty() ? this : new NamedLocus(group + ": " + name, spectrum, trueGamma, trueTheta);
    }
}
