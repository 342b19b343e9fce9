/** Readers of genotype and pool files; not part of the library's interface. */
package org.evometry.scan.io;
