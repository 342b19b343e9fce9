/** What the maths of every family shares: seeds, parallel work with progress, and small numerical routines. */
package org.evometry.numerics;
