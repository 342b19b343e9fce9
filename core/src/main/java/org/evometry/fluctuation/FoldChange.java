package org.evometry.fluctuation;

/**
 * The mutation rate of one assay divided by that of a reference.
 *
 * @param fold 0 or infinite where one assay has no mutants
 * @param statistic the likelihood-ratio statistic for equal rates, or Wald's z
 * @param pValue two-sided
 */
public record FoldChange(double fold, double lower, double upper, double statistic, double pValue) {}
