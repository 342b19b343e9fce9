/** Reads files as people save them. What is ambiguous or damaged gives an error that names the place and the cause. */
package org.evometry.format;
