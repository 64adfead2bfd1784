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
 * @param noiseW σ²
 * @param backOff Ψ
 * @param amplifier the memoryless curve that stands for the front end
 */
public record Situation(
        Doubles shares, Doubles noise, double powerW, double noiseW, double backOff, Amplifier amplifier)
        implements Serializable {
    /** As these users' precoder sees it. */
    public LinkState of(List<Integer> served) {
        return new Served(pick(shares, served), pick(noise, served), this);
    }

    public static Doubles pick(Doubles values, List<Integer> served) {
        return Doubles.generate(served.size(), i -> values.get(served.get(i)));
    }

    private record Served(Doubles ownShares, Doubles ownNoise, Situation whole) implements LinkState {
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
