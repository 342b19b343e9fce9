package org.evometry.scan;

/**
 * The labels of a locus. Unknown text is empty.
 *
 * @param position in base pairs, or {@link #UNPLACED}
 * @param allele the allele whose copies are counted; all others are pooled
 */
public record Locus(String id, String chromosome, long position, String allele) {
    public static final long UNPLACED = -1;

    /** Whether both the chromosome and the position are known. */
    public boolean isPlaced() {
        return position >= 0 && !chromosome.isEmpty();
    }
}
