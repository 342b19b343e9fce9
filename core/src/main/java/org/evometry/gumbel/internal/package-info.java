/** Checks that the Gumbel analyses share with their tests; not for library users. */
package org.evometry.gumbel.internal;
