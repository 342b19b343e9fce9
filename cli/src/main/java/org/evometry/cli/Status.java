package org.evometry.cli;

import java.util.ArrayList;
import java.util.List;

/** Standard error during a run: warnings and, on long work at a terminal, a progress bar. */
final class Status implements AutoCloseable {
    private static final long QUIET_NANOSECONDS = 700_000_000L;
    private static final int BAR = 24;

    private final String command;
    private final Shell shell;
    private final List<String> warnings = new ArrayList<>();
    private final long started = System.nanoTime();
    private String shown = "";

    Status(String command, Shell shell) {
        this.command = command;
        this.shell = shell;
    }

    /** The text without control characters, which a label could use to rewrite the screen. */
    static String printable(String text) {
        StringBuilder safe = new StringBuilder(text);
        for (int i = 0; i < safe.length(); i++) {
            if (Character.isISOControl(safe.charAt(i))) {
                safe.setCharAt(i, ' ');
            }
        }
        return safe.toString();
    }

    synchronized void warn(String message) {
        warnings.add(message);
        clear();
        shell.err().println("evometry " + command + ": warning: " + printable(message));
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    synchronized void progress(double fraction) {
        if (shell.watched() && System.nanoTime() - started > QUIET_NANOSECONDS) {
            shown = draw(fraction);
        }
    }

    synchronized void clear() {
        if (!shown.isEmpty()) {
            shell.err().print("\r" + " ".repeat(shown.length()) + "\r");
            shown = "";
        }
    }

    @Override
    public void close() {
        clear();
    }

    private String draw(double fraction) {
        int filled = (int) (fraction * BAR);
        String bar =
                command + " [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + (int) (100 * fraction) + "%";
        if (!bar.equals(shown)) {
            shell.err().print("\r" + bar);
        }
        return bar;
    }
}
