package org.headroom.internal.signal.receiver;

import java.util.HashMap;
import java.util.Map;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.frontend.Chain;
import org.headroom.internal.signal.frontend.FrontEnd;
import org.headroom.internal.signal.model.Cancellation;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.modulation.Symbols;
import org.headroom.internal.signal.transmitter.Medium;
import org.headroom.internal.signal.transmitter.Transmitter;
import org.headroom.internal.signal.waveform.IdealReception;

/** The transmitter as a cancelling receiver imagines it. One thread's receivers share its buffers. */
public final class Replica {
    /** Sends one user's decided symbols. */
    @FunctionalInterface
    interface Echo {
        /** Leaves the front ends' error as it would arrive, over the user's own channel. Both are interleaved. */
        void of(double[] decided, double[] error);
    }

    private final LinkSetup setup;

    private final Transmitter transmitter;
    private final Medium channel;
    private final Kernels kernels;
    private final Map<Integer, ComplexRows> spectra = new HashMap<>();

    public Replica(LinkSetup setup, Transmitter transmitter, Medium channel, Kernels kernels) {
        this.setup = setup;

        this.transmitter = transmitter;
        this.channel = channel;
        this.kernels = kernels;
    }

    public Echo open(Cancellation.Kind kind, Receiver receiver) {
        return kind == Cancellation.Kind.CNC ? oneAntenna(receiver.point()) : wholeArray(receiver);
    }

    private ComplexRows spectrum(int antennas) {
        return spectra.computeIfAbsent(
                antennas, key -> new ComplexRows(setup.grid().subcarriers(), antennas));
    }

    private Echo oneAntenna(OperatingPoint point) {
        Chain chain =
                transmitter.chain(point, new FrontEnd(point.frontEnd().asKnown().stages(), point.amplifier(), 0), 1);
        ComplexRows spectrum = spectrum(1);
        double scale = Math.sqrt(spectrum.rows());
        return (decided, error) -> {
            for (int n = 0; n < spectrum.rows(); n++) {
                spectrum.set(n, 0, decided[2 * n] / scale, decided[2 * n + 1] / scale);
            }
            transmitter.replaceByError(spectrum, chain);
            for (int n = 0; n < spectrum.rows(); n++) {
                error[2 * n] = scale * spectrum.re(n, 0);
                error[2 * n + 1] = scale * spectrum.im(n, 0);
            }
        };
    }

    private Echo wholeArray(Receiver receiver) {
        Chain chain =
                transmitter.chain(receiver.point(), receiver.point().frontEnd().asKnown(), setup.antennas());
        ComplexRows spectrum = spectrum(setup.antennas());
        ComplexView whole = receiver.broadcast().sites().get(0).transmission().spectrum();
        IdealReception sent = receiver.broadcast().ideal();
        Symbols symbols = receiver.symbols();
        return (decided, error) -> {
            spectrum.clear();
            for (int n = 0; n < spectrum.rows(); n++) {
                // With one user, what was sent over its symbol is the beam, which this receiver knows.
                double re = symbols.re(n, 0);
                double im = symbols.im(n, 0);
                double power = Units.squared(re, im);
                kernels.addScaled(
                        whole,
                        n,
                        (decided[2 * n] * re + decided[2 * n + 1] * im) / power,
                        (decided[2 * n + 1] * re - decided[2 * n] * im) / power,
                        spectrum,
                        n);
            }
            transmitter.replaceByError(spectrum, chain);
            channel.pass(sent.symbol(), spectrum, error);
            for (int at = 0; at < error.length; at += 2) {
                Canceller.divide(error, at, sent.ownGain(at), sent.ownGain(at + 1));
            }
        };
    }
}
