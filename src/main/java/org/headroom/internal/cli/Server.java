package org.headroom.internal.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.FunctionLine;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.OutsideCall;
import org.headroom.internal.base.io.TreeReader;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.config.vocabulary.Plugins;

/**
 * Runs one command after another for the program that started it, so that Java starts and compiles only once.
 *
 * <p>Each line of standard input is the word {@code cancel}, or a request in JSON: the command's {@code words}, the files for its {@code out} and {@code err}, and its functions. Each line of standard output is {@code progress SHARE TASK} or {@code done STATUS}. It ends with its input.
 */
final class Server {
    static final String COMMAND = "serve";
    private static final long PROGRESS_NANOS = 100_000_000;

    private final PrintWriter replies;
    private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
    private volatile Terminal running;
    private long lastProgress;

    private record Request(Node node, Terminal terminal) {}

    Server(Terminal own) {
        replies = own.out();
        running = own;
    }

    /** Never returns. */
    void serve() {
        Terminal.stopCleanlyOnSignal(() -> running);
        Thread reader = new Thread(this::read, "headroom-requests");
        reader.setDaemon(true);
        reader.start();
        try {
            while (true) {
                replies.println("done " + execute(requests.take()));
            }
        } catch (IOException | InterruptedException e) {
            Terminal.abandon();
        }
    }

    private void read() {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.equals("cancel")) {
                    running.cancel();
                    continue;
                }
                Node request = TreeReader.parse(line, Node.Origin.named("the request"), true);
                running = new Terminal(writer(request.get("out")), writer(request.get("err")));
                requests.add(new Request(request, running));
            }
        } catch (IOException | InputException e) {
            running.error(String.valueOf(e.getMessage()));
        }
        Terminal.abandon();
    }

    private static PrintWriter writer(Node file) throws IOException {
        return new PrintWriter(Files.newBufferedWriter(Path.of(file.text())));
    }

    private int execute(Request request) throws IOException {
        Terminal terminal = request.terminal;
        terminal.relayProgress((task, share) -> {
            if (System.nanoTime() - lastProgress > PROGRESS_NANOS) {
                lastProgress = System.nanoTime();
                replies.println("progress " + share + " " + task);
            }
        });
        lastProgress = System.nanoTime();
        try {
            return Main.execute(
                    terminal,
                    Catalog.STANDARD.with(Plugins.of(OutsideCall.listed(request.node))),
                    request.node.get("words").items().stream().map(Node::text).toArray(String[]::new));
        } finally {
            FunctionLine.closeAll();
            terminal.out().close();
            terminal.err().close();
            terminal.end();
        }
    }
}
