package org.headroom.internal.study;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.internal.frontend.FrontEnd;
import org.headroom.internal.link.BeamCalibration;
import org.headroom.internal.measure.Layout;
import org.headroom.internal.model.Cancellation;
import org.headroom.internal.model.LinkSetup;
import org.headroom.internal.model.ReceiverGain;
import org.headroom.internal.numeric.Doubles;
import org.headroom.internal.precoding.BeamRule;
import org.headroom.internal.theory.Characteristic;

/**
 * One point of the sweep.
 *
 * @param labels this point's value of each swept key, as a number or text
 * @param noisePowerW σ² over the whole band
 */
public record SweepPoint(
        List<Object> labels,
        Layout layout,
        BeamCalibration calibration,
        Budget budget,
        ConfiguredBeams precoder,
        Amplifiers amplifiers,
        ReceiverGain receiverGain,
        Cancellation cancellation,
        CodingChoice coding,
        PowerChoice power,
        Goal goal,
        Placement placement,
        double noisePowerW)
        implements Serializable {
    /**
     * The transmitter's amplifiers.
     *
     * @param curve what the closed forms and the allocators know of them
     * @param saturationW P_max of each
     * @param spread each one's own over that; none if they are equal
     * @param leastBackOff the Ψ under which a fitted model is beyond its capture; infinite if the band already is
     */
    public record Amplifiers(
            FrontEnd frontEnd, Characteristic curve, double saturationW, Doubles spread, double leastBackOff)
            implements Serializable {}

    public LinkSetup link() {
        return layout.setup();
    }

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

    /** The supply power at a back-off, for a Gaussian signal. */
    public double consumedW(double backOff) {
        Doubles spread = amplifiers.spread.size() == 0 ? Doubles.of(1) : amplifiers.spread;
        return spread.map(own -> amplifiers.curve.consumedW(
                                goal.consumption(), link().antennas(), own * amplifiers.saturationW, own * backOff))
                        .sum()
                / spread.size();
    }

    /** Whether an allocator simulates in order to decide. */
    public boolean designsOnLink() {
        return coding.predictionTrials() > 0
                || power.allocators().stream().anyMatch(named -> named.policy().simulates());
    }

    /** Whether the beams' mean power or gain is needed, and has no closed form. */
    public boolean samplesItsBeams() {
        boolean known = (precoder.kind() == BeamRule.Kind.ZF || precoder.kind() == BeamRule.Kind.MRT)
                && link().channel().isWhiteRayleigh();
        return budget.trials() > 0 && !known && (!precoder.instantaneous() || placement instanceof Placement.AtSnr);
    }

    /** Why the reduced method cannot simulate this point exactly, if it cannot. */
    public Optional<String> needsChannelMatrix() {
        return Stream.of(
                        precoder.kind() == BeamRule.Kind.ZF ? "" : "a precoder other than zf",
                        link().channel().isIndependentRayleigh()
                                ? ""
                                : "a channel other than iid-rayleigh without correlation",
                        precoder.instantaneous() ? "normalization: instantaneous" : "",
                        precoder.pilotPowerW() > 0 || precoder.csiError().max() > 0 ? "csi_error" : "",
                        cancellation.kind() == Cancellation.Kind.MCNC ? "receiver.cancellation: mcnc" : "")
                .filter(reason -> !reason.isEmpty())
                .findFirst();
    }

    /** M·P_max. */
    public double fullPowerW() {
        return link().antennas() * amplifiers.saturationW;
    }

    /** Which assumption of the closed forms this point breaks, if any. */
    public Optional<String> brokenAssumption() {
        if (precoder.kind() != BeamRule.Kind.ZF && precoder.kind() != BeamRule.Kind.MRT) {
            return Optional.of("precoder is not ZF or MRT");
        }
        if (!link().channel().isIndependentRayleigh()) {
            return Optional.of("fading is not i.i.d. Rayleigh");
        }
        return amplifiers.frontEnd.brokenAssumption();
    }
}
