package org.evometry.gumbel;

/** The standard errors of the two parameters of a {@link Gumbel}. */
public record StandardErrors(double mu, double lambda) {}
