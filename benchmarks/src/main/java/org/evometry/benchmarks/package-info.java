/** Times Evometry beside its peers, and checks that the answers agree. Start it with benchmarks/run. */
package org.evometry.benchmarks;
