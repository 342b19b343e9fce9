/** Turns any analysis into a KNIME node: one factory, model, dialog and view serve them all. */
package org.evometry.knime;
