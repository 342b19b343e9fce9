package org.evometry.prf.analysis;

import java.util.List;
import org.evometry.prf.Spectrum;

/** Signs, summed over the unfolded loci, that spectra are not what they claim to be. */
final class Symptoms {
    static final String BAD_POLARISATION = "Derived alleles near fixation are more common than those at 60-90%. Wrongly"
            + " inferred ancestral alleles cause this, and are mistaken for positive selection. Compare with a fit"
            + " that uses --fold or --misidentification.";

    static final String LOOKS_FOLDED = "Many sites have a count near half the sample, but none is above it. If these"
            + " are counts of the minor allele, give --fold: otherwise gamma is too negative.";

    private Symptoms() {}

    /**
     * Whether there are significantly more sites per count above 90% than from 60% to 90%. Without positive selection
     * there would be fewer.
     */
    static boolean badPolarisation(List<NamedLocus> loci) {
        double observed = 0;
        double expected = 0;
        double variance = 0;
        for (NamedLocus locus : loci) {
            Spectrum spectrum = locus.spectrum();
            int n = spectrum.sampleSize();
            int top = Math.min(n - 1, 9 * n / 10 + 1);
            int middle = Math.min(top - 1, (6 * n + 9) / 10);
            if (!spectrum.folded()
                    && 2 * middle >= n
                    && spectrum.masked().stream().allMatch(i -> i < middle)) {
                double share = (double) (n - top) / (n - middle);
                double both = sites(spectrum, middle, n);
                observed += sites(spectrum, top, n);
                expected += both * share;
                variance += both * share * (1 - share);
            }
        }
        return observed > 1.15 * expected && observed - expected > 3 * Math.sqrt(variance) && observed >= 5;
    }

    static boolean looksFolded(List<NamedLocus> loci) {
        double justBelow = 0;
        for (NamedLocus locus : loci) {
            Spectrum spectrum = locus.spectrum();
            int n = spectrum.sampleSize();
            if (!spectrum.folded() && n > 3 && !spectrum.masked().contains(n / 2 + 1)) {
                if (sites(spectrum, n / 2 + 1, n) > 0) {
                    return false;
                }
                justBelow += sites(spectrum, n / 3 + 1, n);
            }
        }
        return justBelow >= 10;
    }

    private static double sites(Spectrum spectrum, int from, int to) {
        double sum = 0;
        for (int count : spectrum.counts()) {
            sum += count >= from && count < to ? spectrum.sites(count) : 0;
        }
        return sum;
    }
}
