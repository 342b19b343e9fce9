package org.evometry.scan;

/** A test for a difference in allele frequency between treatments, with lines as the replicates. */
public sealed interface LocusTest permits MixedModel, FrequencyTest {}
