package org.evometry.analysis;

/**
 * A plot that an analysis offers: an image port in KNIME, a PNG and an SVG file on the command line.
 *
 * @param name the file name without its extension
 */
public record Plot(String name, String title, String help) {}
