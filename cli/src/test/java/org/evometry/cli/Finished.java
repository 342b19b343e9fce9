package org.evometry.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** A command that has run in this process. */
record Finished(int status, String out, String err) {
    /** Runs a line of arguments, with standard output on a pipe. */
    static Finished run(Path folder, String line) {
        return run(folder, line, "");
    }

    static Finished run(Path folder, String line, String input) {
        return run(folder, Words.pipeline(line).get(0), input, Shell.Reader.PIPE);
    }

    static Finished run(Path folder, List<String> words, String input, Shell.Reader reader) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Shell shell = new Shell(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                out,
                new PrintStream(err, true, StandardCharsets.UTF_8),
                folder,
                reader,
                Shell.USUAL_WIDTH,
                false);
        int status = Main.run(words, shell);
        return new Finished(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Standard output, after checking for success. */
    String result() {
        assertThat(status).as(err).isZero();
        return out;
    }

    /** Standard error, after checking that the input was refused, with no table and no stack trace. */
    String refusal() {
        assertThat(status).as(err).isEqualTo(Main.BAD_INPUT);
        assertThat(out).isEmpty();
        assertThat(err).doesNotContain("\tat ");
        return err;
    }
}
