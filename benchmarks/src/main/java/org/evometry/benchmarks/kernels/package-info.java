/** JMH benchmarks of the inner loops. Start them with benchmarks/run jmh. */
package org.evometry.benchmarks.kernels;
