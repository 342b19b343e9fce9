package org.evometry.scan;

/** A way to decide that a locus is significant. */
public enum Rule {
    /** Its q-value is at most the level. */
    FDR,
    /** Its family-wise adjusted p-value is at most the level. */
    FAMILY_WISE,
    /** Its nominal p-value is at most the level divided by the loci tested. */
    BONFERRONI;

    /** Whether the rule calls this row of this scan. */
    public boolean calls(ScanResult scan, ScanResult.Row row, double level) {
        return switch (this) {
            case FDR -> row.qValue() <= level;
            case FAMILY_WISE -> row.pAdjusted() <= level;
            case BONFERRONI -> row.pValue() * Math.max(1, scan.tested()) <= level;
        };
    }
}
