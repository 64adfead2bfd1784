package org.headroom.internal.config;

import static org.headroom.internal.keys.ValueType.choice;
import static org.headroom.internal.keys.ValueType.file;
import static org.headroom.internal.keys.ValueType.flag;
import static org.headroom.internal.keys.ValueType.listOf;
import static org.headroom.internal.keys.ValueType.numbers;
import static org.headroom.internal.keys.ValueType.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.internal.data.ChannelFile;
import org.headroom.internal.keys.Key;
import org.headroom.internal.keys.Kind;

/** The keys that choose a channel, or its file. Each model brings its own. */
final class ChannelKeys {
    static final List<Key> ALL = new ArrayList<>();

    static final Key CHANNEL = Key.add(
            ALL,
            "channel.model",
            choice(Stream.concat(Kind.names(Catalog.STANDARD.channels()).stream(), Stream.of("file"))
                    .toList()),
            "",
            "By default iid-rayleigh, or file if channel.file is given.");

    static final Key DOMAIN = Key.add(
            ALL, "channel.domain", choice("frequency", "time"), "frequency", "Where a tapped channel is applied.");
    static final Key CHANNEL_FILE =
            Key.add(ALL, "channel.file", file(), "", "A complex array in a .npy, .npz or .mat file.");
    static final Key VARIABLE =
            Key.add(ALL, "channel.variable", text(), "", "The array's name, if the file holds several.");
    static final Key AXES =
            Key.add(ALL, "channel.axes", listOf(choice(ChannelFile.AXES)), "", "What each axis of the array is.");
    static final Key CHANNEL_USERS =
            Key.add(ALL, "channel.users", numbers(1, 1e9), "", "Which of the file's users to take, counting from 1.");
    static final Key KEEP_PATH_LOSS = Key.add(
            ALL, "channel.keep_path_loss", flag(), "false", "Take each user's path loss from the file's mean gain.");

    private ChannelKeys() {}
}
