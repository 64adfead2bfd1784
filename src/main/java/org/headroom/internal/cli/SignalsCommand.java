package org.headroom.internal.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.files.arrays.NpyFiles;
import org.headroom.internal.signal.model.Method;
import org.headroom.internal.study.run.TrialSignals;
import org.headroom.internal.study.sweep.PowerChoice;
import org.headroom.internal.study.sweep.Study;
import org.headroom.internal.study.sweep.SweepPoint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Writes the raw signals of some trials to NumPy files.",
        footer = {"", "Example:", "  headroom signals one-point --count 2 --out signals"})
final class SignalsCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @CommandLine.Mixin
    private StudyOptions options = new StudyOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Gets a file TRIAL-NAME.npy for each array; by default signals. It must not exist yet.")
    private Path out = Path.of("signals");

    @Option(names = "--first", paramLabel = "TRIAL", description = "The first trial, counting from 1.")
    private long first = 1;

    @Option(names = "--count", paramLabel = "N", description = "How many trials; by default 1.")
    private long count = 1;

    @Option(names = "--point", paramLabel = "N", description = "The point of the sweep, counting from 1.")
    private int pointNumber = 1;

    @Option(names = "--drop", paramLabel = "N", description = "The drop, counting from 1.")
    private int drop = 1;

    @Option(names = "--allocator", paramLabel = "NAME", description = "By default the first.")
    private @Nullable String allocator;

    @Option(names = "--channels-only", description = "Writes only h and estimate.")
    private boolean channelsOnly;

    @Override
    public Integer call() throws IOException {
        Study study = options.resolve(main).study();
        requireAtMost("point", pointNumber, study.points().size());
        SweepPoint point = study.point(pointNumber - 1);
        requireAtMost("drop", drop, point.drops());
        requireAtMost("first", first, Limits.TRIALS);
        requireAtMost("count", count, Limits.TRIALS);
        List<String> names =
                point.power().allocators().stream().map(PowerChoice.Named::name).toList();
        if (allocator != null && !names.contains(allocator)) {
            throw new InputException(
                    "allocator = " + allocator + ": the study has no such allocator. Choose one that it lists.");
        }
        if (point.link().method() == Method.REDUCED) {
            throw new InputException("method = reduced: draws no channel matrix to show. Use method: fast.");
        }
        if (Files.exists(out)) {
            throw new InputException("--out = " + out + ": exists already. Choose another name.");
        }
        TrialSignals signals = new TrialSignals(
                point, drop - 1, Math.max(0, allocator == null ? 0 : names.indexOf(allocator)), KernelChoice.best());
        Files.createDirectories(out);
        for (long trial = first; trial < first + count && !main.terminal().isCancelled(); trial++) {
            for (Map.Entry<String, TrialSignals.Array> array :
                    (channelsOnly ? signals.channels(trial - 1) : signals.of(trial - 1)).entrySet()) {
                try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(
                        out.resolve(trial + "-" + array.getKey() + ".npy"), StandardOpenOption.CREATE_NEW))) {
                    NpyFiles.contents(array.getValue().shape(), array.getValue().values())
                            .writeTo(file);
                }
            }
        }
        main.terminal().out().println("Wrote " + count + " trial(s) to " + out + ".");
        return Main.DONE;
    }

    private static void requireAtMost(String name, long value, long most) {
        if (value < 1 || value > most) {
            throw new InputException(
                    name + " = " + value + ": out of range. Use a whole number from 1 to " + most + ".");
        }
    }
}
