package org.headroom.internal.config.study;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.InputException;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.config.vocabulary.OutputKeys;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.study.legacy.Checkpoint1;
import org.headroom.internal.study.legacy.SharedIdentities;
import org.headroom.internal.study.store.Checkpoint;
import org.headroom.internal.study.store.Shard;
import org.headroom.internal.study.sweep.Study;

/**
 * A config that has been read and checked in full.
 *
 * @param settings every key in use with its value, nested as in a config; it runs again as it is
 * @param fingerprint equal for two studies only if their settings and data are
 * @param corrections what earlier releases got wrong in this study's sums; each completes "an earlier release ..."
 */
public record ResolvedStudy(
        String name,
        String origin,
        Study study,
        Catalog catalog,
        Map<String, Object> settings,
        long fingerprint,
        List<String> corrections,
        Inputs inputs,
        List<String> warnings) {
    /**
     * The user's files that a study reads.
     *
     * @param data each data file with the hash of its contents
     * @param accounts what was taken from each, and what was left
     */
    public record Inputs(Optional<Path> config, Map<Path, String> data, List<String> accounts) {
        public List<Path> all() {
            return Stream.concat(config.stream(), data.keySet().stream()).toList();
        }
    }

    public static ResolvedStudy of(Config config) {
        return of(config, Catalog.STANDARD);
    }

    /** Throws {@link InputException} if any point of the sweep is bad. */
    public static ResolvedStudy of(Config config, Catalog catalog) {
        return new StudyReader(config, catalog).read();
    }

    /** If a stored run has sums that this release would not give for this study: whose they are, and why. */
    public Optional<String> outdated(RunRecord run) {
        if (SharedIdentities.wereWritten(run.root())) {
            return Optional.of("an earlier release, which " + SharedIdentities.FAULT);
        }
        List<String> since = corrections.stream()
                .filter(what -> !run.texts("corrections").contains(what))
                .toList();
        return since.isEmpty()
                        || (!isStudyOf(run)
                                && !run.root().get(SharedIdentities.FIELD).isNull())
                ? Optional.empty()
                : Optional.of("an earlier release, which " + String.join(" and ", since));
    }

    public boolean isStudyOf(RunRecord run) {
        return HexFormat.of().toHexDigits(fingerprint).equals(run.text("fingerprint"));
    }

    public boolean writesUsers() {
        return !Objects.equals(settings.get(OutputKeys.USERS_TABLE.path), false);
    }

    public boolean exportsSamples() {
        return Objects.equals(settings.get(OutputKeys.EXPORT_SAMPLES.path), true);
    }

    /** What reads the records that releases 1.0 and 1.1 saved for this study. */
    public Checkpoint.Upgrade upgrade(Shard shard) {
        return new Checkpoint1(study, fingerprint, corrections, shard);
    }
}
