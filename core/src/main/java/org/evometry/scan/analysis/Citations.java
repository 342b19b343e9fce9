package org.evometry.scan.analysis;

/** The publications that the analyses ask to be cited. */
final class Citations {
    static final String XU_GARLAND = "Xu S, Garland T (2017). Genetics, doi:10.1534/genetics.117.300102.";

    private Citations() {}
}
