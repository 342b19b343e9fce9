package org.evometry.prf.io;

/** Why a site is not in a spectrum. A site is counted once, under the first reason found. */
public enum Dropped {
    FILTERED("failed a filter"),
    NOT_SNP("not a single-base substitution"),
    MULTIALLELIC("more than two alleles"),
    OUTSIDE("outside the loci"),
    UNPOLARISED("no usable ancestral allele"),
    MONOMORPHIC("not polymorphic in the sample"),
    MISSING_CALLS("too few calls");

    private final String reason;

    Dropped(String reason) {
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
