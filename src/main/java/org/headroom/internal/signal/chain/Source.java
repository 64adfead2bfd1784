package org.headroom.internal.signal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.signal.coding.BlockFormat;
import org.headroom.internal.signal.coding.CodedSymbols;
import org.headroom.internal.signal.coding.Payload;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.modulation.Symbols;
import org.headroom.internal.signal.precoding.Schedule;

/** The users' data for one OFDM symbol, coded or not. Operating points with the same formats share it. */
final class Source {
    private final RandomStream.Purpose purpose;
    private final Symbols symbols;
    private final CodedSymbols[] coded;

    Source(
            LinkSetup setup,
            RandomStream.Purpose purpose,
            List<BlockFormat> formats,
            Schedule schedule,
            Supplier<Payload.Scratch> scratch,
            Kernels kernels) {
        this.purpose = purpose;
        int subcarriers = setup.grid().subcarriers();
        symbols = formats.isEmpty()
                ? new Symbols(setup.modulation(), subcarriers, setup.users(), kernels)
                : new Symbols(formats.stream().map(BlockFormat::modulation).toList(), subcarriers, kernels);
        coded = new CodedSymbols[formats.size()];
        Arrays.setAll(
                coded,
                k -> new CodedSymbols(formats.get(k), symbols, k, schedule.first(k, subcarriers), scratch.get()));
    }

    Symbols symbols() {
        return symbols;
    }

    CodedSymbols coded(int user) {
        return coded[user];
    }

    void draw(RandomStream random, int drop, long trial) {
        symbols.draw(random.restart(purpose, drop, trial));
        for (CodedSymbols user : coded) {
            user.encode(random);
        }
    }
}
