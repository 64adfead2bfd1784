package org.headroom.internal.config.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.config.vocabulary.Keys;
import org.headroom.internal.config.vocabulary.StudyKeys;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.study.sweep.Study;

/**
 * A hash of everything that decides a study's sums, short of the number of trials. Data files count by their contents.
 * Keys at their default are left out, so that adding a key in a later release changes no stored fingerprint.
 */
final class Fingerprint {
    private Fingerprint() {}

    /** {@code files} receives the hash of each data file. */
    static long of(Map<Key, Object> values, Map<String, Object> sweep, Study study, Map<Path, String> files) {
        Map<String, Object> relevant = new TreeMap<>();
        values.forEach((key, value) -> {
            if (!Keys.isCosmetic(key)
                    && key != StudyKeys.TRIALS
                    && !key.defaultValue().equals(Optional.of(value))) {
                relevant.put(key.path, value);
            }
        });
        return Format1.hash(
                List.of(
                        relevant,
                        sweep.entrySet().stream()
                                .map(axis -> List.of(axis.getKey(), axis.getValue()))
                                .toList(),
                        study.point(0).budget().trials() > 0),
                files);
    }
}
