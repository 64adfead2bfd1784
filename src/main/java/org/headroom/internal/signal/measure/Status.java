package org.headroom.internal.signal.measure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Why a value is not to be trusted.
 *
 * <p>A row is resolved with 30 effective trials, or 60% of its trials if that is fewer. The more the trials differ,
 * the likelier it is that a larger peak was missed, so it also needs 6·V of them, up to 150. With under 20 trials, an
 * amplifier that distorts only peaks must also have clipped 100 samples, and 10 per antenna unless the fading is
 * i.i.d.
 *
 * @param name its cell in a metric's own column of statuses, and in the row's
 * @param meaning completes "They ...", with the remedy
 * @param spoilsValues whether the row's values may lie outside their intervals; if not, what is in doubt is left empty
 */
public record Status(String name, String meaning, boolean spoilsValues) {
    public static final String OK = "ok";

    public static final Status PARTIAL = new Status("partial", "hold only part of their trials", true);
    public static final Status SINGULAR = new Status(
            "singular-channel",
            "had subcarriers on which the precoder does not exist, or is beyond the precision of the channel, and which stayed silent",
            true);
    public static final Status ONE_VALUE = new Status(
            "one-value", "have one subcarrier in one trial, which any gain fits without distortion; add trials", true);
    public static final Status ROUNDING = new Status(
            "beyond-precision",
            "have a distortion that single precision cannot tell from its own rounding; lower the back-off, or move users apart that ZF can hardly separate",
            false);
    public static final Status UNRESOLVED = new Status(
            "unresolved",
            "owe their distortion to too few trials to measure it; add trials, or set sampling: importance where the link allows it (one site, no code)",
            false);
    public static final Status FEW_CHANNELS = new Status(
            "few-channels",
            "have met too few channels to be sure of their distortion, so their intervals are widened; add trials, of which 150 are always enough for this",
            false);
    public static final Status FAINT = new Status(
            "faint-signal",
            "have signals too far under the distortion to measure; more trials would lift them out",
            true);
    public static final Status FEW_ERRORS = new Status(
            "few-errors",
            "owe their errors to too few trials, so only the error rate's upper bound holds; add trials",
            false);

    public static final Status ROUGH_CALIBRATION = new Status(
            "rough-calibration",
            "have beams whose mean power or gain varies too much between channels to be estimated, so they simulate another link than the configured one; add antennas, use a fresher estimate, or set normalization: instantaneous",
            true);
    public static final Status BEYOND_FIT = new Status(
            "beyond-fit",
            "use a fitted amplifier beyond the band or the drive of its capture, where the model is a guess; fit a capture that covers them",
            false);

    public static final Status ROUGH_ERGODIC = new Status(
            "rough-ergodic",
            "have an ergodic rate that may be over 1% off, since the symbols sent over each channel were too few to show its distortion; add metrics: [ergodic] and more symbols",
            false);
    public static final Status NOISY_USERS = new Status(
            "noisy-users", "have users' rates too noisy to give the least of them to 10%; add trials", false);

    /** From the gravest down. */
    public static final List<Status> ALL = List.of(
            PARTIAL,
            SINGULAR,
            ONE_VALUE,
            ROUGH_CALIBRATION,
            ROUNDING,
            UNRESOLVED,
            FAINT,
            FEW_CHANNELS,
            BEYOND_FIT,
            ROUGH_ERGODIC,
            NOISY_USERS,
            FEW_ERRORS);

    /** A probe's own status comes after those that are listed. */
    public static Optional<Status> gravest(Stream<Status> statuses) {
        return statuses.min(Comparator.comparingInt(status -> Math.floorMod(ALL.indexOf(status), ALL.size() + 1)));
    }

    /** Whether the values that a row with this cell shows lie within their intervals. */
    public static boolean keepsIntervals(String cell) {
        return cell.isEmpty()
                || cell.equals(OK)
                || ALL.stream().anyMatch(status -> status.name.equals(cell) && !status.spoilsValues);
    }
}
