package org.headroom.internal.cli;

import org.headroom.api.InputException;
import picocli.CommandLine.Option;

/** The flags of a command that simulates. */
final class ThreadOptions {
    private static final int MOST_THREADS = 4096;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use; by default one per core. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = {"-q", "--quiet"},
            description = "Shows no progress.")
    private boolean quiet;

    int threads() {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InputException(
                    "--threads = " + threads + ": out of range. Use a whole number from 1 to " + MOST_THREADS + ".");
        }
        return threads;
    }

    boolean quiet() {
        return quiet;
    }
}
