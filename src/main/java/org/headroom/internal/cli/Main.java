package org.headroom.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.files.folder.RunRecord;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. Exit status: 0 done, 1 an expectation failed, 2 bad input, 3 anything else. */
@Command(
        name = "headroom",
        description = "Link-level Monte Carlo simulation of massive-MIMO OFDM downlinks with nonlinear amplifiers.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        footer = {
            "",
            "Examples:",
            "  headroom run sdr-vs-ibo      reproduce the SDR-vs-IBO figure",
            "  headroom validate            check the paper's claims",
            "  headroom new cell            copy a shipped study here to edit it",
            "",
            "Exit status: 0 done, 1 an expectation failed, 2 bad input, 3 anything else."
        })
public final class Main {
    static final int DONE = 0;
    static final int EXPECTATION_FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int FAILED = 3;

    private final Terminal terminal;
    private final Catalog catalog;
    private final List<String> arguments;

    private Main(Terminal terminal, Catalog catalog, List<String> arguments) {
        this.catalog = catalog;
        this.terminal = terminal;
        this.arguments = arguments;
    }

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        // Start-up: picocli would otherwise load classes that no option needs.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("headroom.ownFonts", "true");
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        // Batch jobs often have no locale, and ASCII would turn a user's names into question marks.
        Charset charset = Charset.defaultCharset().equals(StandardCharsets.US_ASCII)
                ? StandardCharsets.UTF_8
                : Charset.defaultCharset();
        Terminal terminal =
                new Terminal(new PrintWriter(System.out, true, charset), new PrintWriter(System.err, true, charset));
        Optional.ofNullable(System.getenv("HEADROOM_PARENT")).ifPresent(Terminal::stopWithParent);
        if (List.of(args).equals(List.of(Server.COMMAND))) {
            new Server(terminal).serve();
        }
        Terminal.stopCleanlyOnSignal(() -> terminal);
        int status = execute(terminal, Catalog.STANDARD, args);
        terminal.end();
        System.exit(status);
    }

    /** Runs a command line and returns its exit status. */
    static int execute(Terminal terminal, Catalog catalog, String... args) {
        CommandLine line = new CommandLine(new Main(terminal, catalog, List.of(args)));
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("run", RunCommand::new);
        commands.put("validate", ValidateCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("drops", DropsCommand::new);
        commands.put("channels", ChannelsCommand::new);
        commands.put("signals", SignalsCommand::new);
        commands.put("compare", CompareCommand::new);
        commands.put("new", NewCommand::new);
        commands.put("report", ReportCommand::new);
        commands.put("merge", MergeCommand::new);
        commands.put("fit-amplifier", FitCommand::new);
        commands.put("schema", SchemaCommand::new);
        commands.put("completion", CompletionCommand::new);
        // Reflecting on a command is a noticeable part of start-up, so only the one that is named is added.
        boolean one = args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion");
        commands.forEach((name, command) -> {
            if (!one || name.equals(args[0])) {
                line.addSubcommand(name, command.get());
            }
        });
        line.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, given) -> usageError(failure, terminal))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, terminal));
        try {
            return line.execute(args);
        } catch (OutOfMemoryError | LinkageError e) {
            return explain(e, terminal);
        }
    }

    private static int usageError(CommandLine.ParameterException failure, Terminal terminal) {
        CommandLine command = failure.getCommandLine();
        if (command.getParent() == null && !(failure instanceof CommandLine.UnmatchedArgumentException)) {
            command.usage(terminal.err());
        } else {
            terminal.error(String.valueOf(failure.getMessage()));
            CommandLine.UnmatchedArgumentException.printSuggestions(failure, terminal.err());
            terminal.err().println("See \"" + command.getCommandSpec().qualifiedName() + " --help\".");
        }
        return BAD_INPUT;
    }

    private static int explain(Throwable failure, Terminal terminal) {
        if (failure instanceof OutOfMemoryError) {
            terminal.error("Out of memory. Use fewer threads or a smaller study, or " + Limits.MORE_MEMORY + ".");
        } else if (failure instanceof InputException || failure instanceof UncheckedIOException) {
            terminal.error(String.valueOf(failure.getMessage()));
        } else if (failure instanceof IOException io) {
            terminal.error(TextFiles.describe(io));
        } else {
            terminal.error(
                    failure.toString().lines().findFirst().orElse("") + " Set HEADROOM_DEBUG=1 for the details.");
        }
        if (System.getenv("HEADROOM_DEBUG") != null) {
            failure.printStackTrace(terminal.err());
        }
        return failure instanceof InputException ? BAD_INPUT : FAILED;
    }

    Catalog catalog() {
        return catalog;
    }

    Terminal terminal() {
        return terminal;
    }

    /** The command line, quoted for a Unix shell. */
    String command() {
        return Stream.concat(
                        Stream.of("headroom"),
                        arguments.stream()
                                .map(word ->
                                        word.matches("[\\w./=:,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'"))
                .collect(Collectors.joining(" "));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Headroom " + RunRecord.version()};
        }
    }
}
