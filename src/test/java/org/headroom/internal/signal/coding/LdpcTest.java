package org.headroom.internal.signal.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.kernels.KernelChoice;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.modulation.Modulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LdpcTest {
    private static final Decoder.Choice FLOODING = new Decoder.Choice(true, 20);

    /** The checks are taken straight from the standard's table, bit by bit. */
    @ParameterizedTest
    @CsvSource({"1,22,46", "2,10,42"})
    void everyCodewordMeetsItsChecksAtEveryLiftingSize(int graph, int dataColumns, int rows) {
        List<int[]> entries = TextFiles.resource("ldpc-base-graphs.csv")
                .lines()
                .filter(line -> line.startsWith(graph + ","))
                .map(line -> Arrays.stream(line.split(","))
                        .mapToInt(Integer::parseInt)
                        .toArray())
                .toList();
        SplittableRandom random = new SplittableRandom(graph);
        int[] bases = {2, 3, 5, 7, 9, 11, 13, 15};
        assertThat(LiftedCode.SIZES).hasSize(51);
        for (int set = 0; set < bases.length; set++) {
            for (int size = bases[set]; size <= 384; size *= 2) {
                byte[] word = new byte[(dataColumns + rows) * size];
                for (int bit = 0; bit < word.length; bit++) {
                    word[bit] = (byte) random.nextInt(2);
                }
                byte[] data = Arrays.copyOf(word, dataColumns * size);
                LiftedCode.of(graph, size).encode(word, rows);
                byte[] checks = new byte[rows * size];
                for (int[] entry : entries) {
                    for (int i = 0; i < size; i++) {
                        checks[entry[1] * size + i] ^= word[entry[2] * size + (i + entry[3 + set]) % size];
                    }
                }
                assertThat(checks).as("Z = " + size).isEqualTo(new byte[checks.length]);
                assertThat(Arrays.copyOf(word, data.length)).isEqualTo(data);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 1200, 6600})
    void noiselessBlocksDecodeAtEveryMcs(int subcarriers) {
        IntStream.rangeClosed(1, 4)
                .boxed()
                .flatMap(table -> Mcs.table(table).stream())
                .map(mcs -> mcs.format(subcarriers))
                .filter(format -> format.effectiveRate() <= BlockFormat.HIGHEST_RATE)
                .forEach(format -> {
                    int segments = format.segments().size();
                    assertThat(segments * (format.segments().get(0).dataBits() - format.segmentCheck().length))
                            .isEqualTo(format.payloadBits() + format.check().length);
                    assertThat(format.sentBits())
                            .isEqualTo(subcarriers * format.segments().get(0).bitsPerSymbol());
                    for (Decoder.Choice decoder : List.of(Decoder.Choice.USUAL, FLOODING)) {
                        assertThat(new AwgnLink(format, decoder, 1, KernelChoice.best()).send(100))
                                .as(format.toString())
                                .isZero();
                    }
                });
    }

    /** The check values of "123456789" in the catalogue of CRCs, as XMODEM, LTE-A and LTE-B. */
    @ParameterizedTest
    @CsvSource({"CRC16,31c3", "CRC24A,cde703", "CRC24B,23ef52"})
    void crcsGiveTheirCheckValues(Crc crc, String expected) {
        byte[] bits = new byte[72 + crc.length];
        for (int bit = 0; bit < 72; bit++) {
            bits[bit] = (byte) ((('1' + bit / 8) >> (7 - bit % 8)) & 1);
        }
        crc.append(bits, 72);
        assertThat(IntStream.range(72, bits.length).map(bit -> bits[bit]).reduce(0, (sum, bit) -> 2 * sum + bit))
                .isEqualTo(Integer.parseInt(expected, 16));
    }

    /** Worked out by the steps of TS 38.214, 5.1.3.2 and TS 38.212, 5.2.2. */
    @ParameterizedTest
    @CsvSource({
        "0,100,24,2,1,7",
        "9,1200,1608,2,1,176",
        "28,1200,6656,1,1,320",
        "28,3300,18432,1,3,288",
        "0,20000,4616,2,2,240"
    })
    void transportBlocksHaveTheStandardsSizes(
            int mcs, int subcarriers, int payload, int graph, int segments, int size) {
        BlockFormat format = Mcs.table(1).get(mcs).format(subcarriers);
        assertThat(List.of(
                        format.payloadBits(),
                        format.segments().get(0).graph(),
                        format.segments().size(),
                        format.segments().get(0).size()))
                .containsExactly(payload, graph, segments, size);
    }

    @Test
    void rateMatchingPuncturesSkipsTheFillerRepeatsAndInterleaves() {
        // Z = 4: bits 0 to 7 are punctured, 20 to 39 are filler, and 180 bits are left for 200 places.
        int[] positions = CodeBlock.of(2, 20, 20, 200, 4).positions();
        assertThat(Arrays.copyOf(positions, 5)).containsExactly(8, 78, 128, 178, 9);
        assertThat(new int[] {positions[4 * 11], positions[4 * 12], positions[4 * 29 + 3], positions[4 * 30 + 3]})
                .containsExactly(19, 40, 207, 8);
    }

    @ParameterizedTest
    @CsvSource({"20,100,0", "100,130,5", "500,1000,1", "4000,8000,0.9", "8448,9600,6"})
    void simdAndPortableDecodersAgreeToTheBitOnBlocksThatFailToo(int info, int coded, double snrDb) {
        CodeBlock block = BlockFormat.plain(Modulation.QPSK, info, coded, coded)
                .segments()
                .get(0);
        Decoder simd = Decoder.Choice.USUAL.open(KernelChoice.best());
        Decoder portable = Decoder.Choice.USUAL.open(KernelChoice.portable());
        Random random = new Random(info);
        int failed = 0;
        for (int round = 0; round < 40; round++) {
            float[] ratios = new float[68 * 384];
            double mean = 2 * Units.ratio(snrDb - round % 2 * 6);
            Arrays.stream(block.positions())
                    .forEach(at -> ratios[at] += (float) (mean + Math.sqrt(2 * mean) * random.nextGaussian()));
            byte[] first = new byte[info];
            byte[] second = new byte[info];
            simd.decode(block, ratios, first);
            portable.decode(block, ratios, second);
            assertThat(first).isEqualTo(second);
            failed += Arrays.equals(first, new byte[info]) ? 0 : 1;
        }
        assertThat(failed).isPositive();
    }

    private static double errorRate(BlockFormat format, Decoder.Choice decoder, double snrDb, int blocks) {
        AwgnLink link = new AwgnLink(format, decoder, 7, KernelChoice.best());
        return IntStream.range(0, blocks).map(block -> link.send(snrDb)).sum() / (double) blocks;
    }

    @ParameterizedTest
    @CsvSource({"0,600", "9,100", "9,1200", "20,600", "28,600"})
    void aTenthOfTheBlocksIsLostAtTheThreshold(int mcs, int subcarriers) {
        BlockFormat format = Mcs.table(1).get(mcs).format(subcarriers);
        // The staircase's 400 blocks and these 1000 give a standard error of 0.018.
        assertThat(errorRate(format, Decoder.Choice.USUAL, AwgnLink.thresholdDb(format, Decoder.Choice.USUAL), 1000))
                .isCloseTo(0.1, within(0.06));
    }

    @ParameterizedTest
    @CsvSource({"3,0", "1,0", "1,4", "1,9", "1,13", "1,20", "1,28", "2,27"})
    @Tag("slow")
    void minSumIsCloseToFloodingAtEveryRate(int table, int mcs) {
        BlockFormat format = Mcs.table(table).get(mcs).format(600);
        double loss = AwgnLink.thresholdDb(format, Decoder.Choice.USUAL) - AwgnLink.thresholdDb(format, FLOODING);
        assertThat(loss).isLessThan(0.3);
    }
}
