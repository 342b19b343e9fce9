/**
 * The Gumbel distribution of alignment scores: fits after Eddy (1997), E-values, simulation and accuracy.
 *
 * <pre>{@code
 * Scores scores = Scores.of(values);
 * Gumbel chance = MaximumLikelihood.fit(scores, Work.serial()).distribution();
 * double eValue = chance.eValue(31.5, 100_000);
 * }</pre>
 */
package org.evometry.gumbel;
