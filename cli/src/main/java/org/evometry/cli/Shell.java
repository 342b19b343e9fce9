package org.evometry.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.evometry.format.internal.Source;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/**
 * What a command runs in: its streams and its working folder.
 *
 * @param width the columns of the terminal
 * @param watched whether standard error is a terminal
 */
record Shell(
        InputStream in, OutputStream out, PrintStream err, Path folder, Reader reader, int width, boolean watched) {
    static final int USUAL_WIDTH = 100;

    private static final int FILE_TYPE = 0xF000;
    private static final int FIFO = 0x1000;
    private static final int SOCKET = 0xC000;

    /** What standard output leads to. */
    enum Reader {
        TERMINAL,
        PIPE,
        FILE
    }

    /** The next command has stopped reading, which is no fault. */
    static final class ClosedPipe extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** Java cannot tell which streams are terminals, so the launcher says it in a property. */
    static Shell ofProcess() {
        String terminals = System.getProperty("evometry.terminal");
        if (terminals == null) {
            terminals = hasConsole() ? "out,err" : "";
        }
        int width = Integer.getInteger("evometry.width", 0);
        return new Shell(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
                Path.of(""),
                terminals.contains("out") ? Reader.TERMINAL : isPipe() ? Reader.PIPE : Reader.FILE,
                width < 40 ? USUAL_WIDTH : width,
                terminals.contains("err"));
    }

    Shell with(InputStream input, OutputStream output, Reader to) {
        return new Shell(input, output, err, folder, to, width, watched);
    }

    Shell within(Path other) {
        return new Shell(in, out, err, other, reader, width, watched);
    }

    Path path(String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            throw new InputException(Names.quote(name) + " is not a valid file name.", e);
        }
    }

    void print(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        print(bytes, bytes.length);
    }

    void print(byte[] bytes, int length) {
        try {
            out.write(bytes, 0, length);
        } catch (IOException e) {
            if (reader == Reader.PIPE
                    || Source.reason(e).toLowerCase(Locale.ROOT).contains("pipe")) {
                throw new ClosedPipe();
            }
            throw cannotWrite("to standard output", e);
        }
    }

    static InputException cannotWrite(Object target, IOException e) {
        return new InputException("Cannot write " + target + ": " + Source.reason(e) + ".", e);
    }

    private static boolean isPipe() {
        try {
            int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
            return type == FIFO || type == SOCKET;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    /** From Java 22, there can be a console when the streams are redirected. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        Console console = System.console();
        try {
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
