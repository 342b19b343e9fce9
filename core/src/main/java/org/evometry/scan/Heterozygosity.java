package org.evometry.scan;

/**
 * A treatment's heterozygosity, averaged over the polymorphic loci. The comparisons are with the reference treatment,
 * and are NaN for the reference itself and where nothing varies.
 *
 * @param observed the share of heterozygotes
 * @param expected 2p(1 - p) within lines, corrected for sample size, with lines weighted by their individuals
 * @param lineMeans the observed heterozygosity of each of its lines
 * @param difference in observed heterozygosity, over the loci called in both treatments
 * @param pValueLines Student's t test with lines as the replicates
 * @param pairedT the published paired t statistic, with loci as the replicates
 * @param pValueLoci its p-value, which is too small because the loci of a line share its history
 */
public record Heterozygosity(
        String treatment,
        int loci,
        double observed,
        double expected,
        double[] lineMeans,
        double difference,
        double pValueLines,
        double pairedT,
        double pValueLoci) {}
