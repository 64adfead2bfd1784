package org.headroom.internal.signal.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.coding.BlockFormat;
import org.headroom.internal.signal.coding.CodedSymbols;
import org.headroom.internal.signal.coding.Payload;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Slot;
import org.headroom.internal.signal.modulation.Symbols;
import org.headroom.internal.signal.precoding.Schedule;

/** The users' data for one slot, coded or not. Operating points with the same formats share it. */
public final class Source {
    private final RandomStream.Purpose purpose;
    private final List<Symbols> symbols;
    private final CodedSymbols[] coded;

    public Source(
            LinkSetup setup,
            RandomStream.Purpose purpose,
            List<BlockFormat> formats,
            Schedule schedule,
            Supplier<Payload.Scratch> scratch,
            Kernels kernels) {
        this.purpose = purpose;
        int subcarriers = setup.grid().subcarriers();
        symbols = Stream.generate(() -> formats.isEmpty()
                        ? new Symbols(setup.modulation(), subcarriers, setup.streams(), kernels)
                        : new Symbols(
                                formats.stream().map(BlockFormat::modulation).toList(), subcarriers, kernels))
                .limit(setup.slot().sent())
                .toList();
        coded = new CodedSymbols[formats.size()];
        Arrays.setAll(
                coded,
                k -> new CodedSymbols(
                        formats.get(k),
                        symbols,
                        k,
                        schedule.first(k, subcarriers),
                        schedule.width(subcarriers),
                        scratch.get()));
    }

    Symbols symbols(int symbol) {
        return symbols.get(symbol);
    }

    public CodedSymbols coded(int user) {
        return coded[user];
    }

    public void draw(RandomStream random, int drop, long trial) {
        // The blocks' data follows the first symbol's labels in its stream, and so does not change with the extra
        // symbols.
        for (int symbol = symbols.size() - 1; symbol >= 0; symbol--) {
            symbols.get(symbol).draw(random.restart(purpose, drop, Slot.draw(trial, symbol)));
        }
        for (CodedSymbols user : coded) {
            user.encode(random);
        }
    }
}
