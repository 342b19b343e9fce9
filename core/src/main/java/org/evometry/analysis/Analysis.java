package org.evometry.analysis;

/** One node and its command. An analysis keeps no state, so one instance serves any number of runs at once. */
public interface Analysis {
    Declaration declaration();

    /**
     * Refuses combinations of settings and columns that cannot work, before any row is read.
     *
     * @throws org.evometry.table.InputException naming the settings at fault
     */
    default void check(Setup setup) {}

    /** Reads the inputs and writes the outputs. Hosts call {@link Run#execute} rather than this. */
    void run(Run run);
}
