package org.headroom.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.headroom.internal.files.folder.CsvTables;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.presentation.report.Comparisons;
import org.headroom.internal.presentation.report.RunView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Prints the paired differences between two variants of a stored run, with 95%% intervals, as CSV.",
        footer = {"", "Example:", "  headroom compare results/precoders zf mrt"})
final class CompareCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Parameters(index = "0", paramLabel = "DIR", description = "A result folder.")
    private Path folder = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "FIRST",
            description = "An allocator, a variant, or any value of a swept key.")
    private String first = "";

    @Parameters(index = "2", paramLabel = "SECOND", description = "The one that is subtracted.")
    private String second = "";

    @Option(names = "--key", paramLabel = "KEY", description = "The swept key, where several have those values.")
    private String key = "";

    @Option(names = "--column", paramLabel = "NAME", description = "A column of results.csv; by default the main ones.")
    private List<String> columns = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        RunView view = new RunView(List.of(RunRecord.read(folder)), Map.of(), main.catalog());
        main.terminal().out().print(CsvTables.text(Comparisons.table(view, key, first, second, columns)));
        main.terminal().out().flush();
        return Main.DONE;
    }
}
