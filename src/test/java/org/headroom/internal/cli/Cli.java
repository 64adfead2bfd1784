package org.headroom.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.headroom.internal.config.vocabulary.Catalog;

/** The outcome of a command line, run in this JVM. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... words) {
        return with(Catalog.STANDARD, words);
    }

    public static Cli with(Catalog catalog, Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new Terminal(new PrintWriter(out), new PrintWriter(err)),
                catalog,
                Arrays.stream(words).map(Object::toString).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    public static Cli succeed(Object... words) {
        Cli outcome = run(words);
        assertThat(outcome.status).as(outcome.err).isZero();
        return outcome;
    }

    /** Returns the message of a command that must be refused as bad input. */
    public static String refuse(Object... words) {
        Cli outcome = run(words);
        assertThat(outcome.status).as(outcome.out + outcome.err).isEqualTo(Main.BAD_INPUT);
        assertThat(outcome.err).doesNotContain("Exception", "\tat ");
        return outcome.err;
    }
}
