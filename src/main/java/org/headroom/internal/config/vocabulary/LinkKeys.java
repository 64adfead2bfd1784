package org.headroom.internal.config.vocabulary;

import static org.headroom.internal.base.keys.ValueType.choice;
import static org.headroom.internal.base.keys.ValueType.count;
import static org.headroom.internal.base.keys.ValueType.file;
import static org.headroom.internal.base.keys.ValueType.flag;
import static org.headroom.internal.base.keys.ValueType.listOf;
import static org.headroom.internal.base.keys.ValueType.number;
import static org.headroom.internal.base.keys.ValueType.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.files.channels.ChannelFile;
import org.headroom.internal.signal.coding.BlockFormat;
import org.headroom.internal.signal.modulation.Modulation;

/** The keys of the dimensions, the data and the precoder. */
public final class LinkKeys {
    static final List<Key> ALL = new ArrayList<>();

    public static final Key ANTENNAS = Key.add(ALL, "antennas", count(1, Limits.ANTENNAS), "", "M.");
    public static final Key USERS = Key.add(ALL, "users", count(1, Limits.USERS), "", "K.");
    public static final Key WAVEFORM = Key.add(
            ALL,
            "waveform",
            choice("ofdm", "narrowband"),
            "ofdm",
            "OFDM, or one symbol per channel use with all distortion in band.");
    public static final Key CHANNEL_USES = Key.add(
            ALL, "channel_uses", count(2, Limits.FFT_SIZE), "100", "Narrowband: the symbols of each user in a trial.");
    public static final Key BANDWIDTH =
            Key.add(ALL, "bandwidth_hz", number(1e-3, 1e12), "1e6", "Narrowband: the channel uses per second.");
    public static final Key FFT_SIZE = Key.add(
            ALL,
            "fft_size",
            count(2, Limits.FFT_SIZE),
            "",
            "N; by default the smallest power of two of at least 3 x subcarriers.");
    public static final Key SUBCARRIERS = Key.add(
            ALL, "subcarriers", count(1, Limits.FFT_SIZE), "", "N_U; by default 100, or 1200 in an allocation study.");
    public static final Key SPACING =
            Key.add(ALL, "subcarrier_spacing_hz", number(1e-3, 1e12), "15e3", "The subcarrier spacing.");
    public static final Key CYCLIC_PREFIX =
            Key.add(ALL, "cyclic_prefix", count(0, Limits.FFT_SIZE), "", "In samples; by default 9/128 of fft_size.");
    public static final Key NULL_DC = Key.add(ALL, "null_dc", flag(), "false", "Leave the bin at DC empty.");
    public static final Key MODULATION = Key.add(
            ALL,
            "modulation",
            choice(Arrays.stream(Modulation.values()).map(Modulation::label).toList()),
            "16psk",
            "The symbol alphabet.");
    public static final Key INFO_BITS = Key.add(
            ALL,
            "coding.info_bits",
            count(12, BlockFormat.MOST_PLAIN_BITS),
            "",
            "The information bits of an NR LDPC codeword.");
    public static final Key CODED_BITS =
            Key.add(ALL, "coding.coded_bits", count(13, 10L * Limits.FFT_SIZE), "", "The bits that are sent of it.");
    public static final Key MCS = Key.add(
            ALL,
            "coding.mcs",
            count(0, 28).or(choice("auto")),
            "",
            "In place of those, an NR modulation and coding scheme.");
    public static final Key MCS_TABLE =
            Key.add(ALL, "coding.table", count(1, 4), "1", "The PDSCH table that it is from.");
    public static final Key DECODER = Key.add(
            ALL,
            "coding.decoder",
            choice("min-sum", "flooding"),
            "min-sum",
            "Layered min-sum, or flooding sum-product.");
    public static final Key DECODER_ITERATIONS =
            Key.add(ALL, "coding.iterations", count(1, 1000), "20", "The most that the decoder takes.");
    public static final Key PRECODER =
            Key.add(ALL, "precoder", choice(Kind.names(Catalog.STANDARD.precoders())), "zf", "The linear precoder.");

    public static final Key PRECODER_FILE =
            Key.add(ALL, "precoder.file", file(), "", "An array of weights that belongs to channel.file.");
    public static final Key PRECODER_VARIABLE =
            Key.add(ALL, "precoder.variable", text(), "", "The array's name, if the file holds several.");
    public static final Key PRECODER_AXES = Key.add(
            ALL,
            "precoder.axes",
            listOf(choice(ChannelFile.AXES)),
            "",
            "What each axis is; by default as in channel.axes.");
    public static final Key NORMALIZATION = Key.add(
            ALL,
            "normalization",
            choice("average", "instantaneous", "none"),
            "average",
            "Whether a beam has unit power on average or on every subcarrier, or your own weights stay as they are.");

    private LinkKeys() {}
}
