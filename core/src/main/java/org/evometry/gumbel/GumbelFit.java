package org.evometry.gumbel;

/**
 * A maximum-likelihood fit with its large-sample standard errors.
 *
 * @param observed the number of scores whose values entered the likelihood
 * @param censored the number of scores known only to lie below the cutoff
 */
public record GumbelFit(
        Gumbel distribution, StandardErrors errors, double logLikelihood, double observed, double censored) {}
