package org.headroom.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.headroom.internal.app.campaign.Campaign;
import org.headroom.internal.app.campaign.Outputs;
import org.headroom.internal.app.campaign.Resources;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.study.store.Shard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Runs a study, or goes on with one that was stopped.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  headroom run sdr-vs-ibo",
            "  headroom run my.yaml --set trials=2000 --set amplifier.model=rapp",
            "  headroom run my.yaml --set sweep.ibo_db=-4:2:8 --out results/wide",
            "  headroom run cell-measured --shard 3/10"
        })
final class RunCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @CommandLine.Mixin
    private StudyOptions study = new StudyOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The result folder; by default results/<config name>.")
    private @Nullable Path out;

    @CommandLine.Mixin
    private ThreadOptions threads = new ThreadOptions();

    @CommandLine.Mixin
    private OutputOptions outputs = new OutputOptions();

    @Option(names = "--fresh", description = "Moves saved work aside in place of resuming it.")
    private boolean fresh;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Runs share I of N, counting from 1; \"headroom merge\" joins them.")
    private String shardText = Shard.WHOLE.toString();

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Runs on Apache Spark, such as local[2] or spark://HOST:7077.")
    private @Nullable String spark;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = main.terminal();
        terminal.setQuiet(threads.quiet());
        Shard shard = Shard.parse(shardText);
        Resources resources = new Resources(threads.threads(), sparkMaster());
        ResolvedStudy resolved = study.resolve(main);
        resolved.inputs().accounts().forEach(terminal.out()::println);
        boolean whole = shard.equals(Shard.WHOLE);
        Path folder = out != null
                ? out
                : Path.of(
                        "results", resolved.name() + (whole ? "" : "-shard-" + shard.index() + "-of-" + shard.count()));
        terminal.allowCleanStop();
        Campaign.Ending ending = new Campaign(
                        resolved,
                        folder,
                        shard,
                        fresh,
                        whole ? outputs.outputs() : new Outputs(false, false),
                        main.command())
                .run(resources, terminal);
        if (!ending.complete()) {
            terminal.note("Stopped. The tables in " + folder
                    + " hold what is finished, marked as partial. The same command goes on from here.");
            return Main.FAILED;
        }
        if (whole) {
            OutputOptions.print(ending.digest(), folder, terminal);
        } else {
            terminal.out()
                    .println("Shard " + shard + " is complete in " + folder
                            + ". Join all shards with \"headroom merge\".");
        }
        return Main.DONE;
    }

    /** spark-submit passes its master as a property, and brings its own logging settings. */
    private @Nullable String sparkMaster() {
        boolean submitted = System.getProperty("spark.master") != null;
        if (spark != null && !submitted) {
            System.getProperties().putIfAbsent("log4j2.configurationFile", "org/headroom/spark-log4j2.properties");
        }
        return spark == null && submitted ? "" : spark;
    }
}
