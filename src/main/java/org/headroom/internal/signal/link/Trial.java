package org.headroom.internal.signal.link;

import java.util.List;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.signal.coding.Payload;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.modulation.Symbols;
import org.headroom.internal.signal.receiver.Arrival;
import org.headroom.internal.signal.receiver.Demapper;
import org.headroom.internal.signal.receiver.Receiver;
import org.headroom.internal.signal.receiver.SoftReceiver;
import org.headroom.internal.signal.transmitter.Broadcast;
import org.headroom.internal.signal.transmitter.Emitter;
import org.headroom.internal.signal.waveform.Comparison;
import org.hipparchus.complex.Complex;

/**
 * One operating point's view of one symbol of the link's latest trial. It can only be read. Powers are at a total input power of 1, and
 * the error is the front end's output − pivot·input.
 */
public final class Trial {
    private final OperatingPoint point;
    private final Receiver receiver;
    private final Demapper demapper;
    private final SoftReceiver soft;
    private final Emitter emitter;
    private final Symbols symbols;
    private final int samples;
    private final List<Receiver> extras;
    private final Broadcast broadcast;

    Trial(
            OperatingPoint point,
            Receiver receiver,
            Demapper demapper,
            SoftReceiver soft,
            int samples,
            List<Receiver> extras) {
        this.extras = extras;
        broadcast = receiver.broadcast();
        this.soft = soft;
        this.point = point;
        this.demapper = demapper;
        this.receiver = receiver;
        symbols = receiver.symbols();
        this.samples = samples;
        emitter = broadcast.sites().get(0);
    }

    public OperatingPoint point() {
        return point;
    }

    /**
     * What this trial counts for in the mean of anything that depends on the front end's output or on the samples. The
     * symbols, the spectrum and the ideal received powers are always drawn plainly, and need no weight.
     */
    public double weight() {
        return emitter.weight();
    }

    /** Whether a peak was provoked, so that this is no fair example of a trial. */
    public boolean isTilted() {
        return emitter.isTilted();
    }

    /** The symbols that were sent: a row per subcarrier, a column per user. */
    public ComplexView symbols() {
        return symbols.values();
    }

    /** A user's lowest subcarrier. */
    public int first(int user) {
        return point.schedule().first(user, symbols.values().rows());
    }

    /** How many subcarriers a user has. */
    public int width() {
        return point.schedule().width(symbols.values().rows());
    }

    /** Subcarriers that stayed silent because the precoder did not exist. */
    public int singularSubcarriers() {
        return broadcast.singularSubcarriers();
    }

    /** The first site's precoded symbol, which lasts only if it is the only site: a row per subcarrier, a column per antenna. */
    public ComplexView spectrum() {
        return emitter.transmission().spectrum();
    }

    /** The error on the subcarriers in use, laid out alike. */
    public ComplexView errorSpectrum() {
        return emitter.errorSpectrum();
    }

    /** With {@link Need#WAVEFORM}, the first site's samples after the front end: a row per sample, a column per antenna. */
    public ComplexView output() {
        return emitter.output();
    }

    /** The mean power into all front ends. */
    public double inputPower() {
        return broadcast.inputPower();
    }

    /** The mean power of their error, in and out of band. */
    public double errorPower() {
        return broadcast.errors().power / samples;
    }

    /** The part of it on the subcarriers in use. */
    public double inBandErrorPower() {
        return broadcast.inBandErrorPower();
    }

    /** The front ends of each site that sends, in the order of {@link OperatingPoint#senders}. */
    public List<Emitter> sites() {
        return broadcast.sites();
    }

    /** In proportion to the distortion that a user gets from its own sites, or from the others. */
    public double distortion(int user, boolean own) {
        return broadcast.distortion(user, own);
    }

    /** The real part of the mean of error·input*. */
    public double crossRe() {
        return broadcast.errors().crossRe / samples;
    }

    public double crossIm() {
        return broadcast.errors().crossIm / samples;
    }

    public double clippedSamples() {
        return broadcast.errors().clipped;
    }

    /** What a user received before noise, against what its receiver expects. */
    public Comparison comparison(int user) {
        return receiver.comparison(user);
    }

    /** What a user receives on a subcarrier, before noise. */
    public Complex received(int subcarrier, int user) {
        return receiver.received(subcarrier, user);
    }

    /** With {@link Need#EQUALISED_SYMBOLS}: the noise that is added to that. */
    public Complex noise(int subcarrier, int user) {
        return receiver.noise(subcarrier, user);
    }

    /** With {@link Need#CROSS_GAINS}. */
    public void describe(int subcarrier, int user, Arrival out) {
        receiver.describe(subcarrier, user, out);
    }

    /** What reaches a user in one of the slot's extra symbols. */
    public void describeExtra(int extra, int subcarrier, int user, Arrival out) {
        extras.get(extra).describe(subcarrier, user, out);
    }

    /** With {@link Need#EQUALISED_SYMBOLS}, and for a user with power: the real part of what it takes its symbol for, after any cancellation. */
    public double equalisedRe(int subcarrier, int user) {
        return demapper.estimates().re(subcarrier, user);
    }

    public double equalisedIm(int subcarrier, int user) {
        return demapper.estimates().im(subcarrier, user);
    }

    /** The squared size of what the equaliser divided by. */
    public double equaliserGain(int subcarrier, int user) {
        return receiver.combiner().gain(subcarrier, user);
    }

    /** The power of the noise that a user drew. */
    public double noisePower(int user) {
        return receiver.combiner().noisePower(user);
    }

    /** With {@link Need#DECISIONS}; otherwise 0. */
    public int wrongBits(int user) {
        return demapper.wrongBits(user);
    }

    public int wrongSymbols(int user) {
        return demapper.wrongSymbols(user);
    }

    /** 0 for Gaussian symbols. */
    public int bitsPerSymbol(int user) {
        return symbols.bitsPerSymbol(user);
    }

    /** With {@link Need#SOFT_BITS}, and for a user with power: the log-likelihood ratio in favour of a bit as it was sent. */
    public double confidence(int user, int subcarrier, int bit) {
        return soft.confidence(user, subcarrier, bit);
    }

    /** With a code as well, and in the slot's last symbol: what the decoder got wrong. */
    public Payload.Errors decodingErrors(int user) {
        return soft.errors(user);
    }
}
