package org.headroom.internal.signal.coding;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.numeric.Memo;

/** One of the two base graphs of 3GPP TS 38.212, with every entry lifted to a cyclic shift of Z bits. */
final class LiftedCode {
    /** The first rows, which hold the first four parity columns between them. Every later row adds one of its own. */
    static final int CORE_ROWS = 4;

    static final int MOST_COLUMNS = 68;
    static final int MOST_EDGES = 316;
    static final int LARGEST_SIZE = 384;

    /** A size is one of these times a power of two, and each has its own set of shifts. */
    private static final List<Integer> BASES = List.of(2, 3, 5, 7, 9, 11, 13, 15);

    static final List<Integer> SIZES = BASES.stream()
            .flatMap(base -> Stream.iterate(base, size -> size <= LARGEST_SIZE, size -> 2 * size))
            .sorted()
            .toList();

    /** Graph, row, column, and the eight sets' shifts. */
    private static final List<int[]> ENTRIES = TextFiles.resource("ldpc-base-graphs.csv")
            .lines()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",", -1))
                    .mapToInt(Integer::parseInt)
                    .toArray())
            .toList();

    private static final Memo<List<Integer>, LiftedCode> KNOWN =
            new Memo<>(200, key -> new LiftedCode(key.get(0), key.get(1)));

    final int size;
    final int dataColumns;

    // For each row, in rising order of the columns.
    final int[][] columns;
    final int[][] shifts;

    private LiftedCode(int graph, int size) {
        this.size = size;
        dataColumns = graph == 1 ? 22 : 10;
        int set = BASES.indexOf(Math.max(2, size / Integer.lowestOneBit(size)));
        Collection<List<int[]>> rows = ENTRIES.stream()
                .filter(entry -> entry[0] == graph)
                .sorted(Comparator.comparingInt(entry -> entry[2]))
                .collect(Collectors.groupingBy(entry -> entry[1], TreeMap::new, Collectors.toList()))
                .values();
        columns = rows.stream()
                .map(row -> row.stream().mapToInt(entry -> entry[2]).toArray())
                .toArray(int[][]::new);
        shifts = rows.stream()
                .map(row ->
                        row.stream().mapToInt(entry -> entry[3 + set] % size).toArray())
                .toArray(int[][]::new);
    }

    static LiftedCode of(int graph, int size) {
        return KNOWN.get(List.of(graph, size));
    }

    /** Fills in the parity bits of the first rows, behind the data in {@code word}. */
    void encode(byte[] word, int rows) {
        int parity = dataColumns * size;
        Arrays.fill(word, parity, parity + rows * size, (byte) 0);
        // In the sum of the core rows, all parity cancels but one shift of its first column.
        int remaining = 0;
        for (int row = 0; row < CORE_ROWS; row++) {
            for (int edge = 0; edge < columns[row].length; edge++) {
                remaining ^= columns[row][edge] == dataColumns ? shifts[row][edge] : 0;
            }
        }
        for (int row = 0; row < CORE_ROWS; row++) {
            addRow(word, row, dataColumns, size - remaining);
        }
        for (int row = 0; row < rows; row++) {
            if (row != CORE_ROWS - 1) {
                addRow(word, row, dataColumns + row + (row < CORE_ROWS ? 1 : 0), 0);
            }
        }
    }

    /** Adds to a column what a row's earlier columns put into its checks, turned on by {@code turn}. */
    private void addRow(byte[] word, int row, int target, int turn) {
        int to = target * size;
        for (int edge = 0; edge < columns[row].length && columns[row][edge] < target; edge++) {
            int from = columns[row][edge] * size;
            int shift = (shifts[row][edge] + turn) % size;
            for (int i = 0; i < size - shift; i++) {
                word[to + i] ^= word[from + shift + i];
            }
            for (int i = 0; i < shift; i++) {
                word[to + size - shift + i] ^= word[from + i];
            }
        }
    }
}
