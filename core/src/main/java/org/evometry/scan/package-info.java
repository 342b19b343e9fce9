/**
 * Genome scans for selection in replicated lines (Xu and Garland 2017, doi:10.1534/genetics.117.300102).
 *
 * <p>A {@link org.evometry.scan.Design} nests samples in lines and lines in treatments, a {@link
 * org.evometry.scan.Genome} holds their loci, and a {@link org.evometry.scan.Scan} tests every locus and controls the
 * genome-wide error.
 */
package org.evometry.scan;
