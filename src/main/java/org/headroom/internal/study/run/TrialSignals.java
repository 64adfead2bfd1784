package org.headroom.internal.study.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.signal.link.Link;
import org.headroom.internal.signal.link.Trial;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Sampling;
import org.headroom.internal.signal.model.Site;
import org.headroom.internal.signal.transmitter.Emitter;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Plan;
import org.headroom.internal.study.sweep.SweepPoint;
import org.hipparchus.complex.Complex;

/** The raw signals of one case's trials: the same that its measurements are made of. */
public final class TrialSignals {
    private final LinkSetup setup;
    private final OperatingPoint point;
    private final Link link;
    private final int drop;

    /** An array's shape, and its complex values with real and imaginary parts in turn. */
    @SuppressWarnings("ArrayRecordComponent") // Written to a file, and never compared.
    public record Array(List<Integer> shape, float[] values) {
        static Array of(Integer... shape) {
            return new Array(List.of(shape), new float[Arrays.stream(shape).reduce(2, Math::multiplyExact)]);
        }

        void set(int place, double re, double im) {
            values[2 * place] = (float) re;
            values[2 * place + 1] = (float) im;
        }
    }

    public TrialSignals(SweepPoint swept, int drop, int allocator, Kernels kernels) {
        this.drop = drop;
        setup = swept.link()
                .with(
                        swept.link().slot().withExtra(0),
                        Set.of(),
                        Set.of(Need.WAVEFORM, Need.AMPLIFIER_INPUT, Need.EQUALISED_SYMBOLS));
        point = Plan.decide(new Drop(swept, drop), allocator, kernels)
                .operatingPoint()
                .withSampling(Sampling.PLAIN);
        link = new Link(setup, swept.calibration(), kernels);
    }

    /** By their names. The first axes are the symbol and the site, where an array depends on them. */
    public Map<String, Array> of(long trial) {
        int symbols = setup.slot().symbols();
        int subcarriers = setup.grid().subcarriers();
        Array data = Array.of(symbols, subcarriers, setup.streams());
        Array received = Array.of(symbols, subcarriers, setup.streams());
        Array noise = Array.of(symbols, subcarriers, setup.streams());
        Array input =
                Array.of(symbols, setup.arrays(), setup.antennas(), setup.grid().fftSize());
        Array output =
                Array.of(symbols, setup.arrays(), setup.antennas(), setup.grid().fftSize());
        List<Trial> slot = link.connect(List.of(point)).get(0);
        link.trial(drop, trial);
        for (int symbol = 0; symbol < symbols; symbol++) {
            Trial sent = slot.get(symbol);
            for (int n = 0, at = symbol * subcarriers * setup.streams(); n < subcarriers; n++) {
                for (int k = 0; k < setup.streams(); k++, at++) {
                    Complex drawn = sent.noise(n, k).multiply(Math.sqrt(subcarriers));
                    Complex all =
                            sent.received(n, k).multiply(Math.sqrt(subcarriers)).add(drawn);
                    data.set(at, sent.symbols().re(n, k), sent.symbols().im(n, k));
                    noise.set(at, drawn.getReal(), drawn.getImaginary());
                    received.set(at, all.getReal(), all.getImaginary());
                }
            }
            for (int j = 0; j < sent.sites().size(); j++) {
                Emitter site = sent.sites().get(j);
                int first = (symbol * setup.arrays() + point.senders().get(j).number()) * setup.antennas();
                take(site, site.input(), input, first);
                take(site, site.output(), output, first);
            }
        }
        Map<String, Array> arrays = new TreeMap<>(Map.of(
                "symbols",
                data,
                "received",
                received,
                "noise",
                noise,
                "amplifier_input",
                input,
                "amplifier_output",
                output));
        arrays.putAll(channels(trial));
        return arrays;
    }

    private static void take(Emitter site, ComplexView samples, Array out, int firstRow) {
        for (int m = 0; m < samples.columns(); m++) {
            double scale = Math.sqrt(site.drive(m));
            for (int t = 0; t < samples.rows(); t++) {
                out.set((firstRow + m) * samples.rows() + t, scale * samples.re(t, m), scale * samples.im(t, m));
            }
        }
    }

    /** {@code h} at each instant of the slot, and the {@code estimate} of the first. */
    public Map<String, Array> channels(long trial) {
        int subcarriers = setup.grid().subcarriers();
        Array channels = Array.of(
                setup.slot().instants(), setup.arrays(), subcarriers, setup.receiveAntennas(), setup.antennas());
        Array estimates = Array.of(1, setup.arrays(), subcarriers, setup.receiveAntennas(), setup.antennas());
        for (Site site : point.senders()) {
            link.visitChannel(site, drop, trial, (view, n) -> {
                for (int k = 0; k < setup.receiveAntennas(); k++) {
                    int at = 2 * ((site.number() * subcarriers + n) * setup.receiveAntennas() + k) * setup.antennas();
                    view.estimate().interleave(k, estimates.values, at);
                    for (int instant = 0; instant < setup.slot().instants(); instant++) {
                        view.channel(instant).interleave(k, channels.values, instant * estimates.values.length + at);
                    }
                }
            });
        }
        return Map.of("h", channels, "estimate", estimates);
    }
}
