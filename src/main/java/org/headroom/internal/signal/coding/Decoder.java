package org.headroom.internal.signal.coding;

import java.io.Serializable;
import org.headroom.internal.base.kernels.Kernels;

/** Decodes codewords for one thread. It stops early once all checks are met. */
public interface Decoder {
    /** The size of a log-likelihood ratio that stands for certainty. */
    float CERTAIN = 40;

    /** A kind of decoder, and the most iterations that it takes. */
    record Choice(boolean flooding, int iterations) implements Serializable {
        public static final Choice USUAL = new Choice(false, 20);

        public Decoder open(Kernels kernels) {
            return flooding ? new FloodingDecoder(iterations) : new LayeredDecoder(iterations, kernels.checkRows());
        }

        /** About how many nanoseconds a bit on the air takes. */
        public double cost() {
            return (flooding ? 30 : 2.5) * Math.min(iterations, 12);
        }
    }

    /**
     * Writes the block's data bits to {@code bits}.
     *
     * @param ratios ln P(0)/P(1) for each bit of the codeword; 0 for one that was not sent
     */
    void decode(CodeBlock block, float[] ratios, byte[] bits);
}
