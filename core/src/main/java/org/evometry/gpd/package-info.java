/**
 * The generalized Pareto distribution as a model of beneficial fitness effects, after Beisel, Rokyta, Wichman and Joyce
 * (2007). {@link org.evometry.gpd.Excesses} prepares the data, {@link org.evometry.gpd.GpdFit} fits them, and
 * {@link org.evometry.gpd.TailTest} and {@link org.evometry.gpd.ErrorTest} ask whether the tail is exponential.
 */
package org.evometry.gpd;
