package org.headroom.internal.signal.precoding;

import java.io.Serializable;
import java.util.List;
import org.headroom.api.Amplifier;
import org.headroom.api.LinkState;
import org.headroom.internal.base.numeric.Doubles;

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

    /** For other users, such as the pilots of a site. */
    public PrecoderState ofOthers(Doubles theirShares, Doubles theirNoise, Doubles theirErrors) {
        return new PrecoderState(theirShares, theirNoise, theirErrors, powerW, noiseW, backOff, saturationW, amplifier);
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
