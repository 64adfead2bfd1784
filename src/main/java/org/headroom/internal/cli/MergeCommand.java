package org.headroom.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.headroom.internal.app.campaign.Merge;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Joins the result folders of a study's shards.",
        footer = {"", "Example:", "  headroom merge results/cell-shard-* --out results/cell"})
final class MergeCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Parameters(arity = "1..*", paramLabel = "DIR", description = "The shards' folders, in any order.")
    private List<Path> shards = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the joined results.")
    private Path out = Path.of("");

    @CommandLine.Mixin
    private OutputOptions outputs = new OutputOptions();

    @Override
    public Integer call() throws IOException {
        OutputOptions.print(
                new Merge(shards).into(out, outputs.outputs(), main.command(), main.terminal()), out, main.terminal());
        return Main.DONE;
    }
}
