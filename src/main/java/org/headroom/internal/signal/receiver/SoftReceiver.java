package org.headroom.internal.signal.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.coding.Decoder;
import org.headroom.internal.signal.coding.Payload;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.modulation.Constellation;
import org.headroom.internal.signal.modulation.SoftBits;
import org.headroom.internal.signal.modulation.Symbols;
import org.headroom.internal.signal.waveform.Source;

/** One operating point's soft bits, and what the decoder makes of them. */
public final class SoftReceiver {
    /** Keeps the ratios finite where there is neither noise nor distortion. */
    private static final double LEAST_NOISE = 1e-30;

    private final OperatingPoint point;
    private final Combiner combiner;
    private final SymbolGuesses estimates;
    private final Source source;
    private final Symbols symbols;

    /** The receivers of the slot's symbols so far, this one last. */
    private final List<SoftReceiver> slot;

    private final int subcarriers;
    private final SoftBits[] demappers;
    private final float[][] soft;
    private final float[] plain;
    private final Payload.Errors[] errors;

    /** {@code earlier} is that of the slot's previous symbol. The last symbol's decodes the whole slot. */
    public SoftReceiver(
            LinkSetup setup,
            OperatingPoint point,
            Receiver receiver,
            SymbolGuesses estimates,
            Optional<SoftReceiver> earlier) {
        symbols = receiver.symbols();
        slot = Stream.concat(earlier.stream().flatMap(before -> before.slot.stream()), Stream.of(this))
                .toList();
        this.point = point;
        this.estimates = estimates;
        combiner = receiver.combiner();
        source = receiver.broadcast().ideal().source();
        subcarriers = setup.grid().subcarriers();
        int users = setup.needs().contains(Need.SOFT_BITS) ? setup.streams() : 0;
        demappers = new SoftBits[users];
        Arrays.setAll(demappers, k -> new SoftBits(symbols.constellation(k)));
        soft = new float[users][];
        Arrays.setAll(soft, k -> new float[subcarriers * symbols.bitsPerSymbol(k)]);
        plain = new float
                [Arrays.stream(soft).mapToInt(bits -> bits.length).max().orElse(0)
                        * (slot.size() == setup.slot().symbols() ? slot.size() : 0)];
        errors = Stream.generate(Payload.Errors::new).limit(users).toArray(Payload.Errors[]::new);
    }

    /** The log-likelihood ratio in favour of the bit that was sent. */
    public double confidence(int user, int subcarrier, int bit) {
        Constellation points = symbols.constellation(user);
        int sent = (symbols.label(subcarrier, user) >> points.place(bit)) & 1;
        return (1 - 2 * sent) * soft[user][subcarrier * points.bits() + bit];
    }

    public Payload.Errors errors(int user) {
        return errors[user];
    }

    public void demap() {
        for (int k = 0; k < soft.length; k++) {
            if (point.shares().get(k) > 0) {
                int first = point.schedule().first(k, subcarriers);
                int end = point.schedule().end(k, subcarriers);
                double power = LEAST_NOISE + (point.noise().get(k) + impairment(k, first, end)) / (end - first);
                for (int n = first; n < end; n++) {
                    demappers[k].demap(estimates.re(n, k), estimates.im(n, k), power / combiner.gain(n, k), soft[k], n);
                }
            }
        }
    }

    /** The distortion and interference that this symbol leaves in a user's values, as a power at its antenna. */
    private double impairment(int user, int first, int end) {

        double sum = 0;
        for (int n = first; n < end; n++) {
            sum += combiner.gain(n, user)
                    * Units.squared(
                            estimates.re(n, user) - symbols.re(n, user) - combiner.noise(n, user, 0),
                            estimates.im(n, user) - symbols.im(n, user) - combiner.noise(n, user, 1));
        }
        return sum;
    }

    public void decode(Function<Decoder.Choice, Decoder> decoders) {
        for (int k = 0; point.coding().isOn() && plain.length > 0 && k < soft.length; k++) {
            if (point.shares().get(k) > 0) {
                int user = k;
                source.coded(k)
                        .decode(
                                slot.stream().map(symbol -> symbol.soft[user]).toList(),
                                plain,
                                decoders.apply(point.coding().decoder()),
                                errors[k]);
            }
        }
    }
}
