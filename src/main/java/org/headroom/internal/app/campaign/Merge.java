package org.headroom.internal.app.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.config.study.RecordedFiles;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.files.folder.ResultFolder;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.presentation.report.Digest;
import org.headroom.internal.study.run.Assignment;
import org.headroom.internal.study.run.Forecasting;
import org.headroom.internal.study.run.ShardJoin;
import org.headroom.internal.study.run.Simulation;
import org.headroom.internal.study.store.Checkpoint;
import org.headroom.internal.study.store.Shard;

/** Joins the folders of a study's shards into the folder that a single run would have written. */
public final class Merge {
    private final List<RunRecord> shards;
    private final ResolvedStudy resolved;

    /** Refuses shards that are missing, repeated, unfinished or of another study, and names all of them. */
    public Merge(List<Path> folders) {
        shards = folders.stream().map(RunRecord::read).toList();
        // The study that most folders agree on is taken as the one meant.
        Map<List<String>, Long> votes =
                shards.stream().collect(Collectors.groupingBy(Merge::identity, Collectors.counting()));
        RunRecord model = shards.stream()
                .reduce((a, b) -> votes.getOrDefault(identity(b), 0L) > votes.getOrDefault(identity(a), 0L) ? b : a)
                .orElseThrow();
        List<String> problems = problems(model);
        if (!problems.isEmpty()) {
            throw new InputException("Cannot merge: " + String.join("; ", problems)
                    + ". Give each finished shard of one study exactly once.");
        }
        resolved = ResolvedStudy.of(RecordedFiles.config(model, model.text("name")));
        for (RunRecord run : shards) {
            resolved.outdated(run).ifPresent(whose -> {
                throw new InputException(run.folder() + ": holds work from " + whose + ". Run that shard again.");
            });
        }
        if (!resolved.isStudyOf(model)) {
            throw new InputException(
                    model.folder()
                            + ": its config or one of its data files has changed since it ran. Restore that, or run the shards again.");
        }
    }

    private static Shard shard(RunRecord run) {
        return Shard.parse(run.text("shard"));
    }

    private static List<String> identity(RunRecord run) {
        return List.of(
                run.text("fingerprint"),
                run.config().get("trials").text(),
                String.valueOf(shard(run).count()));
    }

    private List<String> problems(RunRecord model) {
        List<String> problems = new ArrayList<>();
        Map<Shard, RunRecord> seen = new HashMap<>();
        for (RunRecord run : shards) {
            if (!identity(run).equals(identity(model))) {
                problems.add(run.folder() + " is foreign: its settings, data or number of shards differ from those of "
                        + model.folder());
                continue;
            }
            RunRecord earlier = seen.putIfAbsent(shard(run), run);
            if (earlier != null) {
                problems.add("shard " + shard(run) + " is repeated, in " + earlier.folder() + " and " + run.folder());
            } else if (!run.isComplete()) {
                problems.add("shard " + shard(run) + " in " + run.folder() + " is unfinished");
            }
        }
        int count = shard(model).count();
        List<String> missing = IntStream.rangeClosed(1, count)
                .mapToObj(index -> new Shard(index, count))
                .filter(shard -> !seen.containsKey(shard))
                .map(Shard::toString)
                .toList();
        if (!missing.isEmpty()) {
            problems.add((missing.size() == 1 ? "shard " : "shards ")
                    + String.join(", ", missing.subList(0, Math.min(50, missing.size())))
                    + (missing.size() > 50 ? " and more" : "") + (missing.size() == 1 ? " is" : " are") + " missing");
        }
        return problems;
    }

    public Digest into(Path out, Outputs outputs, String command, Observer observer) throws IOException {
        for (RunRecord run : shards) {
            if (Files.exists(out) && Files.isSameFile(out, run.folder())) {
                throw new InputException("--out = " + out + ": is one of the shards. Choose another folder.");
            }
            open(run).close();
        }
        try (Workspace workspace = new Workspace(resolved, Shard.WHOLE, command, out, true, outputs, observer)) {
            for (RunRecord run : shards) {
                try (Checkpoint checkpoint = open(run)) {
                    ShardJoin.add(resolved.study(), checkpoint, workspace.checkpoint());
                }
            }
            // Shards of release 1.2 saved no predictions.
            Resources.allCores()
                    .predict(
                            resolved, new Forecasting(resolved.study(), Shard.WHOLE, workspace.checkpoint()), observer);
            workspace.checkpoint().compact();
            double seconds = shards.stream()
                    .mapToDouble(run -> Numbers.parse(run.text("simulation_seconds")))
                    .filter(Double::isFinite)
                    .sum();
            return workspace.publish(
                    true,
                    true,
                    new TreeMap<>(Map.of(
                            "engine",
                            "merged from " + shards.size() + " shards",
                            "kernels",
                            shards.get(0).text("kernels"),
                            "simulation_seconds",
                            seconds)),
                    outputs,
                    observer);
        }
    }

    private Checkpoint open(RunRecord run) throws IOException {
        Path file = run.folder().resolve(ResultFolder.CHECKPOINT);
        Checkpoint checkpoint = Files.exists(file)
                ? new Checkpoint(file, new Assignment(resolved.study(), shard(run)), resolved.upgrade(shard(run)), null)
                : null;
        if (checkpoint != null
                && new Simulation(resolved.study(), shard(run), checkpoint)
                                .backlog()
                                .remainingCost()
                        == 0) {
            return checkpoint;
        }
        if (checkpoint != null) {
            checkpoint.close();
        }
        throw new InputException(file + ": missing or damaged, so shard " + shard(run)
                + " lacks some of its work. Run that shard again; it redoes only what is lost.");
    }
}
