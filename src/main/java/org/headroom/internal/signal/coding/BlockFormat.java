package org.headroom.internal.signal.coding;

import java.io.Serializable;
import java.util.List;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.signal.modulation.Modulation;

/**
 * How one user's data fills a slot.
 *
 * @param payloadBits the information in one block
 * @param segments the codewords of one block
 * @param blocks how many blocks follow each other in the slot
 * @param mcs its index, or −1 for a plain code
 */
public record BlockFormat(
        Modulation modulation, int payloadBits, Crc check, List<CodeBlock> segments, int blocks, int mcs)
        implements Serializable {
    /** The standard lets a receiver give up beyond this rate. */
    public static final double HIGHEST_RATE = 0.95;

    public static final int MOST_PLAIN_BITS = 8448;

    /** Single codewords without a CRC, as many as fit. */
    public static BlockFormat plain(Modulation modulation, int infoBits, int codedBits, int subcarriers) {
        int bits = modulation.constellation().orElseThrow().bits();
        int graph = infoBits > CodeBlock.mostBits(2) ? 1 : CodeBlock.graphFor(infoBits, (double) infoBits / codedBits);
        return new BlockFormat(
                modulation,
                infoBits,
                Crc.NONE,
                List.of(CodeBlock.of(graph, infoBits, infoBits, codedBits, bits)),
                subcarriers * bits / codedBits,
                -1);
    }

    /** Of one block. */
    public int sentBits() {
        return segments.stream().mapToInt(CodeBlock::sentBits).sum();
    }

    /** With the CRCs counted as data. */
    public double effectiveRate() {
        return (double) segments.size() * segments.get(0).dataBits() / sentBits();
    }

    /** Information bits per constellation point that the block takes. */
    public double efficiency() {
        return (double) payloadBits * segments.get(0).bitsPerSymbol() / sentBits();
    }

    /** False if puncturing leaves too little for the decoders to find all of the data, at any SNR. */
    public boolean isDecodable() {
        return segments.stream().distinct().allMatch(CodeBlock::isDecodable);
    }

    /** Such as {@code MCS 4: 240 bits in 800, rate 0.32 with the CRC, base graph 2, lifting size 32}. */
    public String describe() {
        return (mcs < 0 ? "" : "MCS " + mcs + ": ") + "a block of " + payloadBits + " bits in " + sentBits() + ", rate "
                + Numbers.rounded(effectiveRate(), 3) + (mcs < 0 ? "" : " with the CRC")
                + (segments.size() > 1 ? ", " + segments.size() + " codewords" : "") + ", base graph "
                + segments.get(0).graph() + ", lifting size " + segments.get(0).size();
    }

    Crc segmentCheck() {
        return segments.size() > 1 ? Crc.CRC24B : Crc.NONE;
    }
}
