package org.headroom.internal.signal.coding;

import java.util.Arrays;

/** Sum-product with a flooding schedule: the reference. It multiplies likelihood ratios, which spares it all logarithms. */
final class FloodingDecoder implements Decoder {
    /** A message of e^±20 is taken for certain. Thirty of those still fit a double. */
    private static final double SUREST = Math.tanh(10);

    private final int iterations;
    private final double[] channel = new double[LiftedCode.MOST_COLUMNS * LiftedCode.LARGEST_SIZE];
    private final double[] beliefs = new double[channel.length];
    private final double[] next = new double[channel.length];
    private final double[] messages = new double[LiftedCode.MOST_EDGES * LiftedCode.LARGEST_SIZE];

    // For each edge of one check: its bit, the tanh of half of what that says, and the product of the earlier ones.
    private final int[] places = new int[LiftedCode.MOST_COLUMNS];
    private final double[] leanings = new double[places.length];
    private final double[] before = new double[places.length];

    FloodingDecoder(int iterations) {
        this.iterations = iterations;
    }

    @Override
    public void decode(CodeBlock block, float[] ratios, byte[] bits) {
        LiftedCode code = block.code();
        int rows = block.rows();
        int length = (code.dataColumns + rows) * code.size;
        for (int bit = 0; bit < length; bit++) {
            channel[bit] = Math.exp(Math.max(-CERTAIN, Math.min(CERTAIN, ratios[bit])));
        }
        System.arraycopy(channel, 0, beliefs, 0, length);
        Arrays.fill(messages, 0, Math.min(messages.length, rows * 19 * code.size), 1);
        for (int iteration = 0; iteration < iterations && (iteration == 0 || !isMet(code, rows)); iteration++) {
            System.arraycopy(channel, 0, next, 0, length);
            for (int row = 0, first = 0; row < rows; row++) {
                for (int i = 0; i < code.size; i++, first += code.columns[row].length) {
                    update(locate(code, row, i), first);
                }
            }
            System.arraycopy(next, 0, beliefs, 0, length);
        }
        for (int bit = 0; bit < block.dataBits(); bit++) {
            bits[bit] = (byte) (beliefs[bit] < 1 ? 1 : 0);
        }
    }

    /** Finds the bits of one check, and returns their number. */
    private int locate(LiftedCode code, int row, int check) {
        int[] columns = code.columns[row];
        for (int edge = 0; edge < columns.length; edge++) {
            int shifted = check + code.shifts[row][edge];
            places[edge] = columns[edge] * code.size + (shifted < code.size ? shifted : shifted - code.size);
        }
        return columns.length;
    }

    private void update(int degree, int first) {
        double product = 1;
        for (int edge = 0; edge < degree; edge++) {
            double belief = beliefs[places[edge]];
            leanings[edge] = (belief - messages[first + edge]) / (belief + messages[first + edge]);
            before[edge] = product;
            product *= leanings[edge];
        }
        product = SUREST;
        for (int edge = degree - 1; edge >= 0; edge--) {
            double others = before[edge] * product;
            messages[first + edge] = (1 + others) / (1 - others);
            next[places[edge]] *= messages[first + edge];
            product *= leanings[edge];
        }
    }

    private boolean isMet(LiftedCode code, int rows) {
        for (int check = 0; check < rows * code.size; check++) {
            boolean odd = false;
            for (int edge = locate(code, check / code.size, check % code.size) - 1; edge >= 0; edge--) {
                odd ^= beliefs[places[edge]] < 1;
            }
            if (odd) {
                return false;
            }
        }
        return true;
    }
}
