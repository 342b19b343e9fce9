/** Plots, described as data and drawn as PNG or SVG in one style. Describing a plot loads no graphics code. */
package org.evometry.plot;
