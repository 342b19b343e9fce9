/**
 * The analysis model. An {@link org.evometry.analysis.Analysis} declares its parameters, tables and plots once; the
 * command line and KNIME build their options, dialogs and help from that, and run it as a
 * {@link org.evometry.analysis.Host}.
 */
package org.evometry.analysis;
