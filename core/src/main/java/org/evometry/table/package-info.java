/** Tables as analyses see them, whether they come from a file, from KNIME or from memory. */
package org.evometry.table;
