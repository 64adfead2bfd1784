package org.headroom.internal.signal.frontend;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ErrorSums;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.kernels.Saturation;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.ofdm.Modem;

/**
 * Lowers each antenna's peaks: clips the envelope, removes what that puts outside the subcarriers in use, and repeats.
 *
 * @param clipLevel the clipping power over the nominal mean, P/M
 */
public record ClipAndFilter(double clipLevel, int iterations) implements Stage {
    public static final String AUTO = "auto";
    public static final int USUAL_ITERATIONS = 2;

    public static final Key METHOD = new Key(
            "papr_reduction",
            ValueType.choice(Stages.NONE, "clip-and-filter"),
            "",
            "Lowers the peaks before the amplifier.");
    public static final Key LEVEL = new Key(
            "papr_reduction.clip_db",
            ValueType.number(-30, 30).or(ValueType.choice(AUTO)),
            "",
            "The clipping level over an antenna's nominal mean power; by default 6. With auto, allocators choose it.");
    public static final Key ITERATIONS = new Key(
            "papr_reduction.iterations",
            ValueType.count(0, 100),
            "",
            "Rounds of clipping and filtering; by default 2.");

    static final Stages.Kind KIND = new Stages.Kind(
            List.of(METHOD, LEVEL, ITERATIONS),
            // A level that allocators choose is no part of the configured chain.
            choices -> choices.given(LEVEL).equals(Optional.of(AUTO))
                    ? Optional.empty()
                    : Optional.of(new ClipAndFilter(Units.ratio(choices.number(LEVEL, 6)), (int)
                                    choices.number(ITERATIONS, USUAL_ITERATIONS)))
                            .filter(stage -> stage.iterations > 0)
                            .map(Stage.class::cast));

    @Override
    public boolean filters() {
        return true;
    }

    /** Only what is clipped off goes through the filter, so a symbol without peaks stays exact. */
    @Override
    public Work open(StageContext place) {
        Kernels kernels = place.kernels();
        Modem modem = new Modem(place.grid(), kernels);
        ComplexRows removed = new ComplexRows(place.grid().fftSize(), LANES);
        ComplexRows inBand = new ComplexRows(place.grid().subcarriers(), LANES);
        float[] drive = new float[LANES];
        Arrays.fill(drive, (float) (place.antennas() / clipLevel));
        ErrorSums sums = new ErrorSums();
        return (block, firstAntenna) -> {
            int peaks = 0;
            for (int round = 0; round < iterations; round++) {
                sums.clear();
                kernels.saturate(Saturation.SOFT_LIMITER, block, drive, 1, removed, sums);
                if (sums.clipped == 0) {
                    break;
                }
                peaks = round == 0 ? (int) sums.clipped : peaks;
                modem.demodulate(removed, inBand, 0);
                modem.modulate(inBand, 0, removed);
                kernels.addScaled(removed, 1, 0, block);
            }
            return peaks;
        };
    }

    @Override
    public double cost() {
        return 6.0 * iterations;
    }

    @Override
    public Optional<String> brokenAssumption() {
        return Optional.of("peaks are reduced");
    }

    @Override
    public boolean distortsEverywhere() {
        return false;
    }
}
