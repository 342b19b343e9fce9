package org.evometry.cli;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.catalogue.Catalogue;
import org.evometry.format.internal.Source;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Chooses the command, and turns every failure into a message and an exit status. */
public final class Main {
    static final int DONE = 0;
    static final int OUR_FAULT = 1;
    static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.exit(run(List.of(arguments), Shell.ofProcess()));
    }

    static int run(List<String> words, Shell shell) {
        try {
            dispatch(words, shell);
            return DONE;
        } catch (Shell.ClosedPipe e) {
            return DONE;
        } catch (InputException e) {
            return fail(words, shell, e.getMessage());
        } catch (UncheckedIOException e) {
            return fail(words, shell, "A file could not be used: " + reason(e) + ".");
        } catch (OutOfMemoryError e) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return fail(
                    words,
                    shell,
                    "The job needs more than the " + megabytes + " MB of memory that Java may use. Allow more, as with"
                            + " JAVA_OPTS=-Xmx" + (megabytes / 256 + 1) + "g, or make the job smaller.");
        } catch (RuntimeException | StackOverflowError | LinkageError e) {
            fail(
                    words,
                    shell,
                    "This is a fault in Evometry " + Catalogue.VERSION + ". Please report it with these lines:");
            e.printStackTrace(shell.err());
            return OUR_FAULT;
        }
    }

    private static void dispatch(List<String> words, Shell shell) {
        String command = words.isEmpty() ? "help" : words.get(0);
        List<String> rest = words.subList(Math.min(1, words.size()), words.size());
        if (rest.contains("--help") || rest.contains("-h")) {
            help(command, shell);
            return;
        }
        switch (command) {
            case "help", "--help", "-h" -> help(rest.isEmpty() ? "help" : rest.get(0), shell);
            case "version", "--version", "-V" -> shell.print("Evometry " + Catalogue.VERSION + "\n");
            case "demo" -> Demo.run(rest, shell);
            case "examples" -> ExampleFiles.run(rest, shell);
            case "completion" -> Completion.run(rest, shell);
            default -> new Job(analysis(command), rest, shell).run(false);
        }
    }

    private static void help(String command, Shell shell) {
        boolean general = Help.TOOLS.containsKey(command) || command.startsWith("-");
        shell.print(
                general
                        ? Help.overview(shell.width())
                        : Help.of(analysis(command).declaration(), shell.width()));
    }

    private static Analysis analysis(String command) {
        Analysis found = Catalogue.find(command).orElse(null);
        if (found == null) {
            List<String> commands = new ArrayList<>();
            Catalogue.all()
                    .forEach(analysis -> commands.add(analysis.declaration().command()));
            commands.addAll(Help.TOOLS.keySet());
            throw new InputException("There is no command " + Names.quote(command) + "."
                    + Arguments.hint(command, commands) + " For a list, run: evometry --help");
        }
        return found;
    }

    private static String reason(UncheckedIOException e) {
        return e.getCause() == null ? e.toString() : Source.reason(e.getCause());
    }

    private static int fail(List<String> words, Shell shell, String message) {
        boolean known = !words.isEmpty() && Catalogue.find(words.get(0)).isPresent();
        shell.err()
                .println((known ? "evometry " + words.get(0) : "evometry") + ": error: " + Status.printable(message));
        return BAD_INPUT;
    }
}
