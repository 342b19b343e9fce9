/** Readers that count polymorphic sites in alignments, variant files and spectrum files. No part of the public API. */
package org.evometry.prf.io;
