package org.headroom.internal.study;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.headroom.internal.link.LinkSetup;
import org.headroom.internal.precoding.Precoding;
import org.headroom.internal.theory.Characteristic;

/**
 * One point of the sweep.
 *
 * @param labels this point's value of each swept key, as a number or text
 * @param noisePowerW σ² over the whole band
 */
public record Point(
        List<Object> labels,
        LinkSetup link,
        Budget budget,
        PrecoderChoice precoder,
        Amplifiers amplifiers,
        PowerChoice power,
        Placement placement,
        double noisePowerW)
        implements Serializable {
    /**
     * The transmitter's amplifiers.
     *
     * @param saturationW P_max of each
     * @param spreadDb the standard deviation of P_max between antennas
     */
    public record Amplifiers(Characteristic curve, double saturationW, double spreadDb) implements Serializable {}

    public boolean isAllocation() {
        return !power.allocators().isEmpty();
    }

    public int drops() {
        return placement.drops();
    }

    /** The number of operating points in each of its cases. */
    public int variants() {
        return Math.max(1, power.allocators().size());
    }

    /** M·P_max. */
    public double fullPowerW() {
        return link.antennas() * amplifiers.saturationW;
    }

    /** Which assumption of the closed forms this point breaks, if any. */
    public Optional<String> brokenAssumption() {
        if (precoder.kind() != Precoding.Kind.ZF && precoder.kind() != Precoding.Kind.MRT) {
            return Optional.of("precoder is not ZF or MRT");
        }
        if (!link.channel().isIndependentRayleigh()) {
            return Optional.of("fading is not i.i.d. Rayleigh");
        }
        if (amplifiers.curve.amplifier().memory() > 0) {
            return Optional.of("amplifier has memory");
        }
        return amplifiers.spreadDb > 0 ? Optional.of("amplifiers differ") : Optional.empty();
    }
}
