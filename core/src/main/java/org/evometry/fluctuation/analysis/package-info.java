/** The nodes that estimate, compare, plan and simulate fluctuation assays. */
package org.evometry.fluctuation.analysis;
