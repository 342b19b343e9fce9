package org.evometry.cli;

/** Runs tidying threads when the process is told to stop, as by Ctrl-C. */
final class Interruption {
    private Interruption() {}

    static void watch(Thread tidying) {
        try {
            Runtime.getRuntime().addShutdownHook(tidying);
        } catch (IllegalStateException alreadyStopping) {
            tidying.start();
        }
    }

    /** False if the thread was not watching, or has been started. */
    static boolean forget(Thread tidying) {
        try {
            return Runtime.getRuntime().removeShutdownHook(tidying);
        } catch (IllegalStateException alreadyStopping) {
            return false;
        }
    }
}
