package org.headroom.internal.cli;

import java.nio.file.Path;
import org.headroom.internal.app.campaign.Outputs;
import org.headroom.internal.files.folder.ResultFolder;
import org.headroom.internal.presentation.report.Digest;
import picocli.CommandLine.Option;

/** The flags of a command that writes a report. */
final class OutputOptions {
    @Option(names = "--no-plots", description = "Draws no figures.")
    private boolean noPlots;

    @Option(names = "--mat", description = "Also writes the tables as results.mat.")
    private boolean mat;

    Outputs outputs() {
        return new Outputs(!noPlots, mat);
    }

    static void print(Digest digest, Path folder, Terminal terminal) {
        terminal.out().print(digest.text());
        terminal.out().println("Results: " + folder.resolve(ResultFolder.REPORT) + ", and the files beside it.");
    }
}
