package org.evometry.benchmarks;

/** A peer or an input is absent, so a workload cannot run here. */
final class Skipped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Skipped(String reason) {
        super(reason);
    }
}
