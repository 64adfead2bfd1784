package org.headroom.internal.signal.coding;

import static org.headroom.internal.base.kernels.ComplexRows.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.internal.base.kernels.CheckRows;
import org.headroom.internal.base.kernels.ComplexRows;

/** Min-sum, one row of checks after another, each on the beliefs that the last one left. */
final class LayeredDecoder implements Decoder {
    /** Two copies of a column, and their padding. */
    private static final int STRIDE = 2 * LiftedCode.LARGEST_SIZE + LANES;

    private final int iterations;
    private final CheckRows checks;
    private final int[] beliefs = new int[LiftedCode.MOST_COLUMNS * STRIDE];
    private final int[] messages = new int[LiftedCode.MOST_EDGES * LiftedCode.LARGEST_SIZE];

    /** The shift in which each column lies: that of the last row that changed it. */
    private final int[] turns = new int[LiftedCode.MOST_COLUMNS];

    // One array for each degree.
    private final int[][] from = IntStream.range(0, 20).mapToObj(int[]::new).toArray(int[][]::new);
    private final int[][] to = IntStream.range(0, 20).mapToObj(int[]::new).toArray(int[][]::new);

    LayeredDecoder(int iterations, CheckRows checks) {
        this.iterations = iterations;
        this.checks = checks;
    }

    @Override
    public void decode(CodeBlock block, float[] ratios, byte[] bits) {
        LiftedCode code = block.code();
        int rows = block.rows();
        load(code, rows, ratios);
        for (int iteration = 0; iteration < iterations && (iteration == 0 || !isMet(code, rows)); iteration++) {
            for (int row = 0, first = 0; row < rows; row++) {
                int[] starts = locate(code, row);
                checks.update(beliefs, starts, to[starts.length], messages, first, code.size);
                first += starts.length * ComplexRows.padded(code.size);
                for (int edge = 0; edge < starts.length; edge++) {
                    turns[code.columns[row][edge]] = code.shifts[row][edge];
                }
            }
        }
        for (int column = 0, bit = 0; bit < block.dataBits(); column++) {
            int start = column * STRIDE + code.size - turns[column];
            for (int i = 0; i < code.size && bit < block.dataBits(); i++, bit++) {
                bits[bit] = (byte) (beliefs[start + i] >>> 31);
            }
        }
    }

    private void load(LiftedCode code, int rows, float[] ratios) {
        for (int column = 0; column < code.dataColumns + rows; column++) {
            for (int i = 0; i < code.size; i++) {
                beliefs[column * STRIDE + i] = (int) (CheckRows.UNIT * ratios[column * code.size + i]);
            }
            System.arraycopy(beliefs, column * STRIDE, beliefs, column * STRIDE + code.size, code.size);
        }
        int edges = 0;
        for (int row = 0; row < rows; row++) {
            edges += code.columns[row].length;
        }
        Arrays.fill(messages, 0, edges * ComplexRows.padded(code.size), 0);
        Arrays.fill(turns, 0);
    }

    /** Where a row's runs of beliefs start. */
    private int[] locate(LiftedCode code, int row) {
        int[] columns = code.columns[row];
        int[] starts = from[columns.length];
        for (int edge = 0; edge < columns.length; edge++) {
            int ahead = code.shifts[row][edge] - turns[columns[edge]];
            to[columns.length][edge] = columns[edge] * STRIDE;
            starts[edge] = columns[edge] * STRIDE + (ahead < 0 ? ahead + code.size : ahead);
        }
        return starts;
    }

    private boolean isMet(LiftedCode code, int rows) {
        for (int row = 0; row < rows; row++) {
            if (!checks.isMet(beliefs, locate(code, row), code.size)) {
                return false;
            }
        }
        return true;
    }
}
