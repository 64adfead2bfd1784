package org.headroom.internal.files.channels;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.api.InputException;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.files.fields.Dataset;
import org.headroom.internal.files.fields.Remarks;
import org.headroom.internal.signal.channel.PathTable;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Gathers a file's paths, without the unused ones: those with no gain, or with a delay of NaN or −1. */
final class PathLists {
    private static final PathTable.Paths NO_PATHS = new PathTable.Paths(new float[0], new float[0], 0);

    /** A longer delay is likelier in another unit than in seconds. */
    private static final double LONGEST_ASSUMED_S = 1e-3;

    private final ChannelArray gains;
    private final @Nullable ChannelArray delays;
    private final double unitS;
    private final boolean assumed;
    private final double carrierHz;
    private final int antennas;
    private final int delayedAntennas;
    private long unused;
    private long undelayed;

    /** Without delays, the paths are taps {@code unitS} apart. {@code assumed} is whether nobody stated that unit. Gains at baseband have no carrier. */
    PathLists(ChannelArray gains, @Nullable ChannelArray delays, double unitS, boolean assumed, double carrierHz) {
        this.carrierHz = carrierHz;
        this.gains = gains;
        this.delays = delays;
        this.unitS = unitS;
        this.assumed = assumed;
        antennas = gains.length(ChannelArray.ANTENNA);
        delayedAntennas = delays != null && delays.variesAlong(ChannelArray.ANTENNA) ? antennas : 1;
    }

    PathTable read(Dataset data, Remarks remarks) {
        int users = gains.length(ChannelArray.USER);
        PathTable.Paths[] lists = new PathTable.Paths[gains.length(ChannelArray.REALIZATION) * users];
        Arrays.setAll(lists, at -> paths(at / users, at % users));
        if (unused > 0) {
            data.leave(unused + " unused of " + (long) lists.length * gains.length(ChannelArray.PATH) + " paths");
        }
        if (undelayed > 0) {
            remarks.warn(
                    data.source().file() + ": " + undelayed
                            + " paths have a gain, but a delay of -1 or NaN, and are left out. If they are meant to count, check channel.delay_axes.");
        }
        return new PathTable(lists, users, antennas);
    }

    private float delay(int realization, int user, int antenna, int path) {
        return delays == null ? path : delays.re(delays.index(realization, user, antenna, path));
    }

    private static boolean isPadding(float delay) {
        return Float.isNaN(delay) || delay == -1;
    }

    private boolean isUsed(int realization, int user, int path) {
        boolean sounds = false;
        for (int m = 0; m < antennas; m++) {
            int at = gains.index(realization, user, m, path);
            if (Math.abs(gains.re(at)) + Math.abs(gains.im(at)) > 0) {
                if (!isPadding(delay(realization, user, m, path))) {
                    return true;
                }
                sounds = true;
            }
        }
        unused++;
        undelayed += sounds ? 1 : 0;
        return false;
    }

    private PathTable.Paths paths(int realization, int user) {
        int[] used = IntStream.range(0, gains.length(ChannelArray.PATH))
                .filter(path -> isUsed(realization, user, path))
                .toArray();
        if (used.length == 0) {
            return NO_PATHS;
        }
        float[] values = new float[2 * antennas * used.length];
        float[] seconds = new float[delayedAntennas * used.length];
        for (int m = 0, entry = 0; m < antennas; m++) {
            for (int i = 0; i < used.length; i++, entry++) {
                if (m < delayedAntennas) {
                    float delay = delay(realization, user, m, used[i]);
                    if (isPadding(delay)) {
                        continue;
                    }
                    seconds[entry] = inSeconds(delay, realization, user, m, used[i]);
                }
                int at = gains.index(realization, user, m, used[i]);
                Complex gain = atBaseband(new Complex(gains.re(at), gains.im(at)), realization, user, m, used[i]);
                values[2 * entry] = (float) gain.getReal();
                values[2 * entry + 1] = (float) gain.getImaginary();
                if (!Float.isFinite(values[2 * entry]) || !Float.isFinite(values[2 * entry + 1])) {
                    throw new InputException(
                            gains.place(at)
                                    + ": the gain of a path in use is not finite. Correct it, or leave that user out with channel.users.");
                }
            }
        }
        return new PathTable.Paths(values, seconds, used.length);
    }

    private Complex atBaseband(Complex gain, int realization, int user, int antenna, int path) {
        if (carrierHz == 0) {
            return gain;
        }
        double delay = delays == null ? path : delays.exactly(delays.index(realization, user, antenna, path));
        return gain.multiply(new Complex(0, -2 * Math.PI * Math.IEEEremainder(carrierHz * delay * unitS, 1)).exp());
    }

    private float inSeconds(float delay, int realization, int user, int antenna, int path) {
        if (delays != null && Math.abs(delay * unitS) > (assumed ? LONGEST_ASSUMED_S : 1)) {
            throw new InputException(delays.place(delays.index(realization, user, antenna, path)) + ": a delay of "
                    + Numbers.rounded(delay * unitS, 3)
                    + " s is not that of a radio path. Set channel.delay_unit to the delays' unit: s, ms, us or ns.");
        }
        return (float) (delay * unitS);
    }
}
