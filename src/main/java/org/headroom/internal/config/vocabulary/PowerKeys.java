package org.headroom.internal.config.vocabulary;

import static org.headroom.internal.base.keys.ValueType.choice;
import static org.headroom.internal.base.keys.ValueType.count;
import static org.headroom.internal.base.keys.ValueType.file;
import static org.headroom.internal.base.keys.ValueType.listOf;
import static org.headroom.internal.base.keys.ValueType.number;
import static org.headroom.internal.base.keys.ValueType.numbers;
import static org.headroom.internal.base.keys.ValueType.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.theory.allocation.Objective;

/** The keys of the powers, the noise and their allocation. */
public final class PowerKeys {
    /** The objective that designs for the sum rate and ranks by delivered bits. */
    public static final String THROUGHPUT = "throughput";

    static final List<Key> ALL = new ArrayList<>();

    public static final Key IBO = Key.add(
            ALL,
            "ibo_db",
            number(-60, 100),
            "6",
            "The input back-off; in an allocation study, that of ref-e and ref-fpda.");
    public static final Key SHARES = Key.addUnidentified(
            ALL,
            "power_shares",
            numbers(0, 1e15).or(choice("equal")),
            "equal",
            "One weight per user, in a link study.");
    public static final Key PATH_LOSS = Key.addUnidentified(
            ALL,
            "path_loss_db",
            numbers(-250, 250).orRows().or(file()),
            "",
            "One value, one per user, one per drop and user, or a file of those.");
    public static final Key PATH_LOSS_COLUMN =
            Key.addUnidentified(ALL, "path_loss_column", text(), "", "The name or number of the file's column.");
    public static final Key PATH_LOSS_SIGN = Key.addUnidentified(
            ALL,
            "path_loss_sign",
            choice("loss", "gain"),
            "",
            "Settles negative values: gain negates all values, loss takes them as they are.");
    public static final Key PATH_LOSS_UNIT = Key.addUnidentified(
            ALL,
            "path_loss_unit",
            choice("db", "linear"),
            "",
            "Settles values near 0: linear takes them as ratios of powers, db as they are.");
    public static final Key ROWS = Key.addUnidentified(
            ALL,
            "rows",
            RowsKey.TYPE,
            "",
            "Which rows of an amplifier or path-loss table to take: a value for some of its columns.");
    public static final Key SNR = Key.add(
            ALL,
            "snr_db",
            numbers(-100, 200),
            "",
            "The mean SNR through an ideal amplifier, in place of path_loss_db.");
    public static final Key TRANSMIT_SNR = Key.add(
            ALL,
            "transmit_snr_db",
            numbers(-100, 200),
            "",
            "The total power times the path gain over the noise, before any array gain.");

    public static final Key EBN0 = Key.add(
            ALL,
            "ebn0_db",
            numbers(-100, 200),
            "",
            "The wanted energy per information bit after the amplifiers, over the noise.");
    public static final Key NOISE = Key.add(ALL, "noise_dbm_per_hz", number(-300, 0), "-174", "The noise density.");
    public static final Key NOISE_FIGURE = Key.add(ALL, "noise_figure_db", number(0, 100), "0", "Added to the noise.");
    public static final Key ALLOCATORS = Key.addUnidentified(
            ALL,
            "allocators",
            listOf(AllocatorItem.TYPE),
            "[ref-e, ref-fpda, dapa-e, dapa-fpda, global]",
            "The allocators to compare.");
    public static final Key DESIGN_MODEL = Key.add(
            ALL,
            "design_model",
            choice("paper", "refined", "measured"),
            "paper",
            "What global, global-select and max-min optimise: a closed form, or the simulated link.");
    public static final Key DESIGN_FOR = Key.add(
            ALL,
            "design_for",
            choice("perfect-zf", "link"),
            "perfect-zf",
            "Whether their closed form is that of ZF with perfect CSI, or of the configured precoder and CSI error.");
    public static final Key DESIGN_TRIALS = Key.add(
            ALL, "design_trials", count(2, 100_000_000), "200", "The trials that a measured design uses, per drop.");
    public static final Key RATE = Key.add(
            ALL,
            "rate",
            choice("pooled", "ergodic", "hardening"),
            "pooled",
            "The rate that tables, ranks, floors and measured designs go by.");

    public static final Key OBJECTIVE = Key.add(
            ALL,
            "objective",
            choice(Stream.concat(Stream.of(Objective.values()).map(Objective::label), Stream.of(PowerKeys.THROUGHPUT))
                    .toList()),
            "sum-rate",
            "What global and global-select maximise, and what allocators are ranked by.");
    public static final Key MIN_RATE =
            Key.add(ALL, "min_rate_bps", number(0, 1e15), "0", "A floor under every user's rate.");
    public static final Key AMPLIFIER_CLASS = Key.add(
            ALL,
            "consumption.amplifier",
            choice("class-b", "class-a", "ideal"),
            "class-b",
            "How an amplifier's supply power follows its output.");
    public static final Key STATIC_POWER = Key.add(
            ALL, "consumption.static_w", number(0, 1e9), "0", "What the base station draws whatever its antennas.");
    public static final Key POWER_PER_ANTENNA = Key.add(
            ALL, "consumption.per_antenna_w", number(0, 1e9), "0", "What each antenna draws beside its amplifier.");
    public static final Key POWER_OFFSET =
            Key.add(ALL, "power_offset_db", number(-60, 60), "0", "Added to each allocator's total power.");
    public static final Key RADIUS = Key.add(ALL, "cell.radius_m", number(1e-3, 1e6), "2000", "The cell's radius.");
    public static final Key MIN_DISTANCE =
            Key.add(ALL, "cell.min_distance_m", number(1e-3, 1e6), "10", "No user is nearer to the mast.");
    public static final Key CARRIER =
            Key.add(ALL, "cell.carrier_ghz", number(0.01, 1000), "3", "The carrier in the path loss formula.");
    public static final Key DROPS =
            Key.addUnidentified(ALL, "cell.drops", count(1, Limits.CASES), "1000", "Random placements of the users.");

    private PowerKeys() {}
}
