package org.evometry.benchmarks;

import java.io.IOException;

/**
 * One or more rows of the performance table. Every class of this package whose name ends in {@code Workload} is found
 * and run, each in a fresh JVM.
 */
interface Workload {
    /** The parts of the table, in order. */
    enum Section {
        PEERS,
        THREADS,
        COMMANDS,
        SCALING
    }

    /** The argument of benchmarks/run that selects it. */
    String name();

    default Section section() {
        return Section.PEERS;
    }

    /** Measures, checks the answers, and only then reports the ratio. */
    void run(Bench bench) throws IOException;
}
