package org.headroom.internal.study.legacy;

import java.util.Set;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.text.Numbers;

/**
 * Release 1.2 left every value spelt {@code none} out of a case's identity. Work with {@code normalization: none} was thus stored under
 * the name of {@code average}, and work without an amplifier's phase under the name of that with it.
 */
public final class SharedIdentities {
    /** The field of run.json that later releases write, and its value. */
    public static final String FIELD = "identity_version";

    public static final int VERSION = 2;

    /** Completes "an earlier release, which ...". */
    public static final String FAULT =
            "stored the work of normalization: none or amplifier.phase_column: none under the name of other settings";

    /** The last parts of the keys for which {@code none} is a setting of its own. */
    private static final Set<String> KEYS = Set.of(
            "normalization",
            "precoder",
            "variable",
            "input_column",
            "output_column",
            "gain_column",
            "phase_column",
            "delays");

    private SharedIdentities() {}

    /** Whether release 1.2 wrote this run.json. Earlier ones named their work by a hash of the whole config. */
    private static boolean isOfRelease12(Node run) {
        return run.get("format_version").text().equals("2") && run.get(FIELD).isNull();
    }

    /** Whether the run stored work under such a name. */
    public static boolean wereWritten(Node run) {
        return isOfRelease12(run) && holdsNone("", run.get("config"));
    }

    /** Whether the run took up an earlier one's work, of which its record no longer tells the settings. */
    public static boolean mayHaveBeenResumed(Node run) {
        return isOfRelease12(run) && Numbers.parse(run.get("resumed_trials").text()) > 0;
    }

    private static boolean holdsNone(String key, Node node) {
        if (node.isMap()) {
            return node.entries().entrySet().stream().anyMatch(entry -> holdsNone(entry.getKey(), entry.getValue()));
        }
        if (node.isList()) {
            return node.items().stream().anyMatch(item -> holdsNone(key, item));
        }
        return node.text().equals("none") && KEYS.contains(key.substring(key.lastIndexOf('.') + 1));
    }
}
