package org.headroom.internal.config;

import static org.headroom.internal.keys.ValueType.choice;
import static org.headroom.internal.keys.ValueType.count;
import static org.headroom.internal.keys.ValueType.file;
import static org.headroom.internal.keys.ValueType.flag;
import static org.headroom.internal.keys.ValueType.listOf;
import static org.headroom.internal.keys.ValueType.number;
import static org.headroom.internal.keys.ValueType.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.internal.coding.BlockFormat;
import org.headroom.internal.data.ChannelFile;
import org.headroom.internal.io.Limits;
import org.headroom.internal.keys.Key;
import org.headroom.internal.keys.Kind;
import org.headroom.internal.modulation.Modulation;

/** The keys of the dimensions, the data and the precoder. */
final class LinkKeys {
    static final List<Key> ALL = new ArrayList<>();

    static final Key ANTENNAS = Key.add(ALL, "antennas", count(1, Limits.ANTENNAS), "", "M.");
    static final Key USERS = Key.add(ALL, "users", count(1, Limits.USERS), "", "K.");
    static final Key FFT_SIZE = Key.add(
            ALL,
            "fft_size",
            count(2, Limits.FFT_SIZE),
            "",
            "N; by default the smallest power of two of at least 3 x subcarriers.");
    static final Key SUBCARRIERS = Key.add(
            ALL, "subcarriers", count(1, Limits.FFT_SIZE), "", "N_U; by default 100, or 1200 in an allocation study.");
    static final Key SPACING =
            Key.add(ALL, "subcarrier_spacing_hz", number(1e-3, 1e12), "15e3", "The subcarrier spacing.");
    static final Key CYCLIC_PREFIX =
            Key.add(ALL, "cyclic_prefix", count(0, Limits.FFT_SIZE), "", "In samples; by default 9/128 of fft_size.");
    static final Key NULL_DC = Key.add(ALL, "null_dc", flag(), "false", "Leave the bin at DC empty.");
    static final Key MODULATION = Key.add(
            ALL,
            "modulation",
            choice(Arrays.stream(Modulation.values()).map(Modulation::label).toList()),
            "16psk",
            "The symbol alphabet.");
    static final Key INFO_BITS = Key.add(
            ALL,
            "coding.info_bits",
            count(12, BlockFormat.MOST_PLAIN_BITS),
            "",
            "The information bits of an NR LDPC codeword.");
    static final Key CODED_BITS =
            Key.add(ALL, "coding.coded_bits", count(13, 10L * Limits.FFT_SIZE), "", "The bits that are sent of it.");
    static final Key MCS = Key.add(
            ALL,
            "coding.mcs",
            count(0, 28).or(choice("auto")),
            "",
            "In place of those, an NR modulation and coding scheme.");
    static final Key MCS_TABLE = Key.add(ALL, "coding.table", count(1, 4), "1", "The PDSCH table that it is from.");
    static final Key DECODER = Key.add(
            ALL,
            "coding.decoder",
            choice("min-sum", "flooding"),
            "min-sum",
            "Layered min-sum, or flooding sum-product.");
    static final Key DECODER_ITERATIONS =
            Key.add(ALL, "coding.iterations", count(1, 1000), "20", "The most that the decoder takes.");
    static final Key PRECODER =
            Key.add(ALL, "precoder", choice(Kind.names(Catalog.STANDARD.precoders())), "zf", "The linear precoder.");

    static final Key PRECODER_FILE =
            Key.add(ALL, "precoder.file", file(), "", "An array of weights that belongs to channel.file.");
    static final Key PRECODER_VARIABLE =
            Key.add(ALL, "precoder.variable", text(), "", "The array's name, if the file holds several.");
    static final Key PRECODER_AXES = Key.add(
            ALL,
            "precoder.axes",
            listOf(choice(ChannelFile.AXES)),
            "",
            "What each axis is; by default as in channel.axes.");
    static final Key NORMALIZATION = Key.add(
            ALL,
            "normalization",
            choice("average", "instantaneous"),
            "average",
            "Whether a beam has unit power on average, or on every subcarrier.");

    private LinkKeys() {}
}
