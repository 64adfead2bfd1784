package org.headroom.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.presentation.report.RunView;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Draws a stored run's figures and report again. Several runs are overlaid.",
        footer = {
            "",
            "Examples:",
            "  headroom report results/sdr-vs-ibo --set plot.panels=antennas",
            "  headroom report results/a results/b --out results/a-vs-b"
        })
final class ReportCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Parameters(arity = "1..*", paramLabel = "DIR", description = "Result folders.")
    private List<Path> runs = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write; by default the run's own folder, or results/overlay for several.")
    private @Nullable Path out;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides title, tolerance_db or a plot key for this drawing.")
    private List<String> assignments = new ArrayList<>();

    @CommandLine.Mixin
    private OutputOptions outputs = new OutputOptions();

    @Override
    public Integer call() throws IOException {
        Path folder = out != null ? out : runs.size() == 1 ? runs.get(0) : Path.of("results", "overlay");
        RunView view =
                new RunView(runs.stream().map(RunRecord::read).toList(), Config.cosmetic(assignments), main.catalog());
        OutputOptions.print(outputs.outputs().redraw(view, folder, main.terminal()), folder, main.terminal());
        return Main.DONE;
    }
}
