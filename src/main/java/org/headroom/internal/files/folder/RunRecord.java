package org.headroom.internal.files.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.headroom.api.InputException;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.io.TreeReader;
import org.headroom.internal.base.text.Numbers;

/**
 * A folder's {@code run.json}: what was run, by what, and how far it got.
 *
 * <pre>
 * format_version      of the folder and its checkpoint
 * identity_version    2; absent up to release 1.2, which gave some settings' work one name
 * state               running, partial or complete
 * config, command, warnings, name, shard
 *                     every key in use, with data files by absolute path, and how the run was started
 * data_files          each one's path, relative_path and sha256
 * read                what was taken from each, and what was ignored
 * tables              the run's own tables
 * corrections         what earlier releases got wrong in this study, so that their work is not resumed
 * fingerprint         a hash of the settings and the data files' contents
 * version, jvm, kernels, engine, threads
 *                     what computed it
 * simulation_seconds, checkpoint_seconds
 *                     of the latest start alone
 * resumed_trials      those found finished, over points and drops; of a drop's allocators, the furthest counts
 * warm_seconds        what simulation_seconds would be at the pace of its second half
 * </pre>
 */
public record RunRecord(Path folder, Node root) {
    public static final int FORMAT_VERSION = 2;

    public static RunRecord read(Path folder) {
        Path file = folder.resolve(ResultFolder.RUN);
        if (!Files.isRegularFile(file)) {
            throw new InputException(folder + ": not a result folder, since it has no " + ResultFolder.RUN
                    + ". Give the folder that a run wrote to.");
        }
        Node root = TreeReader.read(file);
        requireVersion(root, FORMAT_VERSION);
        return new RunRecord(folder, root);
    }

    /** Empty if the folder has no such file, or one that Headroom did not write. */
    public static Optional<RunRecord> find(Path folder) {
        try {
            return Optional.of(new RunRecord(folder, TreeReader.read(folder.resolve(ResultFolder.RUN))))
                    .filter(run -> isRecord(run.root));
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    public static boolean isRecord(Node root) {
        return !root.get("format_version").isNull() && root.get("config").isMap();
    }

    /** The run's own tables that are in the folder. A user's file of such a name is none of them. */
    public List<String> tables() {
        return (root.get("tables").isList() ? texts("tables") : UnlistedFolder.tables(config()))
                .stream()
                        .filter(name -> name.matches("[\\w-]+") && Files.exists(table(name)))
                        .toList();
    }

    public Path table(String name) {
        return folder.resolve(name + ".csv");
    }

    /** Refuses a stored file that this release cannot read. */
    public static void requireVersion(Node root, int newest) {
        Node version = root.get("format_version");
        if (version.isNull()) {
            throw version.error(
                    "format_version",
                    "is missing, so Headroom did not write this file. Check that it is the right one.");
        }
        if (!(Numbers.parse(version.text()) <= newest)) {
            throw version.error(
                    "format_version", "this Headroom reads versions up to " + newest + ". Upgrade Headroom.");
        }
    }

    /** This release's version. */
    public static String version() {
        return TextFiles.resource("version.txt").strip();
    }

    public String text(String key) {
        return root.get(key).text();
    }

    public List<String> texts(String key) {
        return root.get(key).isList()
                ? root.get(key).items().stream().map(Node::text).toList()
                : List.of();
    }

    public Node config() {
        return root.get("config");
    }

    public boolean isComplete() {
        return text("state").equals("complete");
    }
}
