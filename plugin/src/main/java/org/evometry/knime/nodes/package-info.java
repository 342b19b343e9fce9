/** One factory for each node. Saved workflows refer to these classes by name, so none may be moved or renamed. */
package org.evometry.knime.nodes;
