package org.headroom.internal.config.vocabulary;

import static org.headroom.internal.base.keys.ValueType.choice;
import static org.headroom.internal.base.keys.ValueType.count;
import static org.headroom.internal.base.keys.ValueType.number;
import static org.headroom.internal.base.keys.ValueType.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.study.sweep.StudyKind;

/** The keys that say what to run, and for how long. */
public final class StudyKeys {
    static final List<Key> ALL = new ArrayList<>();

    static final Key TITLE =
            Key.add(ALL, "title", text(), "", "A line that names the study in listings and in the report.");
    public static final Key STUDY = Key.add(
            ALL,
            "study",
            choice(Arrays.stream(StudyKind.values())
                    .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                    .toList()),
            "link",
            "The kind of study.");
    public static final Key SEED =
            Key.add(ALL, "seed", count(Long.MIN_VALUE, Long.MAX_VALUE), "1", "Fixes every random number.");
    public static final Key TRIALS = Key.addUnidentified(
            ALL,
            "trials",
            count(0, Limits.TRIALS),
            "200",
            "Channels per point and drop, each with its slot of symbols; 0 gives the closed forms only.");
    public static final Key SYMBOLS = Key.add(
            ALL,
            "symbols",
            count(1, 256),
            "1",
            "The OFDM symbols that are sent over each channel, under one set of beams.");
    public static final Key TARGET_CI = Key.add(
            ALL, "target_ci_db", number(1e-6, 100), "", "Stop once the 95% interval's half-width is this small.");
    public static final Key TARGET_ERRORS = Key.add(
            ALL,
            "target_errors",
            count(1, Limits.TRIALS),
            "",
            "Stop once this many wrong bits, or lost blocks, are counted.");
    public static final Key SAMPLING = Key.add(
            ALL, "sampling", choice("plain", "importance"), "plain", "Whether rare peaks are provoked and weighted.");
    public static final Key METHOD = Key.add(
            ALL,
            "method",
            choice("explicit", "reduced", "fast"),
            "explicit",
            "How a trial is computed: fast gives the explicit trials sooner, and reduced draws i.i.d. ZF without its channel.");

    private StudyKeys() {}
}
