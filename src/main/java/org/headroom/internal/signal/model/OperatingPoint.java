package org.headroom.internal.signal.model;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.signal.amplifier.AmplifierModel;
import org.headroom.internal.signal.amplifier.Pivot;
import org.headroom.internal.signal.coding.Coding;
import org.headroom.internal.signal.coding.Decoder;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.frontend.Stage;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.precoding.BeamRule;
import org.headroom.internal.signal.precoding.Schedule;

/**
 * One way to transmit over a {@link LinkSetup}. The link works at a total power of 1 and path gains of 1: the back-off
 * stands in for the power, and each user's noise for the path loss.
 *
 * @param shares ω of each user
 * @param backOff Ψ = M·P_max/P, as a ratio
 * @param noise σ²/(β·P) of each user, over its own sub-band
 * @param sites where there are several, those that send. P is then their sum, Ψ that of all their amplifiers, and the precoding only describes theirs
 */
public record OperatingPoint(
        BeamRule precoding,
        Doubles shares,
        FrontEnd frontEnd,
        double backOff,
        Pivot pivot,
        Doubles noise,
        ReceiverGain receiverGain,
        Cancellation cancellation,
        Coding coding,
        Sampling sampling,
        List<Site> sites) {
    public AmplifierModel amplifier() {
        return frontEnd.amplifier();
    }

    public Schedule schedule() {
        return precoding.schedule();
    }

    /** Whether it has several sites or sub-bands, or streams that share a pilot. */
    public boolean isDivided() {
        return isNetwork() || precoding.whole().isEmpty();
    }

    /** The band that one user has. */
    public double bandwidthHz(Grid grid) {
        return schedule().width(grid.subcarriers()) * grid.spacingHz();
    }

    public OperatingPoint withShares(Doubles other) {
        return new OperatingPoint(
                precoding, other, frontEnd, backOff, pivot, noise, receiverGain, cancellation, coding, sampling, sites);
    }

    public boolean isNetwork() {
        return !sites.isEmpty();
    }

    /** The sites that send. Without a network, this point is the only one. */
    public List<Site> senders() {
        return isNetwork() ? sites : List.of(new Site(0, this, 1, Doubles.filled(shares.size(), 1)));
    }

    /** Whether several sites send one user's symbols. */
    public boolean isCellFree() {
        return IntStream.range(0, isNetwork() ? shares.size() : 0)
                .anyMatch(k -> sites.stream().filter(site -> site.serves(k)).count() > 1);
    }

    public OperatingPoint withSites(List<Site> others) {
        return new OperatingPoint(
                precoding,
                shares,
                frontEnd,
                backOff,
                pivot,
                noise,
                receiverGain,
                cancellation,
                coding,
                sampling,
                others);
    }

    public OperatingPoint withNoise(Doubles other) {
        return new OperatingPoint(
                precoding,
                shares,
                frontEnd,
                backOff,
                pivot,
                other,
                receiverGain,
                cancellation,
                coding,
                sampling,
                sites);
    }

    public OperatingPoint withBeams(BeamRule other) {
        return new OperatingPoint(
                other, shares, frontEnd, backOff, pivot, noise, receiverGain, cancellation, coding, sampling, sites);
    }

    public OperatingPoint withSampling(Sampling other) {
        return new OperatingPoint(
                precoding, shares, frontEnd, backOff, pivot, noise, receiverGain, cancellation, coding, other, sites);
    }

    public OperatingPoint withReceiver(ReceiverGain gain, Cancellation other) {
        return new OperatingPoint(
                precoding, shares, frontEnd, backOff, pivot, noise, gain, other, coding, sampling, sites);
    }

    public OperatingPoint withCoding(Coding other) {
        return new OperatingPoint(
                precoding, shares, frontEnd, backOff, pivot, noise, receiverGain, cancellation, other, sampling, sites);
    }

    /** Equal for all points whose equalisers give the same values. */
    public OperatingPoint asEqualised() {
        return withReceiver(receiverGain, Cancellation.NONE)
                .withCoding(new Coding(coding.formats(), Decoder.Choice.USUAL));
    }

    /** Equal for all points that put the same samples on the air. */
    public OperatingPoint asSent() {
        return asEqualised().withNoise(Doubles.EMPTY).withReceiver(ReceiverGain.FIXED, Cancellation.NONE);
    }

    /** Whether the front end leaves all samples alone but the peaks, as the soft limiter does above 0 dB. */
    public boolean distortsOnlyPeaks() {
        if (isLinear() || frontEnd.memory() > 0 || frontEnd.stages().stream().anyMatch(Stage::distortsEverywhere)) {
            return false;
        }
        return departure(1 / backOff) == 0 || departure(4 / backOff) < 1e-6;
    }

    /** Whether it passes a sample of mean power exactly, and so adds no rounding to it. */
    public boolean passesMeanPowerExactly() {
        return distortsOnlyPeaks()
                && !frontEnd.spansAntennas()
                && frontEnd.envelope().equals(amplifier())
                && departure(1 / backOff) == 0;
    }

    /** Whether it is a limiter that leaves alone every sample up to so many times the mean power. */
    public boolean passesExactlyUpTo(double peak) {
        return frontEnd.stages().isEmpty()
                && !frontEnd.spansAntennas()
                && frontEnd.spreadDb() == 0
                && frontEnd.memory() == 0
                && departure(peak / backOff) == 0;
    }

    private double departure(double power) {
        double faint = power * 1e-6;
        AmplifierModel curve = frontEnd.envelope();
        return Math.abs(curve.gain(power) - curve.gain(faint)) + Math.abs(curve.phase(power) - curve.phase(faint));
    }

    /** Whether the front end distorts nothing. */
    public boolean isLinear() {
        return frontEnd.isLinear();
    }
}
