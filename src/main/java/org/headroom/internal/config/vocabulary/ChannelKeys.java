package org.headroom.internal.config.vocabulary;

import static org.headroom.internal.base.keys.ValueType.choice;
import static org.headroom.internal.base.keys.ValueType.flag;
import static org.headroom.internal.base.keys.ValueType.listOf;
import static org.headroom.internal.base.keys.ValueType.numbers;
import static org.headroom.internal.base.keys.ValueType.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.io.Node;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.files.channels.ChannelFile;

/** The keys that choose a channel, or its file. Each model brings its own. */
public final class ChannelKeys {
    static final List<Key> ALL = new ArrayList<>();

    public static final Key CHANNEL = Key.add(
            ALL,
            "channel.model",
            choice(Stream.concat(Kind.names(Catalog.STANDARD.channels()).stream(), Stream.of("file"))
                    .toList()),
            "",
            "By default iid-rayleigh, or file if channel.file is given.");

    public static final Key DOMAIN = Key.add(
            ALL, "channel.domain", choice("frequency", "time"), "frequency", "Where a tapped channel is applied.");
    public static final Key CHANNEL_FILE = Key.add(
            ALL,
            "channel.file",
            ValueType.files(),
            "",
            "A complex array in a .npy, .npz or .mat file, or a list or pattern of such files.");
    public static final Key FILES_BY = Key.add(
            ALL,
            "channel.files_by",
            choice("user", "realization", "drop", "site"),
            "",
            "What each of several files is; by default the first of the two that the axes lack.");
    public static final Key VARIABLE =
            Key.add(ALL, "channel.variable", text(), "", "The array's name, if the file holds several.");
    public static final Key AXES =
            Key.add(ALL, "channel.axes", listOf(choice(ChannelFile.AXES)), "", "What each axis of the array is.");
    public static final Key CHANNEL_USERS =
            Key.add(ALL, "channel.users", numbers(1, 1e9), "", "Which of the file's users to take, counting from 1.");
    public static final Key CHANNEL_ANTENNAS =
            Key.add(ALL, "channel.antennas", numbers(1, 1e9), "", "The same for its antennas.");
    public static final Key CHANNEL_SUBCARRIERS =
            Key.add(ALL, "channel.subcarriers", numbers(1, 1e9), "", "The same for its subcarriers.");
    public static final Key DELAYS = Key.add(
            ALL,
            "channel.delays",
            new ValueType(ChannelKeys::nameOrFiles, ValueType.files().schema()),
            "",
            "The paths' delays: an array of the same file, or another file.");
    public static final Key DELAY_AXES = Key.add(
            ALL,
            "channel.delay_axes",
            listOf(choice(ChannelFile.AXES)),
            "",
            "What each axis of the delays is, unless their lengths tell.");
    public static final Key DELAY_UNIT = Key.add(
            ALL,
            "channel.delay_unit",
            choice("s", "ms", "us", "ns"),
            "",
            "The unit of the delays; by default the one in their name, or seconds.");
    public static final Key SAMPLE_RATE = Key.add(
            ALL, "channel.sample_rate_hz", ValueType.number(1, 1e12), "", "The rate of the taps along an axis tap.");
    public static final Key PASSBAND = Key.add(
            ALL,
            "channel.passband",
            flag(),
            "false",
            "Whether the paths' gains still lack the phase that channel.carrier_ghz gathers over their delays.");
    public static final Key DROPS = Key.addUnidentified(
            ALL,
            "channel.drops",
            ValueType.count(1, Limits.CASES),
            "",
            "How many times the users are drawn from the file's; 1000 if an allocation study has fewer users than the file. With an axis drop, how many of those to take.");
    public static final Key GAIN = Key.add(
            ALL,
            "channel.gain_db",
            ValueType.number(-300, 300),
            "0",
            "What is added to the file's gains where they are kept.");
    public static final Key FFT_SCALE = Key.add(
            ALL,
            "channel.fft_scale",
            ValueType.count(1, 1 << 24),
            "1",
            "The N of a factor 1/sqrt(N) in the file's responses, which is no path loss.");
    public static final Key KEEP_PATH_LOSS = Key.add(
            ALL, "channel.keep_path_loss", flag(), "false", "Take each user's path loss from the file's mean gain.");

    private ChannelKeys() {}

    private static Object nameOrFiles(Node node, String key, Set<String> names) {
        boolean files = node.isList() || node.text().matches("(?i).*\\.(np[yz]|mat|h5|hdf5?)");
        return (files ? ValueType.files() : text()).reading().read(node, key, names);
    }
}
