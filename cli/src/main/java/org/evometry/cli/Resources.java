package org.evometry.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Text that is packed with the command line. */
final class Resources {
    private Resources() {}

    /** Empty if there is no such resource. */
    static String text(String name) {
        try (InputStream in = Resources.class.getResourceAsStream(name)) {
            return in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
