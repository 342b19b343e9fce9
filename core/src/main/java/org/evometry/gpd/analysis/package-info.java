/** The generalized Pareto nodes and commands. */
package org.evometry.gpd.analysis;
