/**
 * Selection from site-frequency spectra: the Poisson random field, for one locus and as a hierarchy over many
 * (Bustamante, Nielsen and Hartl 2003). Throughout, gamma is 2 Ne s for a heterozygote of fitness 1 + s, and theta is 4
 * Ne u for the whole locus.
 *
 * <pre>{@code
 * LocusFit one = LocusFit.of(Spectrum.unfolded(4, 3, 1, 1, 1), SpectrumModel.standard(), 0.95);
 *
 * Loci loci = Loci.of(spectra, SpectrumModel.standard(), work);
 * HierarchicalFit all = HierarchicalFit.of(loci, 0.95, work);
 * Posterior posterior = ExactPosterior.of(loci, Hyperprior.standard(), work);
 * }</pre>
 */
package org.evometry.prf;
