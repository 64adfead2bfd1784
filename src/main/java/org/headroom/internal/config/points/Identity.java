package org.headroom.internal.config.points;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.config.vocabulary.AmplifierKeys;
import org.headroom.internal.config.vocabulary.PowerKeys;
import org.headroom.internal.signal.frontend.Stages;
import org.headroom.internal.study.store.Format1;
import org.headroom.internal.study.sweep.Budget;

/**
 * Names stored work by the settings that made it: a hash of the typed, resolved values that were asked for, each under its key. Those at their
 * default are left out, so a key that a later release adds changes no identity. A stage that is turned off
 * counts as not given. A correction that changes a part's sums must change its identity.
 */
final class Identity {

    private Identity() {}

    /** Of everything that the point has asked for so far. */
    static long ofPoint(Settings settings, Budget budget, Set<String> probed, Doubles shares) {
        Object rows = settings.has(AmplifierKeys.AMPLIFIER_FILE) ? settings.peek(PowerKeys.ROWS) : "";
        return of(
                settings,
                List.of(
                        budget.trials() > 0,
                        probed.stream().sorted().toList(),
                        shares,
                        rows,
                        settings.resolution().salt()));
    }

    /** The identity of work which an earlier release got wrong in these ways, and so must not be taken for this release's. */
    static long corrected(long identity, List<String> corrections) {
        return corrections.isEmpty() ? identity : Format1.hash(List.of(identity, corrections), Map.of());
    }

    /** Of what was asked for since the last identity, and of {@code more}. */
    static long of(Settings settings, Object more) {
        Map<String, Object> named = new HashMap<>();
        settings.takeAsked().forEach((key, value) -> {
            if (key.identifies
                    && !Stages.turnsOff(key, value)
                    && !key.defaultValue().equals(Optional.of(value))) {
                named.put(key.path, value);
            }
        });
        return Format1.hash(List.of(named, more), settings.resolution().fileHashes());
    }
}
