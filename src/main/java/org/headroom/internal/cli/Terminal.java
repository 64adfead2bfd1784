package org.headroom.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.headroom.internal.app.campaign.Observer;
import org.headroom.internal.base.io.FunctionLine;
import org.jspecify.annotations.Nullable;

/** The user's side of a run: results on stdout, notes and progress on stderr, and Ctrl-C. */
final class Terminal implements Observer {
    private static final String SIMULATING = "Simulating";
    private static final int STEPS = 1000;
    private static final long QUIET_START_NANOS = 700_000_000;

    private static final long WATCH_NANOS = 200_000_000;

    private final PrintWriter out;
    private final PrintWriter err;

    /** The launcher says whether stderr is a terminal; Java cannot tell. */
    private final boolean interactive = Boolean.getBoolean("headroom.terminal");

    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean cancelled;
    private volatile boolean cancellable;
    private boolean quiet;
    private String task = SIMULATING;
    private long firstProgress;
    private @Nullable ProgressBar bar;
    private @Nullable ObjDoubleConsumer<String> relay;

    Terminal(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    /** Hides the progress; notes and warnings stay. */
    void setQuiet(boolean hidden) {
        quiet = hidden;
    }

    /** From here on, a signal waits for the run to write what it has. */
    void allowCleanStop() {
        cancellable = true;
    }

    /** Sends the progress elsewhere, with the name of the work, in place of drawing a bar. */
    void relayProgress(ObjDoubleConsumer<String> receiver) {
        relay = receiver;
    }

    /** Asks the command to stop. Returns false if it has nothing to write first, and does not look. */
    boolean cancel() {
        cancelled = true;
        return cancellable;
    }

    /** A signal then waits for whichever command is running to write what it has. */
    static void stopCleanlyOnSignal(Supplier<Terminal> running) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            Terminal terminal = running.get();
            if (terminal.ended.getCount() > 0 && terminal.cancel()) {
                try {
                    terminal.ended.await();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
                Runtime.getRuntime().halt(Main.FAILED);
            }
        }));
    }

    /** Stops as on a signal once the process with this id, which started the command, has gone. */
    static void stopWithParent(String id) {
        // A wrapper may have started the command from elsewhere, and then there is nothing to watch.
        if (!isAncestor(id)
                && (!id.matches("\\d{1,18}")
                        || ProcessHandle.of(Long.parseLong(id)).isPresent())) {
            return;
        }
        Thread watch = new Thread(
                () -> {
                    while (isAncestor(id)) {
                        LockSupport.parkNanos(WATCH_NANOS);
                    }
                    abandon();
                },
                "headroom-parent");
        watch.setDaemon(true);
        watch.start();
    }

    /** Stops as on a signal, without waiting for any function of the program that has gone. */
    static void abandon() {
        try {
            FunctionLine.hangUp();
        } catch (IOException e) {
            Runtime.getRuntime().halt(Main.FAILED);
        }
        System.exit(Main.FAILED);
    }

    private static boolean isAncestor(String id) {
        return Stream.iterate(
                        ProcessHandle.current().parent(),
                        Optional::isPresent,
                        process -> process.orElseThrow().parent())
                .anyMatch(process -> String.valueOf(process.orElseThrow().pid()).equals(id));
    }

    /** After the command. */
    void end() {
        out.flush();
        err.flush();
        ended.countDown();
    }

    void error(String message) {
        note("Error: " + message);
    }

    void warn(List<String> warnings) {
        warnings.forEach(warning -> note("Warning: " + warning));
    }

    @Override
    public void note(String message) {
        endProgress();
        err.println(message);
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    @Override
    public void progress(double share) {
        if (relay != null) {
            relay.accept(task, share);
        }
        firstProgress = firstProgress == 0 ? System.nanoTime() : firstProgress;
        long elapsed = System.nanoTime() - firstProgress;
        if (bar == null && !quiet && elapsed > QUIET_START_NANOS && share < 1) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(STEPS)
                    .setUnit("%", STEPS / 100)
                    .setStyle(ProgressBarStyle.ASCII)
                    .startsFrom(0, java.time.Duration.ofNanos(elapsed))
                    .continuousUpdate()
                    .setUpdateIntervalMillis(interactive ? 250 : 30_000)
                    .setConsumer(new DelegatingProgressBarConsumer(
                            line -> {
                                err.print(interactive ? "\r" + line : line + "\n");
                                err.flush();
                            },
                            78))
                    .build();
        }
        if (bar != null) {
            bar.stepTo((long) (share * STEPS));
        }
    }

    @Override
    public void endProgress() {
        if (bar != null) {
            bar.close();
            err.print(interactive ? "\n" : "");
            err.flush();
        }
        bar = null;
        firstProgress = 0;
        task = SIMULATING;
    }

    @Override
    public void begin(String work) {
        task = work;
    }
}
