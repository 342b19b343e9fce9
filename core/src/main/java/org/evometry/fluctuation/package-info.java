/**
 * Mutation rates from Luria–Delbrück fluctuation assays, after Ycart and Veziris (2014).
 *
 * <pre>{@code
 * Assay assay = Assay.of(0, 3, 1, 0, 27, 2, 0, 412).withMeanFinalCount(2e8).withPlatedFraction(0.4);
 * Estimate rate = MutationRate.withDefaults().estimate(assay, Work.serial()).rate();
 * }</pre>
 *
 * <p>Throughout, {@code mutations} (alpha) is the mean number of mutations in a whole culture, and {@code rho} is the
 * growth rate of normal cells divided by that of mutants. A value that is unknown or undefined is NaN.
 */
package org.evometry.fluctuation;
