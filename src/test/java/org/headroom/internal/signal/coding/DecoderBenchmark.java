package org.headroom.internal.signal.coding;

import java.util.Random;
import org.headroom.internal.base.kernels.BenchmarkSettings;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.RandomStream;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.modulation.Modulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Decoding 4000 information bits at rate ½ and an Eb/N0 of 2 dB. An operation is one of those bits. */
public class DecoderBenchmark extends BenchmarkSettings {
    private static final int BITS = 4000;
    private static final int BLOCKS = 32;

    @org.openjdk.jmh.annotations.Param({"simd", "portable", "flooding"})
    public String kind;

    private final Payload[] payloads = new Payload[BLOCKS];
    private final float[][] ratios = new float[BLOCKS][2 * BITS];
    private final Payload.Errors errors = new Payload.Errors();
    private Decoder decoder;

    @Setup
    public void draw() {
        decoder = new Decoder.Choice(kind.equals("flooding"), 20)
                .open(kind.equals("simd") ? KernelChoice.best() : KernelChoice.portable());
        Payload.Scratch scratch = new Payload.Scratch();
        Random noise = new Random(1);
        double mean = 2 * Units.ratio(2);
        byte[] air = new byte[2 * BITS];
        for (int block = 0; block < BLOCKS; block++) {
            payloads[block] = new Payload(BlockFormat.plain(Modulation.QPSK, BITS, 2 * BITS, BITS), scratch);
            payloads[block].encode(new RandomStream(1).restart(RandomStream.Purpose.SYMBOLS, 0, block), air);
            for (int bit = 0; bit < air.length; bit++) {
                ratios[block][bit] = (float) ((1 - 2 * air[bit]) * mean + Math.sqrt(2 * mean) * noise.nextGaussian());
            }
        }
    }

    @Benchmark
    @org.openjdk.jmh.annotations.OperationsPerInvocation(BITS * BLOCKS)
    @org.openjdk.jmh.annotations.OutputTimeUnit(java.util.concurrent.TimeUnit.NANOSECONDS)
    public void decode() {
        for (int block = 0; block < BLOCKS; block++) {
            payloads[block].decode(ratios[block], decoder, errors);
            if (errors.blocks() > 0) {
                throw new IllegalStateException("A block was lost at 2 dB.");
            }
        }
    }
}
