package org.headroom.internal.signal.coding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.signal.modulation.Modulation;

/** A modulation and coding scheme of TS 38.214, section 5.1.3.1. */
public record Mcs(int index, int bitsPerSymbol, double rate) {
    /** Table 5.1.3.2-1. */
    private static final int[] SMALL_SIZES = {
        24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128, 136, 144, 152, 160, 168, 176, 184, 192, 208, 224,
        240, 256, 272, 288, 304, 320, 336, 352, 368, 384, 408, 432, 456, 480, 504, 528, 552, 576, 608, 640, 672, 704,
        736, 768, 808, 848, 888, 928, 984, 1032, 1064, 1128, 1160, 1192, 1224, 1256, 1288, 1320, 1352, 1416, 1480, 1544,
        1608, 1672, 1736, 1800, 1864, 1928, 2024, 2088, 2152, 2216, 2280, 2408, 2472, 2536, 2600, 2664, 2728, 2792,
        2856, 2976, 3104, 3240, 3368, 3496, 3624, 3752, 3824
    };

    private static final int LARGEST_SMALL = 3824;

    /** One of the tables 1 to 4, by index. */
    public static List<Mcs> table(int number) {
        return TextFiles.resource("mcs.csv")
                .lines()
                .map(line -> line.split(",", -1))
                .filter(cells -> cells[0].equals(String.valueOf(number)))
                .map(cells -> new Mcs(
                        Integer.parseInt(cells[1]), Integer.parseInt(cells[2]), Double.parseDouble(cells[3]) / 1024))
                .toList();
    }

    /** The transport block's size on this many resource elements and one layer, by section 5.1.3.2. */
    int payloadBits(int elements) {
        double bits = elements * rate * bitsPerSymbol;
        if (bits <= LARGEST_SMALL) {
            int step = 1 << Math.max(3, Math.getExponent(bits) - 6);
            int rounded = step * (int) (bits / step);
            return Arrays.stream(SMALL_SIZES)
                    .filter(size -> size >= rounded)
                    .findFirst()
                    .orElseThrow();
        }
        int step = 1 << (Math.getExponent(bits - 24) - 5);
        int withCheck = Math.max(3840, step * (int) Math.round((bits - 24) / step)) + 24;
        int blocks = rate <= 0.25 ? (withCheck + 3815) / 3816 : withCheck > 8448 ? (withCheck + 8423) / 8424 : 1;
        return 8 * blocks * ((withCheck + 8 * blocks - 1) / (8 * blocks)) - 24;
    }

    /** One transport block that fills an OFDM symbol, with its CRCs and segments. */
    public BlockFormat format(int subcarriers) {
        int payload = payloadBits(subcarriers);
        int graph = CodeBlock.graphFor(payload, rate);
        Crc check = payload > LARGEST_SMALL ? Crc.CRC24A : Crc.CRC16;
        int all = payload + check.length;
        int room = CodeBlock.mostBits(graph) - Crc.CRC24B.length;
        int count = all <= CodeBlock.mostBits(graph) ? 1 : (all + room - 1) / room;
        int each = all / count + (count > 1 ? Crc.CRC24B.length : 0);
        List<CodeBlock> segments = IntStream.range(0, count)
                .mapToObj(
                        i -> CodeBlock.of(graph, all, each, bitsPerSymbol * ((subcarriers + i) / count), bitsPerSymbol))
                .toList();
        Modulation modulation = bitsPerSymbol == 2 ? Modulation.QPSK : Modulation.named((1 << bitsPerSymbol) + "qam");
        return new BlockFormat(modulation, payload, check, segments, 1, index);
    }
}
