package org.headroom.internal.signal.precoding;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.headroom.api.Amplifier;
import org.headroom.api.LinkState;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.estimation.Csi;

/**
 * What a precoder may know of its operating point, besides the channel. Values that differ by user have one for every user.
 *
 * @param noise σ²/(β·P); 0 without noise
 * @param csiError δ, with the ageing in it
 * @param noiseW σ²
 * @param backOff Ψ
 * @param saturationW P_max
 * @param amplifier the memoryless curve that stands for the front end
 */
public record PrecoderState(
        Doubles shares,
        Doubles noise,
        Doubles csiError,
        double powerW,
        double noiseW,
        double backOff,
        double saturationW,
        Amplifier amplifier)
        implements Serializable {
    /** As these users' precoder sees it. */
    public LinkState of(List<Integer> served) {
        return new Served(pick(shares, served), pick(noise, served), this);
    }

    /** With each of these pilots in place of the streams on it. Without pilots, it is this state. */
    public PrecoderState onPilots(List<Integer> streams, List<Integer> pilots, Csi csi) {
        if (pilots.isEmpty()) {
            return this;
        }
        double[] summed = new double[pilots.size()];
        double[] leastNoise =
                Doubles.filled(pilots.size(), Double.POSITIVE_INFINITY).toArray();
        double[] leastError = Doubles.filled(pilots.size(), 1).toArray();
        for (int stream : streams) {
            int place = pilots.indexOf(csi.pilotOf(stream));
            summed[place] += shares.get(stream);
            leastNoise[place] = Math.min(leastNoise[place], noise.get(stream));
            leastError[place] = Math.min(leastError[place], csiError.get(stream));
        }
        return new PrecoderState(
                Doubles.of(summed),
                Doubles.of(leastNoise),
                Doubles.of(leastError),
                powerW,
                noiseW,
                backOff,
                saturationW,
                amplifier);
    }

    /** For a sub-band that has this share of the power, and sees it as all there is. */
    public PrecoderState ofShare(double own) {
        return new PrecoderState(
                shares.map(share -> share / own),
                noise.map(level -> level / own),
                csiError,
                powerW * own,
                noiseW,
                backOff,
                saturationW,
                amplifier);
    }

    /** What a function is told, for these users. The amplifier's curve is given at every quarter dB. */
    Map<String, Object> told(List<Integer> served) {
        Doubles levelsDb = Doubles.generate(401, i -> (i - 200) / 4.0);
        return Map.of(
                "shares",
                pick(shares, served),
                "noise",
                pick(noise, served),
                "csi_error",
                pick(csiError, served),
                "saturation_w",
                saturationW,
                "power_w",
                powerW,
                "noise_w",
                noiseW,
                "back_off",
                backOff,
                "levels_db",
                levelsDb,
                "gains",
                levelsDb.map(db -> amplifier.gain(Units.ratio(db))),
                "phases",
                levelsDb.map(db -> amplifier.phase(Units.ratio(db))));
    }

    public static Doubles pick(Doubles values, List<Integer> served) {
        return Doubles.generate(served.size(), i -> values.get(served.get(i)));
    }

    private record Served(Doubles ownShares, Doubles ownNoise, PrecoderState whole) implements LinkState {
        @Override
        public double[] shares() {
            return ownShares.toArray();
        }

        @Override
        public double[] noise() {
            return ownNoise.toArray();
        }

        @Override
        public double powerW() {
            return whole.powerW;
        }

        @Override
        public double backOff() {
            return whole.backOff;
        }

        @Override
        public Amplifier amplifier() {
            return whole.amplifier;
        }
    }
}
