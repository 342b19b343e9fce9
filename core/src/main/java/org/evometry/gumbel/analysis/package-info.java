/** The Gumbel nodes and commands. */
package org.evometry.gumbel.analysis;
