/** The command line. Its commands, options and help derive from the declarations in the catalogue. */
package org.evometry.cli;
