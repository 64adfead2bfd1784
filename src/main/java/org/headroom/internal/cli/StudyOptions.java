package org.headroom.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.config.study.ResolvedStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a study. */
final class StudyOptions {
    @Parameters(
            index = "0",
            paramLabel = "CONFIG",
            description = "A YAML or JSON file, a run.json, or the name of a shipped study.")
    private String config = "";

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a key, dotted or not; sweep.KEY sweeps it, and the value null removes it.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--set-file",
            paramLabel = "FILE",
            description = "Has a KEY=VALUE on each line, for values too long for --set. They apply before its own.")
    private @Nullable Path assignmentFile;

    Config config() {
        Config written = Config.load(config);
        for (String line : assignmentFile == null
                ? List.<String>of()
                : TextFiles.read(assignmentFile, Limits.CONFIG_BYTES).lines().toList()) {
            written = line.isBlank() ? written : written.with(line);
        }
        for (String assignment : assignments) {
            written = written.with(assignment);
        }
        return written;
    }

    ResolvedStudy resolve(Main main) {
        ResolvedStudy resolved = ResolvedStudy.of(config(), main.catalog());
        main.terminal().warn(resolved.warnings());
        return resolved;
    }
}
