package org.headroom.internal.signal.coding;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.headroom.internal.base.numeric.Memo;

/**
 * One LDPC codeword and the bits that are sent of it, by TS 38.212 with redundancy version 0.
 *
 * @param dataBits K′, with any CRCs and without the filler
 * @param sentBits E
 */
public record CodeBlock(int graph, int size, int dataBits, int sentBits, int bitsPerSymbol) implements Serializable {
    private static final Memo<CodeBlock, int[]> POSITIONS = new Memo<>(256, CodeBlock::select);

    /** Section 7.2.2. */
    static int graphFor(int payloadBits, double rate) {
        return payloadBits <= 292 || (payloadBits <= 3824 && rate <= 0.67) || rate <= 0.25 ? 2 : 1;
    }

    static int mostBits(int graph) {
        return graph == 1 ? 8448 : 3840;
    }

    /** Section 5.2.2, where {@code allBits} is B, the transport block with its CRC. */
    static CodeBlock of(int graph, int allBits, int dataBits, int sentBits, int bitsPerSymbol) {
        int columns = graph == 1 ? 22 : allBits > 640 ? 10 : allBits > 560 ? 9 : allBits > 192 ? 8 : 6;
        int size = LiftedCode.SIZES.stream()
                .filter(lifting -> columns * lifting >= dataBits)
                .findFirst()
                .orElseThrow();
        return new CodeBlock(graph, size, dataBits, sentBits, bitsPerSymbol);
    }

    LiftedCode code() {
        return LiftedCode.of(graph, size);
    }

    /** For each bit on the air, its place in the codeword. The array is shared, and must not be changed. */
    int[] positions() {
        return POSITIONS.get(this);
    }

    /** Section 5.4.2: around the codeword but for its first two columns and the filler, and then across the symbols. */
    private int[] select() {
        int filled = code().dataColumns * size;
        int[] buffer = IntStream.range(2 * size, filled + code().columns.length * size)
                .filter(bit -> bit < dataBits || bit >= filled)
                .toArray();
        int symbols = sentBits / bitsPerSymbol;
        return IntStream.range(0, sentBits)
                .map(i -> buffer[(i % bitsPerSymbol * symbols + i / bitsPerSymbol) % buffer.length])
                .toArray();
    }

    /** Whether a decoder can find the data bits that are not sent, even without noise: each check gives its one unknown bit. */
    boolean isDecodable() {
        LiftedCode code = code();
        BitSet known = new BitSet();
        known.set(dataBits, code.dataColumns * size);
        Arrays.stream(positions()).forEach(known::set);
        for (int before = -1; before < known.cardinality() && known.nextClearBit(0) < dataBits; ) {
            before = known.cardinality();
            for (int check = 0; check < rows() * size; check++) {
                int row = check / size;
                int offset = check % size;
                int[] unknown = IntStream.range(0, code.columns[row].length)
                        .map(edge -> code.columns[row][edge] * size + (code.shifts[row][edge] + offset) % size)
                        .filter(bit -> !known.get(bit))
                        .toArray();
                if (unknown.length == 1) {
                    known.set(unknown[0]);
                }
            }
        }
        return known.nextClearBit(0) >= dataBits;
    }

    /** The rows of checks whose parity is sent. The others could tell a decoder nothing. */
    int rows() {
        int parity = sentBits - Math.max(0, dataBits - 2 * size);
        return Math.max(LiftedCode.CORE_ROWS, Math.min(code().columns.length, (parity + size - 1) / size));
    }
}
