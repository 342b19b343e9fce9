/** The list of all analyses, and the product's version. */
package org.evometry.catalogue;
