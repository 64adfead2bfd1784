package org.headroom.internal.signal.coding;

import java.util.List;
import org.headroom.internal.base.kernels.ComplexRows;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Memo;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.modulation.SoftBits;
import org.headroom.internal.signal.modulation.Symbols;

/** One user's blocks through white Gaussian noise alone, from the encoder to the decoder. */
public final class AwgnLink {
    /** The block error rate that an MCS is chosen for. */
    private static final double TARGET = 0.1;

    private static final int STAIRCASE_BLOCKS = 400;

    private record Search(BlockFormat format, Decoder.Choice decoder) {}

    private static final Memo<Search, Double> THRESHOLDS = new Memo<>(
            4096, search -> new AwgnLink(search.format, search.decoder, 0, KernelChoice.best()).findThreshold());

    private final BlockFormat format;
    private final Kernels kernels;
    private final RandomStream random;
    private final Symbols symbols;
    private final CodedSymbols coded;
    private final SoftBits demapper;
    private final Decoder decoder;
    private final ComplexRows noise;
    private final float[] soft;
    private final float[] plain;
    private final Payload.Errors errors = new Payload.Errors();

    public AwgnLink(BlockFormat format, Decoder.Choice choice, long seed, Kernels kernels) {
        this.format = format;
        this.kernels = kernels;
        soft = new float[format.blocks() * format.sentBits()];
        plain = new float[soft.length];
        noise = new ComplexRows(1, soft.length / format.segments().get(0).bitsPerSymbol());
        random = new RandomStream(seed).restart(RandomStream.Purpose.THRESHOLD, 0, 0);
        symbols = new Symbols(format.modulation(), noise.columns(), 1, kernels);
        coded = new CodedSymbols(
                format, List.of(symbols), 0, 0, symbols.values().rows(), new Payload.Scratch());
        demapper = new SoftBits(symbols.constellation(0));
        decoder = choice.open(kernels);
    }

    /** The SNR in dB at which a tenth of the blocks are lost. It is measured once, on draws that no study shares. */
    public static double thresholdDb(BlockFormat format, Decoder.Choice decoder) {
        return THRESHOLDS.get(new Search(format, decoder));
    }

    /** Sends one symbol's blocks, and returns how many were lost. */
    public int send(double snrDb) {
        symbols.draw(random);
        coded.encode(random);
        kernels.gaussians(random, noise);
        double variance = Units.ratio(-snrDb);
        double deviation = Math.sqrt(variance);
        for (int n = 0; n < noise.columns(); n++) {
            demapper.demap(
                    symbols.re(n, 0) + deviation * noise.re(0, n),
                    symbols.im(n, 0) + deviation * noise.im(0, n),
                    variance,
                    soft,
                    n);
        }
        coded.decode(List.of(soft), plain, decoder, errors);
        return errors.blocks();
    }

    /** A staircase whose steps up and down balance at the target. It first climbs from Shannon's limit. */
    private double findThreshold() {
        double snrDb = Units.db(Math.pow(2, format.efficiency()) - 1);
        while (snrDb < 100 && send(snrDb) + send(snrDb) > 0) {
            snrDb += 0.25;
        }
        // The error rate falls the more steeply, the longer the block.
        double stepDb = 8 / Math.sqrt(format.payloadBits());
        double sum = 0;
        int settling = STAIRCASE_BLOCKS / 4;
        for (int block = -settling; block < STAIRCASE_BLOCKS; block++) {
            sum += block < 0 ? 0 : snrDb;
            snrDb += (block < -settling / 2 ? 1 : 0.3) * stepDb * ((double) send(snrDb) / format.blocks() - TARGET);
        }
        return sum / STAIRCASE_BLOCKS;
    }
}
